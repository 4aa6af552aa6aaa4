using System.Runtime.Intrinsics;

namespace Coloring.Solver.Simd;

/// <summary>
/// The vector routines at one width. Every width gives the same results, so a seeded run does not depend on the
/// processor.
/// </summary>
internal abstract class Kernels
{
    public const int ScalarWidth = 0;

    public static int NativeWidth =>
        Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    public static Kernels ForWidth(int bits) => bits switch
    {
        ScalarWidth => new Kernels<ScalarLanes<byte>, ScalarLanes<int>>(),
        128 => new Kernels<Lanes128<byte>, Lanes128<int>>(),
        256 => new Kernels<Lanes256<byte>, Lanes256<int>>(),
        512 => new Kernels<Lanes512<byte>, Lanes512<int>>(),
        _ => throw new ArgumentOutOfRangeException(nameof(bits), bits, "Vectors have 128, 256 or 512 bits."),
    };

    /// <summary>The least value, or int.MaxValue when there is none.</summary>
    public abstract int Min(ReadOnlySpan<int> values);

    /// <summary>Writes the ascending positions that hold <paramref name="value"/>, and returns their number.</summary>
    public abstract int FindAll(ReadOnlySpan<int> values, int value, Span<int> positions);

    /// <summary>Subtracts an amount from each value whose bit is set.</summary>
    public abstract void SubtractWhereSet(Span<int> values, ReadOnlySpan<ulong> bits, int amount);

    /// <summary>Subtracts each amount from one row, and adds it to another.</summary>
    public abstract void Transfer(ReadOnlySpan<int> amounts, Span<int> source, Span<int> destination);

    /// <summary>Of 32 values, a bit for each that is at most its limit.</summary>
    public abstract ulong BitsWhereAtMost(ReadOnlySpan<int> values, ReadOnlySpan<int> limits);

    /// <summary>The number of bits set in both.</summary>
    public abstract int CountCommonBits(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right);

    /// <summary>Makes a technique that is written over byte lanes, at this width.</summary>
    public abstract T Create<T>(ILaneFactory<T> factory);
}

/// <summary>Makes an object whose type depends on the vector width.</summary>
internal interface ILaneFactory<out T>
{
    T Create<TLanes>()
        where TLanes : struct, ILanes<TLanes, byte>;
}

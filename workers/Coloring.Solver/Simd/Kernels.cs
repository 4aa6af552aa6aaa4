using System.Runtime.Intrinsics;
using Coloring.Solver.IndependentSets;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Simd;

/// <summary>
/// The vector routines at one width, and the searches built on them. Every width gives the same results, so a seeded
/// run does not depend on the processor.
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

    /// <summary>The number of bits set in both.</summary>
    public abstract int CountCommonBits(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right);

    public abstract INarrowSearch NewTabuCol(AdjacencyGraph graph, int colorCount, RandomSource random);

    public abstract INarrowSearch NewPartialCol(AdjacencyGraph graph, int colorCount, RandomSource random);

    public abstract IIndependentSetWalk NewIndependentSetWalk(AdjacencyGraph graph, RandomSource random);

    /// <summary>A position of the least value, chosen evenly among ties.</summary>
    public int PickLeast(ReadOnlySpan<int> values, Span<int> scratch, RandomSource random) =>
        scratch[random.Next(FindAll(values, Min(values), scratch))];
}

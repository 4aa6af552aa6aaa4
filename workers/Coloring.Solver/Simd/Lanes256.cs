using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Coloring.Solver.Simd;

/// <summary>256-bit lanes: AVX2.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes256<T>(Vector256<T> lanes) : ILanes<Lanes256<T>, T>
    where T : unmanaged
{
    private readonly Vector256<T> _lanes = lanes;

    public static int Count => Vector256<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator +(Lanes256<T> left, Lanes256<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator -(Lanes256<T> left, Lanes256<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator *(Lanes256<T> left, Lanes256<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator &(Lanes256<T> left, Lanes256<T> right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator |(Lanes256<T> left, Lanes256<T> right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> operator >>>(Lanes256<T> value, int shift) => new(value._lanes >>> shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Load(T* source) => new(Vector256.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(T* destination, Lanes256<T> value) => value._lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Broadcast(T value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Min(Lanes256<T> left, Lanes256<T> right) => new(Vector256.Min(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> EqualMask(Lanes256<T> left, Lanes256<T> right) =>
        new(Vector256.Equals(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualBits(Lanes256<T> left, Lanes256<T> right) =>
        Vector256.Equals(left._lanes, right._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> LoadBitsAsMask(ulong* bits, nint first)
    {
        if (typeof(T) == typeof(byte))
        {
            // Each byte of the bits goes to eight lanes, without crossing a 128-bit boundary.
            var spread = Vector256.Create(0UL, 0x0101010101010101, 0x1212121212121212, 0x1313131313131313);
            var repeated = Vector256.Create(*(uint*)((byte*)bits + (first >> 3))).AsByte();
            var bytes = Vector256.Shuffle(repeated, spread.AsByte());
            var bitOfByte = Vector256.Create(0x8040201008040201).AsByte();
            return new(Vector256.Equals(bytes & bitOfByte, bitOfByte).As<byte, T>());
        }

        var bitOfLane = Vector256.Create(1, 2, 4, 8, 16, 32, 64, 128);
        var word = Vector256.Create((int)((byte*)bits)[first >> 3]);
        return new(Vector256.Equals(word & bitOfLane, bitOfLane).As<int, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256<T> Lookup(byte* sixteenBytes, Lanes256<T> indices)
    {
        var positions = indices._lanes.AsByte();
        var found = Avx2.IsSupported
            ? Avx2.Shuffle(Avx2.BroadcastVector128ToVector256(sixteenBytes), positions)
            : Vector256.Shuffle(Vector256.Create(Vector128.Load(sixteenBytes)), positions);
        return new(found.As<byte, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MinAcross(Lanes256<T> value) =>
        Lanes128<T>.MinAcross(new(Vector128.Min(value._lanes.GetLower(), value._lanes.GetUpper())));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SumAcross(Lanes256<T> value) => Vector256.Sum(value._lanes);
}

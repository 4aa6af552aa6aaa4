using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Coloring.Solver.Simd;

/// <summary>128-bit lanes: SSE and Arm NEON.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes128<T>(Vector128<T> lanes) : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    private readonly Vector128<T> _lanes = lanes;

    public static int Count => Vector128<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> left, Lanes128<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> left, Lanes128<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> left, Lanes128<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator &(Lanes128<T> left, Lanes128<T> right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator |(Lanes128<T> left, Lanes128<T> right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator >>>(Lanes128<T> value, int shift) => new(value._lanes >>> shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Load(T* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(T* destination, Lanes128<T> value) => value._lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Broadcast(T value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Min(Lanes128<T> left, Lanes128<T> right) => new(Vector128.Min(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> EqualMask(Lanes128<T> left, Lanes128<T> right) =>
        new(Vector128.Equals(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualBits(Lanes128<T> left, Lanes128<T> right) =>
        Vector128.Equals(left._lanes, right._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> LoadBitsAsMask(ulong* bits, nint first)
    {
        if (typeof(T) == typeof(byte))
        {
            // Each byte of the bits goes to eight lanes, without crossing a 128-bit boundary.
            var spread = Vector128.Create(0UL, 0x0101010101010101);
            var repeated = Vector128.Create(*(ushort*)((byte*)bits + (first >> 3))).AsByte();
            var bytes = Vector128.Shuffle(repeated, spread.AsByte());
            var bitOfByte = Vector128.Create(0x8040201008040201).AsByte();
            return new(Vector128.Equals(bytes & bitOfByte, bitOfByte).As<byte, T>());
        }

        var bitOfLane = Vector128.Create(1, 2, 4, 8);
        var word = Vector128.Create((int)(bits[first >> 6] >> (int)first));
        return new(Vector128.Equals(word & bitOfLane, bitOfLane).As<int, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Lookup(byte* sixteenBytes, Lanes128<T> indices) =>
        new(Vector128.ShuffleNative(Vector128.Load(sixteenBytes), indices._lanes.AsByte()).As<byte, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MinAcross(Lanes128<T> value)
    {
        var least = value._lanes;
        least = Vector128.Min(least, Vector128.Shuffle(least.AsInt32(), Vector128.Create(2, 3, 0, 1)).As<int, T>());
        least = Vector128.Min(least, Vector128.Shuffle(least.AsInt32(), Vector128.Create(1, 0, 3, 2)).As<int, T>());
        if (typeof(T) == typeof(byte))
        {
            least = Vector128.Min(least, (least.AsInt32() >>> 16).As<int, T>());
            least = Vector128.Min(least, (least.AsInt32() >>> 8).As<int, T>());
        }

        return least.ToScalar();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SumAcross(Lanes128<T> value) => Vector128.Sum(value._lanes);
}

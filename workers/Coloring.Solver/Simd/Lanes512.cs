using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Coloring.Solver.Simd;

/// <summary>512-bit lanes: AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes512<T>(Vector512<T> lanes) : ILanes<Lanes512<T>, T>
    where T : unmanaged
{
    private readonly Vector512<T> _lanes = lanes;

    public static int Count => Vector512<T>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator +(Lanes512<T> left, Lanes512<T> right) => new(left._lanes + right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator -(Lanes512<T> left, Lanes512<T> right) => new(left._lanes - right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator *(Lanes512<T> left, Lanes512<T> right) => new(left._lanes * right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator &(Lanes512<T> left, Lanes512<T> right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator |(Lanes512<T> left, Lanes512<T> right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> operator >>>(Lanes512<T> value, int shift) => new(value._lanes >>> shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Load(T* source) => new(Vector512.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(T* destination, Lanes512<T> value) => value._lanes.Store(destination);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Broadcast(T value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Min(Lanes512<T> left, Lanes512<T> right) => new(Vector512.Min(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> EqualMask(Lanes512<T> left, Lanes512<T> right) =>
        new(Vector512.Equals(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualBits(Lanes512<T> left, Lanes512<T> right) =>
        Vector512.Equals(left._lanes, right._lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> LoadBitsAsMask(ulong* bits, nint first)
    {
        if (typeof(T) == typeof(byte))
        {
            // Each byte of the bits goes to eight lanes, without crossing a 128-bit boundary.
            var spread = Vector512.Create(
                0UL, 0x0101010101010101, 0x1212121212121212, 0x1313131313131313,
                0x2424242424242424, 0x2525252525252525, 0x3636363636363636, 0x3737373737373737);
            var repeated = Vector512.Create(*(ulong*)((byte*)bits + (first >> 3))).AsByte();
            var bytes = Vector512.Shuffle(repeated, spread.AsByte());
            var bitOfByte = Vector512.Create(0x8040201008040201).AsByte();
            return new(Vector512.Equals(bytes & bitOfByte, bitOfByte).As<byte, T>());
        }

        var bitOfLane = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        var word = Vector512.Create((int)((ushort*)bits)[first >> 4]);
        return new(Vector512.Equals(word & bitOfLane, bitOfLane).As<int, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes512<T> Lookup(byte* sixteenBytes, Lanes512<T> indices)
    {
        var positions = indices._lanes.AsByte();
        var found = Avx512BW.IsSupported
            ? Avx512BW.Shuffle(Avx512F.BroadcastVector128ToVector512((uint*)sixteenBytes).AsByte(), positions)
            : Vector512.Shuffle(Vector512.Create(Vector128.Load(sixteenBytes)), positions);
        return new(found.As<byte, T>());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MinAcross(Lanes512<T> value) =>
        Lanes256<T>.MinAcross(new(Vector256.Min(value._lanes.GetLower(), value._lanes.GetUpper())));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SumAcross(Lanes512<T> value) => Vector512.Sum(value._lanes);
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Coloring.Solver.Simd;

/// <summary>A single lane: the reference that every vector width must equal.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ScalarLanes<T>(T lane) : ILanes<ScalarLanes<T>, T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly T _lane = lane;

    public static int Count => 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> operator +(ScalarLanes<T> left, ScalarLanes<T> right) => new(left._lane + right._lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> operator -(ScalarLanes<T> left, ScalarLanes<T> right) => new(left._lane - right._lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> operator *(ScalarLanes<T> left, ScalarLanes<T> right) => new(left._lane * right._lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> operator &(ScalarLanes<T> left, ScalarLanes<T> right) => new(left._lane & right._lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> operator |(ScalarLanes<T> left, ScalarLanes<T> right) => new(left._lane | right._lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> operator >>>(ScalarLanes<T> value, int shift) => new(value._lane >>> shift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> Load(T* source) => new(*source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(T* destination, ScalarLanes<T> value) => *destination = value._lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> Broadcast(T value) => new(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> Min(ScalarLanes<T> left, ScalarLanes<T> right) => new(T.Min(left._lane, right._lane));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> EqualMask(ScalarLanes<T> left, ScalarLanes<T> right) => Mask(EqualBits(left, right));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong EqualBits(ScalarLanes<T> left, ScalarLanes<T> right) => left._lane == right._lane ? 1UL : 0UL;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> LoadBitsAsMask(ulong* bits, nint first) => Mask((bits[first >> 6] >> (int)first) & 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ScalarLanes<T> Lookup(byte* sixteenBytes, ScalarLanes<T> indices) =>
        new(T.CreateTruncating(sixteenBytes[int.CreateTruncating(indices._lane)]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MinAcross(ScalarLanes<T> value) => value._lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T SumAcross(ScalarLanes<T> value) => value._lane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ScalarLanes<T> Mask(ulong bit) => new(T.CreateTruncating(0 - bit));
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Coloring.Solver.Simd;

/// <summary>
/// The routines, written once for all widths. Each reads whole vectors inside its span, then a scalar tail.
/// </summary>
internal sealed unsafe class Kernels<TBytes, TInts> : Kernels
    where TBytes : struct, ILanes<TBytes, byte>
    where TInts : struct, ILanes<TInts, int>
{
    private static ReadOnlySpan<int> BitOfLane =>
        [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Min(ReadOnlySpan<int> values)
    {
        var least = int.MaxValue;
        if (values.Length < TInts.Count)
        {
            foreach (var value in values)
            {
                least = Math.Min(least, value);
            }

            return least;
        }

        fixed (int* start = values)
        {
            // The last vector may overlap the one before it, which a minimum does not mind.
            var last = start + values.Length - TInts.Count;
            var lanes = TInts.Load(last);
            for (var next = start; next < last; next += TInts.Count)
            {
                lanes = TInts.Min(lanes, TInts.Load(next));
            }

            return TInts.MinAcross(lanes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FindAll(ReadOnlySpan<int> values, int value, Span<int> positions)
    {
        var found = 0;
        var index = 0;
        var wanted = TInts.Broadcast(value);
        fixed (int* start = values)
        {
            while (index + TInts.Count <= values.Length)
            {
                // Matches are gathered a word at a time, to mispredict once a word and not once a vector.
                var wordStart = index;
                var matches = 0UL;
                var wordEnd = Math.Min(wordStart + 64, values.Length);
                for (; index + TInts.Count <= wordEnd; index += TInts.Count)
                {
                    matches |= TInts.EqualBits(TInts.Load(start + index), wanted) << (index - wordStart);
                }

                for (; matches != 0; matches &= matches - 1)
                {
                    positions[found++] = wordStart + BitOperations.TrailingZeroCount(matches);
                }
            }
        }

        for (; index < values.Length; index++)
        {
            if (values[index] == value)
            {
                positions[found++] = index;
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SubtractWhereSet(Span<int> values, ReadOnlySpan<ulong> bits, int amount)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(values.Length, bits.Length * 64L);
        var index = 0;
        fixed (int* start = values)
        fixed (ulong* words = bits)
        fixed (int* firstBits = BitOfLane)
        {
            // Spreading 32 bits over the lanes once costs less than spreading each vector's own.
            var bitOfLane = TInts.Load(firstBits);
            var amountInLanes = TInts.Broadcast(amount);
            for (; index + 32 <= values.Length; index += 32)
            {
                var spread = TInts.Broadcast(((int*)words)[index >> 5]);
                var block = start + index;
                for (var lane = 0; lane < 32; lane += TInts.Count)
                {
                    var isSet = TInts.EqualMask(spread & bitOfLane, bitOfLane);
                    TInts.Store(block + lane, TInts.Load(block + lane) - (isSet & amountInLanes));
                    spread >>>= TInts.Count;
                }
            }

            for (; index + TInts.Count <= values.Length; index += TInts.Count)
            {
                var amounts = TInts.LoadBitsAsMask(words, index) & TInts.Broadcast(amount);
                TInts.Store(start + index, TInts.Load(start + index) - amounts);
            }
        }

        for (; index < values.Length; index++)
        {
            values[index] -= ((bits[index >> 6] >> index) & 1) != 0 ? amount : 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Transfer(ReadOnlySpan<int> amounts, Span<int> source, Span<int> destination)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(amounts.Length, Math.Min(source.Length, destination.Length));
        var index = 0;
        fixed (int* moved = amounts, from = source, to = destination)
        {
            for (; index + TInts.Count <= amounts.Length; index += TInts.Count)
            {
                var lanes = TInts.Load(moved + index);
                TInts.Store(from + index, TInts.Load(from + index) - lanes);
                TInts.Store(to + index, TInts.Load(to + index) + lanes);
            }
        }

        for (; index < amounts.Length; index++)
        {
            source[index] -= amounts[index];
            destination[index] += amounts[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ulong BitsWhereAtMost(ReadOnlySpan<int> values, ReadOnlySpan<int> limits)
    {
        var bits = 0UL;
        fixed (int* value = values[..32], limit = limits[..32])
        {
            for (var index = 0; index < 32; index += TInts.Count)
            {
                var lanes = TInts.Load(value + index);
                bits |= TInts.EqualBits(lanes, TInts.Min(lanes, TInts.Load(limit + index))) << index;
            }
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int CountCommonBits(ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(left.Length, right.Length);
        fixed (ulong* leftWords = left, rightWords = right)
        {
            var leftInts = (int*)leftWords;
            var rightInts = (int*)rightWords;
            var length = 2 * left.Length;
            var index = 0;
            var totals = TInts.Broadcast(0);
            for (; index + TInts.Count <= length; index += TInts.Count)
            {
                totals += PopCount(TInts.Load(leftInts + index) & TInts.Load(rightInts + index));
            }

            var total = TInts.SumAcross(totals);
            for (; index < length; index++)
            {
                total += BitOperations.PopCount((uint)(leftInts[index] & rightInts[index]));
            }

            return total;
        }
    }

    public override T Create<T>(ILaneFactory<T> factory) => factory.Create<TBytes>();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TInts PopCount(TInts bits)
    {
        var pairs = bits - ((bits >>> 1) & TInts.Broadcast(0x55555555));
        var nibbles = (pairs & TInts.Broadcast(0x33333333)) + ((pairs >>> 2) & TInts.Broadcast(0x33333333));
        var bytes = (nibbles + (nibbles >>> 4)) & TInts.Broadcast(0x0F0F0F0F);
        var halves = bytes + (bytes >>> 8);
        return (halves + (halves >>> 16)) & TInts.Broadcast(0x3F);
    }
}

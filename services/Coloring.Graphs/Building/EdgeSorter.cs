using System.Numerics;
using System.Runtime.InteropServices;

namespace Coloring.Graphs.Building;

/// <summary>
/// Sorts edge keys in linear time. One pass over main memory deals them into buckets by their lower end; each bucket
/// is then small enough to be radix-sorted inside the cache.
/// </summary>
internal static class EdgeSorter
{
    private const int DigitBits = 11;
    private const int DigitValues = 1 << DigitBits;
    private const int BucketKeysWanted = 8192;
    private const int MostBucketBits = 12;
    private const int FewestKeysForRadix = 256;

    /// <summary>Writes the chunks' distinct keys to <paramref name="sorted"/>, and returns their number.</summary>
    public static int SortDistinct(List<Memory<int>> chunks, Span<ulong> sorted)
    {
        var (usedBits, isSorted) = Survey(chunks);
        if (isSorted || sorted.Length < FewestKeysForRadix)
        {
            var copied = 0;
            foreach (var chunk in chunks)
            {
                Keys(chunk).CopyTo(sorted[copied..]);
                copied += chunk.Length / 2;
            }

            if (!isSorted)
            {
                InsertionSort(sorted);
            }

            return AppendDistinct(sorted, sorted, 0);
        }

        var (lowerBits, higherBits) = (BitLength((uint)(usedBits >> 32)), BitLength((uint)usedBits));
        var wantedBits = BitLength((uint)sorted.Length / BucketKeysWanted);
        var bucketBits = Math.Min(Math.Min(lowerBits, MostBucketBits), wantedBits);
        var ends = Deal(chunks, sorted, 32 + lowerBits - bucketBits, 1 << bucketBits);

        var largest = ends[0];
        for (var bucket = 1; bucket < ends.Length; bucket++)
        {
            largest = Math.Max(largest, ends[bucket] - ends[bucket - 1]);
        }

        var scratch = GC.AllocateUninitializedArray<ulong>(largest);
        var (start, kept) = (0, 0);
        foreach (var end in ends)
        {
            var bucket = SortBucket(sorted[start..end], scratch, lowerBits - bucketBits, higherBits);
            kept = AppendDistinct(bucket, sorted, kept);
            start = end;
        }

        return kept;
    }

    private static Span<ulong> Keys(Memory<int> chunk) => MemoryMarshal.Cast<int, ulong>(chunk.Span);

    private static int BitLength(uint value) => 32 - BitOperations.LeadingZeroCount(value);

    private static (ulong UsedBits, bool IsSorted) Survey(List<Memory<int>> chunks)
    {
        ulong usedBits = 0, previous = 0;
        var isSorted = true;
        foreach (var chunk in chunks)
        {
            foreach (var key in Keys(chunk))
            {
                usedBits |= key;
                isSorted &= key >= previous;
                previous = key;
            }
        }

        return (usedBits, isSorted);
    }

    /// <summary>
    /// Groups the keys by their bits from <paramref name="shift"/> up, and returns where each group ends.
    /// </summary>
    private static int[] Deal(List<Memory<int>> chunks, Span<ulong> dealt, int shift, int bucketCount)
    {
        var next = new int[bucketCount];
        foreach (var chunk in chunks)
        {
            foreach (var key in Keys(chunk))
            {
                next[(int)(key >> shift)]++;
            }
        }

        CountsToStarts(next);
        foreach (var chunk in chunks)
        {
            foreach (var key in Keys(chunk))
            {
                dealt[next[(int)(key >> shift)]++] = key;
            }
        }

        return next;
    }

    /// <summary>Sorts by the low bits of both ends, and returns whichever of the two spans holds the result.</summary>
    private static Span<ulong> SortBucket(Span<ulong> keys, Span<ulong> scratch, int lowerBits, int higherBits)
    {
        if (keys.Length < FewestKeysForRadix)
        {
            InsertionSort(keys);
            return keys;
        }

        // Shifting the higher end up against the lower one closes the gap of zeros between them, and saves a pass.
        var gap = 32 - higherBits;
        Span<int> next = stackalloc int[DigitValues];
        scratch = scratch[..keys.Length];
        for (var shift = gap; shift < 32 + lowerBits; shift += DigitBits)
        {
            SortByDigit(keys, scratch, next, gap, shift);
            var written = scratch;
            scratch = keys;
            keys = written;
        }

        return keys;
    }

    private static void SortByDigit(ReadOnlySpan<ulong> keys, Span<ulong> sorted, Span<int> next, int gap, int shift)
    {
        next.Clear();
        foreach (var key in keys)
        {
            next[Digit(key, gap, shift)]++;
        }

        CountsToStarts(next);
        foreach (var key in keys)
        {
            sorted[next[Digit(key, gap, shift)]++] = key;
        }
    }

    private static int Digit(ulong key, int gap, int shift) =>
        (int)(((key & 0xFFFF_FFFF_0000_0000) | ((uint)key << gap)) >> shift) & (DigitValues - 1);

    private static void CountsToStarts(Span<int> counts)
    {
        var total = 0;
        foreach (ref var count in counts)
        {
            (count, total) = (total, total + count);
        }
    }

    // The library's generic sort would have to be compiled at start-up, which takes longer than a small graph does.
    private static void InsertionSort(Span<ulong> keys)
    {
        for (var index = 1; index < keys.Length; index++)
        {
            var (key, place) = (keys[index], index);
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                keys[place] = keys[place - 1];
            }

            keys[place] = key;
        }
    }

    private static int AppendDistinct(ReadOnlySpan<ulong> keys, Span<ulong> distinct, int count)
    {
        // No edge has the key 0, which would be a self-loop.
        ulong previous = 0;
        foreach (var key in keys)
        {
            distinct[count] = key;
            count += key != previous ? 1 : 0;
            previous = key;
        }

        return count;
    }
}

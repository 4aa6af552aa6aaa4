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
    private const int BucketKeysWanted = 16_384;
    private const int MostBucketBits = 11;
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
                WorkGuard.Check();
                Keys(chunk).CopyTo(sorted[copied..]);
                copied += chunk.Length / 2;
            }

            if (!isSorted)
            {
                InsertionSort(sorted);
            }

            return AppendDistinct(sorted, sorted, 0, higherBits: 32);
        }

        var (lowerBits, higherBits) = (BitLength((uint)(usedBits >> 32)), BitLength((uint)usedBits));
        var wantedBits = BitLength((uint)sorted.Length / BucketKeysWanted);
        var bucketBits = Math.Min(Math.Min(lowerBits, MostBucketBits), wantedBits);
        var ends = Deal(chunks, sorted, 32 + lowerBits - bucketBits, 1 << bucketBits, higherBits);

        var largest = ends[0];
        for (var bucket = 1; bucket < ends.Length; bucket++)
        {
            largest = Math.Max(largest, ends[bucket] - ends[bucket - 1]);
        }

        var scratch = GC.AllocateUninitializedArray<ulong>(largest);
        var (start, kept) = (0, 0);
        foreach (var end in ends)
        {
            WorkGuard.Check();
            var bucket = SortBucket(sorted[start..end], scratch, lowerBits - bucketBits + higherBits);
            kept = AppendDistinct(bucket, sorted, kept, higherBits);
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
            WorkGuard.Check();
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
    /// Groups the keys by their bits from <paramref name="shift"/> up, and returns where each group ends. It closes
    /// the gap of zeros between a key's two ends, which saves the radix sort a pass.
    /// </summary>
    private static int[] Deal(List<Memory<int>> chunks, Span<ulong> dealt, int shift, int bucketCount, int higherBits)
    {
        var next = new int[bucketCount];
        foreach (var chunk in chunks)
        {
            WorkGuard.Check();
            foreach (var key in Keys(chunk))
            {
                next[(int)(key >> shift)]++;
            }
        }

        CountsToStarts(next);
        foreach (var chunk in chunks)
        {
            WorkGuard.Check();
            foreach (var key in Keys(chunk))
            {
                dealt[next[(int)(key >> shift)]++] = (key >> 32 << higherBits) | (uint)key;
            }
        }

        return next;
    }

    /// <summary>Sorts by the keys' low bits, and returns whichever of the two spans holds the result.</summary>
    private static Span<ulong> SortBucket(Span<ulong> keys, Span<ulong> scratch, int bits)
    {
        if (keys.Length < FewestKeysForRadix)
        {
            InsertionSort(keys);
            return keys;
        }

        Span<int> counts = stackalloc int[2 * DigitValues];
        foreach (var key in keys)
        {
            counts[Digit(key)]++;
        }

        scratch = scratch[..keys.Length];
        for (var shift = 0; shift < bits; shift += DigitBits)
        {
            WorkGuard.Check();
            SortByDigit(keys, scratch, counts, shift);
            var written = scratch;
            scratch = keys;
            keys = written;
        }

        return keys;
    }

    /// <summary>Takes this digit's counts from the first half of a span, and leaves the next digit's there.</summary>
    private static void SortByDigit(ReadOnlySpan<ulong> keys, Span<ulong> sorted, Span<int> counts, int shift)
    {
        var places = counts.Slice(DigitValues, DigitValues);
        counts = counts[..DigitValues];
        counts.CopyTo(places);
        counts.Clear();
        CountsToStarts(places);
        foreach (var key in keys)
        {
            sorted[places[Digit(key >> shift)]++] = key;
            counts[Digit(key >> shift >> DigitBits)]++;
        }
    }

    private static int Digit(ulong key) => (int)key & (DigitValues - 1);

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

    /// <summary>Appends sorted keys without their repeats, and opens the gap between their ends again.</summary>
    private static int AppendDistinct(ReadOnlySpan<ulong> keys, Span<ulong> distinct, int count, int higherBits)
    {
        // No edge has the key 0, which would be a self-loop.
        ulong previous = 0;
        foreach (var key in keys)
        {
            distinct[count] = (key >> higherBits << 32) | (key & ((1UL << higherBits) - 1));
            count += key != previous ? 1 : 0;
            previous = key;
        }

        return count;
    }
}

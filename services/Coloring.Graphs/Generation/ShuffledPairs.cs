using System.Numerics;

namespace Coloring.Graphs.Generation;

/// <summary>
/// Every pair of vertices once, in a seeded random order. A Feistel network permutes the pairs' numbers, so the first m
/// of them are m distinct edges, at any density, with no memory and no floating point.
/// </summary>
internal static class ShuffledPairs
{
    private const int Rounds = 6;

    public static long Count(long vertices) => vertices * (vertices - 1) / 2;

    public static IEnumerable<(int Source, int Target)> Of(int vertices, long seed)
    {
        var pairs = (ulong)Count(vertices);
        var bits = BitOperations.Log2(pairs) + 1;
        var random = new SeededRandom(seed);
        ulong[] keys = [.. Enumerable.Range(0, Rounds).Select(_ => random.Next())];
        for (ulong counter = 0; counter < 1UL << bits; counter++)
        {
            if (Permute(counter, bits, keys) is var pair && pair < pairs)
            {
                // Pairs are numbered by their distance around a circle of the vertices, then by where they start.
                var (lap, source) = Math.DivRem((long)pair, vertices);
                var target = source + lap + 1;
                yield return ((int)source, (int)(target < vertices ? target : target - vertices));
            }
        }
    }

    private static ulong Permute(ulong value, int bits, ulong[] keys)
    {
        var lowBits = bits / 2;
        var (lowMask, highMask) = ((1UL << lowBits) - 1, (1UL << (bits - lowBits)) - 1);
        var (low, high) = (value & lowMask, value >> lowBits);
        for (var round = 0; round < Rounds; round += 2)
        {
            high = (high + SeededRandom.Mix(low ^ keys[round])) & highMask;
            low = (low + SeededRandom.Mix(high ^ keys[round + 1])) & lowMask;
        }

        return (high << lowBits) | low;
    }
}

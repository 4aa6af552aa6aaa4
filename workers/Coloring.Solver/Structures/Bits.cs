using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Coloring.Solver.Structures;

/// <summary>Sets of small numbers, held as bits in words.</summary>
internal static class Bits
{
    public static int WordsFor(int count) => (count + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<ulong> words, int bit) => ((words[bit >> 6] >> bit) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<ulong> words, int bit) => words[bit >> 6] |= 1UL << bit;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Remove(Span<ulong> words, int bit) => words[bit >> 6] &= ~(1UL << bit);

    /// <summary>The position of the set bit that has <paramref name="rank"/> set bits below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Select(ulong word, int rank)
    {
        if (Bmi2.X64.IsSupported)
        {
            return BitOperations.TrailingZeroCount(Bmi2.X64.ParallelBitDeposit(1UL << rank, word));
        }

        for (; rank > 0; rank--)
        {
            word &= word - 1;
        }

        return BitOperations.TrailingZeroCount(word);
    }

    /// <summary>
    /// As <see cref="Select(ulong, int)"/>, over words that hold more than <paramref name="rank"/> bits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe int Select(ulong* words, int rank)
    {
        var word = 0;
        for (; rank >= BitOperations.PopCount(words[word]); word++)
        {
            rank -= BitOperations.PopCount(words[word]);
        }

        return (word << 6) + Select(words[word], rank);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace Coloring.Graphs.Building;

/// <summary>A set of small numbers, a bit each, so that millions of them stay in the cache.</summary>
internal sealed class NumberSet
{
    /// <summary>Numbers below this take at most 16 MiB.</summary>
    public const int Bound = 1 << 27;

    private ulong[] _words = new ulong[16];
    private int[] _countsBefore = [];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int number) => number >> 6 < _words.Length && (_words[number >> 6] & (1UL << number)) != 0;

    /// <summary>Adds a number that is not in the set.</summary>
    public void AddNew(int number)
    {
        if (number >> 6 >= _words.Length)
        {
            Array.Resize(ref _words, (int)BitOperations.RoundUpToPowerOf2((uint)(number >> 6) + 1));
        }

        _words[number >> 6] |= 1UL << number;
        Count++;
    }

    /// <summary>Lists the numbers in ascending order, and makes <see cref="Rank"/> valid.</summary>
    public long[] Seal()
    {
        var numbers = new long[Count];
        _countsBefore = new int[_words.Length];
        for (int index = 0, count = 0; index < _words.Length; index++)
        {
            _countsBefore[index] = count;
            for (var word = _words[index]; word != 0; word &= word - 1)
            {
                numbers[count++] = (index << 6) + BitOperations.TrailingZeroCount(word);
            }
        }

        return numbers;
    }

    /// <summary>How many numbers in the set are lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Rank(int number) =>
        _countsBefore[number >> 6] + BitOperations.PopCount(_words[number >> 6] & ((1UL << number) - 1));
}

namespace Coloring.Graphs.Generation;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, its sequence is the same in every release of the runtime.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    private ulong _state = (ulong)seed;

    /// <summary>Spreads every bit of a value over all bits of the result.</summary>
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    public ulong Next() => Mix(_state += 0x9E3779B97F4A7C15);

    /// <summary>A number from 0 up to, but not including, the bound.</summary>
    public int Below(int bound) => (int)Math.BigMul(Next(), (ulong)bound, out _);

    /// <summary>The numbers from 0 to count - 1, in random order.</summary>
    public int[] Shuffled(int count)
    {
        var order = new int[count];
        for (var next = 0; next < count; next++)
        {
            var place = Below(next + 1);
            order[next] = order[place];
            order[place] = next;
        }

        return order;
    }
}

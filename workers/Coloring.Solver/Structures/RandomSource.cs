using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Coloring.Solver.Structures;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, it inlines, and a seed gives the same numbers in every runtime.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 128)]
internal sealed class RandomSource(ulong seed)
{
    // The padding keeps two threads' states out of one cache line.
    [FieldOffset(64)]
    private ulong _state = seed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(_state += 0x9E3779B97F4A7C15);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>A number from 0 to <paramref name="bound"/> - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int bound) => (int)(((NextBits() >> 32) * (uint)bound) >> 32);

    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public RandomSource Fork() => new(NextBits());

    /// <summary>The rises in cost that temperature 1 accepts, at evenly spaced quantiles, in random order.</summary>
    public double[] DrawUnitRises(int count)
    {
        var ranks = Colorings.Identity(count);
        Shuffle(ranks);
        return Array.ConvertAll(ranks, rank => -Math.Log((rank + 0.5) / count));
    }

    public void Shuffle(Span<int> values)
    {
        for (var index = values.Length - 1; index > 0; index--)
        {
            var other = Next(index + 1);
            (values[index], values[other]) = (values[other], values[index]);
        }
    }
}

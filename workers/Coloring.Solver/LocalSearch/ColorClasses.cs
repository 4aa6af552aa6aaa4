using System.Numerics;
using System.Runtime.CompilerServices;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>The classes of a valid partial coloring as bits, so that a vertex's clashes take a few words.</summary>
internal sealed class ColorClasses(AdjacencyGraph graph, int colorCount)
{
    private readonly AdjacencyMatrix _matrix = graph.Matrix;
    private readonly ulong[] _bits = new ulong[colorCount * graph.Matrix.RowWords];
    private readonly int[] _evicted = new int[graph.MaxDegree];

    public void Load(ReadOnlySpan<int> colors)
    {
        Array.Clear(_bits);
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            if (colors[vertex] != Colorings.Uncolored)
            {
                Bits.Add(Members(colors[vertex]), vertex);
            }
        }
    }

    /// <summary>Puts a vertex in a class and takes its neighbors out. Returns those, until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Enter(int vertex, int color)
    {
        var neighbors = _matrix.Row(vertex);
        var members = Members(color);
        var count = 0;
        for (var word = 0; word < members.Length; word++)
        {
            for (var clashes = neighbors[word] & members[word]; clashes != 0; clashes &= clashes - 1)
            {
                _evicted[count++] = (word << 6) + BitOperations.TrailingZeroCount(clashes);
            }

            members[word] &= ~neighbors[word];
        }

        Bits.Add(members, vertex);
        return _evicted.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> Members(int color) => _bits.AsSpan(color * _matrix.RowWords, _matrix.RowWords);
}

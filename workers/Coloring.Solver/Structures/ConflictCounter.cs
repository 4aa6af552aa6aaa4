using System.Numerics;

namespace Coloring.Solver.Structures;

/// <summary>Counts a coloring's conflicts by the quickest way for its graph, each from its higher end.</summary>
internal static class ConflictCounter
{
    // From here, colors as ints no longer fit the cache.
    private const int ManyVertices = 250_000;

    public static int Count(AdjacencyGraph graph, ReadOnlySpan<int> colors)
    {
        var span = Colorings.Span(colors);
        if (graph.MatrixIfBuilt is { } matrix && AdjacencyMatrix.HasQuickRows(graph) && (uint)span <= colors.Length)
        {
            return CountByBits(matrix, colors, span);
        }

        if (colors.Length < ManyVertices || (uint)span > sbyte.MaxValue)
        {
            return CountByLists(graph, colors);
        }

        var narrow = LargeArrays.Uninitialized<sbyte>(colors.Length);
        for (var vertex = 0; vertex < narrow.Length; vertex++)
        {
            narrow[vertex] = (sbyte)colors[vertex];
        }

        return CountByLists<sbyte>(graph, narrow);
    }

    private static int CountByLists<T>(AdjacencyGraph graph, ReadOnlySpan<T> colors)
        where T : struct, IBinaryInteger<T>
    {
        var conflicts = 0;
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            var color = colors[vertex];
            if (T.IsNegative(color))
            {
                continue;
            }

            foreach (var neighbor in graph.Neighbors(vertex))
            {
                if (neighbor > vertex)
                {
                    break;
                }

                conflicts += colors[neighbor] == color ? 1 : 0;
            }
        }

        return conflicts;
    }

    private static int CountByBits(AdjacencyMatrix matrix, ReadOnlySpan<int> colors, int colorCount)
    {
        var conflicts = 0;
        var classBits = new ulong[colorCount * matrix.RowWords];
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            if (colors[vertex] == Colorings.Uncolored)
            {
                continue;
            }

            var neighbors = matrix.Row(vertex);
            var lowerMembers = classBits.AsSpan(colors[vertex] * matrix.RowWords, Bits.WordsFor(vertex + 1));
            for (var word = 0; word < lowerMembers.Length; word++)
            {
                conflicts += BitOperations.PopCount(neighbors[word] & lowerMembers[word]);
            }

            Bits.Add(lowerMembers, vertex);
        }

        return conflicts;
    }
}

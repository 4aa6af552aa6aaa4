using System.Numerics;
using Coloring.Solver.Contract;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Greedy;

/// <summary>
/// DSATUR (Brélaz 1979): always color the vertex whose neighbors have the most distinct colors. Ties go to the
/// highest degree in the whole graph, not in its uncolored part, so that priorities only ever rise.
/// </summary>
internal static class Dsatur
{
    /// <summary>Colors the graph. If the search stops first, the rest of the vertices stay uncolored.</summary>
    public static int[] Color(AdjacencyGraph graph, Kernels kernels, StopRules stop)
    {
        var colors = Colorings.Blank(graph.VertexCount);
        var queue = new MinTree(graph.VertexCount, kernels);

        // A greedy coloring has an edge between each two classes, which bounds its colors and so the keys.
        var saturationStep = (1 << 30) / ((int)Math.Sqrt(2.0 * graph.EdgeCount) + 3);
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            queue.Lower(vertex, -Math.Min(graph.Degree(vertex), saturationStep - 1));
        }

        if (AdjacencyMatrix.OutrunsLists(graph))
        {
            ColorByRows(graph.Matrix, colors, queue, saturationStep, stop);
        }
        else
        {
            ColorByLists(graph, colors, queue, saturationStep, stop);
        }

        return colors;
    }

    private static void ColorByRows(
        AdjacencyMatrix matrix, int[] colors, MinTree queue, int saturationStep, StopRules stop)
    {
        var barred = new BarredVertices(matrix);
        for (var step = 1; queue.TryPeek(out var vertex) && !stop.ShouldStopAt(step); step++)
        {
            colors[vertex] = barred.TakeLowestFree(vertex);
            queue.Remove(vertex);
            for (var word = 0; word < matrix.RowWords; word++)
            {
                for (var bits = barred.NewlyBarred[word]; bits != 0; bits &= bits - 1)
                {
                    var neighbor = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    if (queue.Contains(neighbor))
                    {
                        queue.Lower(neighbor, queue.Keys[neighbor] - saturationStep);
                    }
                }
            }
        }
    }

    private static void ColorByLists(
        AdjacencyGraph graph, int[] colors, MinTree queue, int saturationStep, StopRules stop)
    {
        var seen = new SeenColors(graph, colors);
        var firstFit = new FirstFit(graph);
        for (var step = 1; queue.TryPeek(out var vertex) && !stop.ShouldStopAt(step); step++)
        {
            var color = firstFit.LowestFree(vertex, colors);
            queue.Remove(vertex);
            foreach (var neighbor in graph.Neighbors(vertex))
            {
                if (queue.Contains(neighbor) && seen.Add(neighbor, color))
                {
                    queue.Lower(neighbor, queue.Keys[neighbor] - saturationStep);
                }
            }

            colors[vertex] = color;
        }
    }

    /// <summary>
    /// The colors around each vertex, in about a bit a neighbor. Higher colors are looked up in its list.
    /// </summary>
    private sealed class SeenColors(AdjacencyGraph graph, int[] colors)
    {
        private readonly ulong[] _words = new ulong[graph.VertexCount + (graph.EdgeCount / 32) + 1];

        public bool Add(int vertex, int color)
        {
            var words = _words.AsSpan(FirstWord(vertex)..FirstWord(vertex + 1));
            if (color < 64 * words.Length)
            {
                var isNew = !Bits.Contains(words, color);
                Bits.Add(words, color);
                return isNew;
            }

            foreach (var neighbor in graph.Neighbors(vertex))
            {
                if (colors[neighbor] == color)
                {
                    return false;
                }
            }

            return true;
        }

        private int FirstWord(int vertex) => vertex + (graph.FirstArc(vertex) / 64);
    }
}

using Coloring.Solver.Structures;

namespace Coloring.Solver.Bounds;

/// <summary>Settles two colors in linear time: they are enough exactly when there is no odd cycle.</summary>
internal static class OddCycle
{
    /// <summary>A coloring with at most two colors, or null if an odd cycle forbids one.</summary>
    public static int[]? TryTwoColors(AdjacencyGraph graph)
    {
        var colors = Colorings.Blank(graph.VertexCount);
        var queue = new int[graph.VertexCount];
        for (int root = 0, head = 0, tail = 0; root < colors.Length; root++)
        {
            if (colors[root] != Colorings.Uncolored)
            {
                continue;
            }

            colors[queue[tail++] = root] = 0;
            for (; head < tail; head++)
            {
                var color = colors[queue[head]];
                foreach (var neighbor in graph.Neighbors(queue[head]))
                {
                    if (colors[neighbor] == color)
                    {
                        return null;
                    }

                    if (colors[neighbor] == Colorings.Uncolored)
                    {
                        colors[queue[tail++] = neighbor] = 1 - color;
                    }
                }
            }
        }

        return colors;
    }
}

using Coloring.Solver.Structures;

namespace Coloring.Solver.Greedy;

/// <summary>
/// The paper's Algorithm 2, which makes the first individuals of both genetic algorithms: DBG with a random choice
/// of vertex builds each class, and the vertices left over get random colors.
/// </summary>
internal static class RandomizedDbg
{
    public static int[] Color(AdjacencyGraph graph, int colorCount, RandomSource random)
    {
        var colors = Colorings.Blank(graph.VertexCount);
        var shutOutOf = Colorings.Blank(graph.VertexCount);
        var remaining = Colorings.Identity(graph.VertexCount).AsSpan();
        for (var color = 0; color < colorCount; color++)
        {
            random.Shuffle(remaining);
            var kept = 0;
            foreach (var vertex in remaining)
            {
                if (shutOutOf[vertex] == color)
                {
                    remaining[kept++] = vertex;
                    continue;
                }

                colors[vertex] = color;
                foreach (var neighbor in graph.Neighbors(vertex))
                {
                    shutOutOf[neighbor] = color;
                }
            }

            remaining = remaining[..kept];
        }

        foreach (var vertex in remaining)
        {
            colors[vertex] = random.Next(colorCount);
        }

        return colors;
    }
}

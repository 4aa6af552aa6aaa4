namespace Coloring.Problems;

/// <summary>
/// The conflict graph of distance-2 coloring: vertices are joined if at most two edges lie between them.
/// </summary>
internal sealed class SquareGraph
{
    private const string Subject = "Distance-2 coloring needs a conflict graph of at least";

    private readonly Adjacency _neighbors;
    private readonly int[] _reachedFrom;
    private readonly int[] _reached;

    private SquareGraph(Adjacency neighbors)
    {
        _neighbors = neighbors;
        _reachedFrom = new int[neighbors.VertexCount];
        _reached = new int[neighbors.VertexCount];
        Array.Fill(_reachedFrom, -1);
    }

    /// <summary>Counts the edges first, which takes no memory for them, and only then builds the graph.</summary>
    /// <returns>The graph, and its clique of a vertex of the largest degree with its neighbors.</returns>
    /// <exception cref="GraphInputException">The graph would pass a limit.</exception>
    public static (ConflictGraph Graph, Proof Bound) Build(InputGraph graph, GraphLimits limits)
    {
        var neighbors = Adjacency.OfNeighbors(graph.VertexCount, graph.Endpoints.Span);
        int[] star = [];
        if (graph.VertexCount > 0)
        {
            var center = Enumerable.Range(0, graph.VertexCount).MaxBy(vertex => neighbors[vertex].Length);
            star = [center, .. neighbors[center]];
            Array.Sort(star);
        }

        limits.CheckEdges(ConflictGraph.Pairs(star.Length), Subject);
        long edges = 0;
        var walk = new SquareGraph(neighbors);
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            edges += walk.HigherInReach(vertex).Length;
            limits.CheckEdges(edges, Subject);
        }

        var builder = new ConflictGraph.Builder(graph.VertexCount, edges);
        walk = new SquareGraph(neighbors);
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            foreach (var other in walk.HigherInReach(vertex))
            {
                builder.Add(vertex, other);
            }
        }

        return (builder.Build(), Proof.By(star));
    }

    private ReadOnlySpan<int> HigherInReach(int vertex)
    {
        WorkGuard.Check();
        var count = Reach(vertex, _neighbors[vertex], 0);
        foreach (var neighbor in _neighbors[vertex])
        {
            // In a dense graph a few neighbors reach everything, and the rest would cost the square of the degree.
            if (count == _reached.Length - 1 - vertex)
            {
                break;
            }

            count = Reach(vertex, _neighbors[neighbor], count);
        }

        return _reached.AsSpan(0, count);
    }

    private int Reach(int vertex, ReadOnlySpan<int> ascending, int count)
    {
        for (var index = ascending.Length - 1; index >= 0 && ascending[index] > vertex; index--)
        {
            var other = ascending[index];
            if (_reachedFrom[other] != vertex)
            {
                _reachedFrom[other] = vertex;
                _reached[count++] = other;
            }
        }

        return count;
    }
}

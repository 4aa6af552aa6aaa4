using System.Runtime.InteropServices;

namespace Coloring.Problems;

/// <summary>Some vertices of a graph and the edges among them, numbered from 0 in the order of first mention.</summary>
internal sealed class InducedGraph
{
    private readonly int[] _indexOf;
    private readonly Adjacency _neighbors;

    public InducedGraph(ConflictGraph graph, IEnumerable<int> vertices)
    {
        _indexOf = new int[graph.VertexCount];
        Array.Fill(_indexOf, -1);
        foreach (var vertex in vertices.Where(vertex => _indexOf[vertex] < 0))
        {
            _indexOf[vertex] = VertexCount++;
        }

        List<long> edges = [];
        var endpoints = graph.Endpoints.Span;
        for (var end = 0; end < endpoints.Length; end += 2)
        {
            WorkGuard.Check(end);
            var first = _indexOf[endpoints[end]];
            var second = _indexOf[endpoints[end + 1]];
            if (first >= 0 && second >= 0)
            {
                edges.Add(((long)Math.Min(first, second) << 32) | (uint)Math.Max(first, second));
            }
        }

        // Sorted edges give sorted neighbors, which HasEdge needs.
        WorkGuard.Sort(CollectionsMarshal.AsSpan(edges));
        var ends = MemoryMarshal.Cast<long, int>(CollectionsMarshal.AsSpan(edges));
        _neighbors = Adjacency.OfNeighbors(VertexCount, ends);
    }

    public int VertexCount { get; }

    /// <summary>A vertex's neighbors, ascending.</summary>
    public ReadOnlySpan<int> this[int vertex] => _neighbors[vertex];

    /// <summary>The number here of one of the whole graph's vertices.</summary>
    public int IndexOf(int vertex) => _indexOf[vertex];

    public bool HasEdge(int first, int second) => _neighbors[first].BinarySearch(second) >= 0;

    public ConflictGraph ToConflictGraph()
    {
        var vertices = Enumerable.Range(0, VertexCount);
        var builder = new ConflictGraph.Builder(VertexCount, vertices.Sum(vertex => (long)this[vertex].Length) / 2);
        foreach (var vertex in vertices)
        {
            foreach (var neighbor in this[vertex])
            {
                if (neighbor > vertex)
                {
                    builder.Add(vertex, neighbor);
                }
            }
        }

        return builder.Build();
    }
}

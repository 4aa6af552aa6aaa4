namespace Coloring.Problems;

/// <summary>The edges at each vertex. Edges that are sorted by both ends give ascending lists.</summary>
internal sealed class Adjacency
{
    private readonly int[] _starts;
    private readonly int[] _entries;

    private Adjacency(int vertexCount, ReadOnlySpan<int> endpoints, bool listEdges)
    {
        _starts = [.. Degrees(vertexCount, endpoints), 0];
        for (var vertex = 1; vertex <= vertexCount; vertex++)
        {
            _starts[vertex] += _starts[vertex - 1];
        }

        _entries = new int[endpoints.Length];
        for (var end = endpoints.Length - 1; end >= 0; end--)
        {
            WorkGuard.Check(end);
            _entries[--_starts[endpoints[end]]] = listEdges ? end / 2 : endpoints[end ^ 1];
        }
    }

    public int VertexCount => _starts.Length - 1;

    public ReadOnlySpan<int> this[int vertex] => _entries.AsSpan(RangeOf(vertex));

    /// <summary>Lists each vertex's neighbors.</summary>
    public static Adjacency OfNeighbors(int vertexCount, ReadOnlySpan<int> endpoints) =>
        new(vertexCount, endpoints, listEdges: false);

    /// <summary>Lists the positions of each vertex's edges.</summary>
    public static Adjacency OfEdges(int vertexCount, ReadOnlySpan<int> endpoints) =>
        new(vertexCount, endpoints, listEdges: true);

    public static int[] Degrees(int vertexCount, ReadOnlySpan<int> endpoints)
    {
        var degrees = new int[vertexCount];
        for (var end = 0; end < endpoints.Length; end++)
        {
            WorkGuard.Check(end);
            degrees[endpoints[end]]++;
        }

        return degrees;
    }

    /// <summary>Where a vertex's list lies among all lists, for data kept beside each entry.</summary>
    public Range RangeOf(int vertex) => _starts[vertex].._starts[vertex + 1];
}

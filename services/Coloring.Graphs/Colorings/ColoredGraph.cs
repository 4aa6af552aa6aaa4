namespace Coloring.Graphs.Colorings;

/// <summary>What a writer is given: a graph, and a color for each of its vertices or for each of its edges.</summary>
internal readonly ref struct ColoredGraph
{
    private readonly ReadOnlySpan<int> _endpoints;

    public ColoredGraph(VertexNames names, ReadOnlySpan<int> endpoints, ReadOnlySpan<int> colors, bool colorsEdges)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(colors.Length, colorsEdges ? endpoints.Length / 2 : names.Count);
        _endpoints = endpoints;
        Names = names;
        Colors = colors;
        ColorsEdges = colorsEdges;
    }

    public VertexNames Names { get; }

    public ReadOnlySpan<int> Colors { get; }

    public bool ColorsEdges { get; }

    public int EdgeCount => _endpoints.Length / 2;

    public string Source(int edge) => Names[_endpoints[2 * edge]];

    public string Target(int edge) => Names[_endpoints[(2 * edge) + 1]];
}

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

    /// <summary>Each color that is used, ascending, with the names of its vertices or edges.</summary>
    public SortedDictionary<int, List<string>> Classes()
    {
        var classes = new SortedDictionary<int, List<string>>();
        for (var item = 0; item < Colors.Length; item++)
        {
            WorkGuard.Check();
            if (!classes.TryGetValue(Colors[item], out var members))
            {
                classes[Colors[item]] = members = [];
            }

            members.Add(ColorsEdges ? $"{Source(item)} -- {Target(item)}" : Names[item]);
        }

        return classes;
    }
}

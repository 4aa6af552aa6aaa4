namespace Coloring.Graphs;

/// <summary>An immutable simple graph, with the names that its input gave the vertices.</summary>
public sealed class InputGraph
{
    /// <summary>Wraps endpoints that are already in the order that <see cref="Endpoints"/> promises.</summary>
    internal InputGraph(VertexNames names, ReadOnlyMemory<int> endpoints, IReadOnlyList<string> warnings)
    {
        Names = names;
        Endpoints = endpoints;
        Warnings = warnings;
    }

    /// <summary>The number of vertices, isolated ones included. They count from 0.</summary>
    public int VertexCount => Names.Count;

    /// <summary>The number of distinct edges.</summary>
    public int EdgeCount => Endpoints.Length / 2;

    /// <summary>Two vertices an edge, the lower first. Edges are distinct, and sorted by both ends.</summary>
    public ReadOnlyMemory<int> Endpoints { get; }

    /// <summary>What the input calls each vertex.</summary>
    public VertexNames Names { get; }

    /// <summary>What was dropped or assumed while reading.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>How the graph's file was read. Null for a graph that came as edges.</summary>
    internal GraphReading? Reading { get; init; }

    /// <summary>
    /// The value of each edge, in the order of <see cref="Endpoints"/>: a weight, a separation, or the number of groups
    /// that its ends share. Empty unless <see cref="GraphReadOptions.KeepValues"/> was set and the file has values.
    /// Each is above 0.
    /// </summary>
    internal double[] EdgeValues { get; init; } = [];

    /// <summary>The number of groups that each vertex is in. Empty unless the file lists groups.</summary>
    internal int[] GroupCounts { get; init; } = [];

    /// <summary>The colors that the file itself allows some vertices, in its own numbers. One color is a pin.</summary>
    internal IReadOnlyList<(int Vertex, int[] Colors)> ColorLists { get; init; } = [];

    /// <summary>Builds a graph whose vertices are called 0, 1 and so on.</summary>
    /// <inheritdoc cref="FromEndpoints(VertexNames, ReadOnlySpan{int}, GraphLimits?)"/>
    public static InputGraph FromEndpoints(int vertexCount, ReadOnlySpan<int> endpoints, GraphLimits? limits = null)
    {
        var builder = new InputGraphBuilder(vertexCount, limits);
        builder.AddEndpoints(endpoints);
        return builder.Build();
    }

    /// <summary>Builds a graph. Repeated and two-way edges are merged; self-loops are dropped with a warning.</summary>
    /// <exception cref="GraphInputException">An endpoint is out of range or alone, or a limit is passed.</exception>
    public static InputGraph FromEndpoints(VertexNames names, ReadOnlySpan<int> endpoints, GraphLimits? limits = null)
    {
        var builder = new InputGraphBuilder(names, limits);
        builder.AddEndpoints(endpoints);
        return builder.Build();
    }
}

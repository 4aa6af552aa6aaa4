using Coloring.Graphs.Building;

namespace Coloring.Graphs;

/// <summary>Collects edges piece by piece, and checks each against the vertex count and the limits.</summary>
public sealed class InputGraphBuilder
{
    private readonly VertexNames _names;
    private readonly EdgeBuffer _edges;
    private readonly GraphLimits _limits;
    private EdgeValues? _values;
    private long _endpointCount;
    private int _unpaired;

    /// <summary>Starts a graph whose vertices are called 0, 1 and so on.</summary>
    /// <exception cref="GraphInputException">The count is negative or passes the limit.</exception>
    public InputGraphBuilder(int vertexCount, GraphLimits? limits = null)
        : this(
            vertexCount >= 0
                ? VertexNames.Numbered(vertexCount)
                : throw GraphInputException.InField("vertex_count", $"vertex_count is negative: {vertexCount}."),
            limits)
    {
    }

    /// <summary>Starts a graph on the given vertices.</summary>
    /// <exception cref="GraphInputException">Their number passes the limit.</exception>
    public InputGraphBuilder(VertexNames names, GraphLimits? limits = null)
    {
        _limits = limits ??= GraphLimits.Default;
        limits.CheckVertices(names.Count);
        _names = names;
        _edges = new EdgeBuffer(limits);
    }

    /// <summary>Adds an edge between two vertices, which count from 0.</summary>
    /// <exception cref="GraphInputException">A vertex is out of range, or the edges pass the limit.</exception>
    public void AddEdge(int source, int target) => _edges.Add(Checked(source), Checked(target));

    /// <summary>Adds two vertices an edge. A piece may end between the two ends of an edge.</summary>
    /// <inheritdoc cref="AddEdge"/>
    public void AddEndpoints(ReadOnlySpan<int> endpoints)
    {
        foreach (var vertex in endpoints)
        {
            if ((_endpointCount & 1) == 0)
            {
                _unpaired = Checked(vertex);
            }
            else
            {
                _edges.Add(_unpaired, Checked(vertex));
            }
        }
    }

    /// <summary>Sorts and merges the edges.</summary>
    /// <exception cref="GraphInputException">An endpoint has no partner, or the edges pass the limit.</exception>
    public InputGraph Build()
    {
        if ((_endpointCount & 1) != 0)
        {
            throw GraphInputException.InField(
                "endpoints", $"endpoints holds two vertices an edge, but its length is odd: {_endpointCount}.");
        }

        var endpoints = _edges.Normalize();
        (endpoints, var values) = _values?.Match(endpoints, _names) ?? (endpoints, []);
        return new InputGraph(_names, endpoints, [.. _edges.Warnings, .. _values?.Warnings ?? []])
        {
            EdgeValues = values,
        };
    }

    /// <summary>Adds edges with a value for each, or with none at all.</summary>
    /// <exception cref="GraphInputException">A vertex or a value is out of range, or a value is missing.</exception>
    internal void AddEndpoints(ReadOnlySpan<int> endpoints, ReadOnlySpan<double> values)
    {
        if (values.IsEmpty)
        {
            AddEndpoints(endpoints);
            return;
        }

        if (endpoints.Length != 2 * values.Length || (_endpointCount & 1) != 0)
        {
            throw GraphInputException.InField(
                "values", $"values holds one value an edge, but has {values.Length} for {endpoints.Length} endpoints.");
        }

        _values ??= new(_limits);
        for (var edge = 0; edge < values.Length; edge++)
        {
            var (source, target) = (endpoints[2 * edge], endpoints[(2 * edge) + 1]);
            AddEdge(source, target);
            if (values[edge] is not (>= 0 and < double.PositiveInfinity))
            {
                var message = $"The edge {source} - {target} has the value {values[edge]}; it must be 0 or more.";
                throw new GraphInputException(message) { Field = "values", Vertices = [source, target] };
            }

            _values.Add(source, target, values[edge]);
        }
    }

    private int Checked(int vertex)
    {
        if ((uint)vertex >= (uint)_names.Count)
        {
            throw OutOfRange(vertex);
        }

        _endpointCount++;
        return vertex;
    }

    private GraphInputException OutOfRange(int vertex) => GraphInputException.InField(
        "endpoints",
        $"endpoints[{_endpointCount}] is {vertex}, but vertex_count is {_names.Count} and vertices count from 0.");
}

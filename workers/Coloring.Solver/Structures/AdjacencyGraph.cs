using Coloring.Solver.Structures;

namespace Coloring.Solver;

/// <summary>An immutable simple graph, held as sorted adjacency lists.</summary>
public sealed class AdjacencyGraph
{
    private readonly int[] _offsets;
    private readonly int[] _neighbors;
    private AdjacencyMatrix? _matrix;

    private AdjacencyGraph(int[] offsets, int[] neighbors)
    {
        _offsets = offsets;
        _neighbors = neighbors;
        var mean = 2.0 * EdgeCount / VertexCount;
        var squares = 0.0;
        for (var vertex = 0; vertex < VertexCount; vertex++)
        {
            MaxDegree = Math.Max(MaxDegree, Degree(vertex));
            squares += (Degree(vertex) - mean) * (Degree(vertex) - mean);
        }

        DegreeSpread = squares > 0 ? squares / (2.0 * EdgeCount * (1 - Density)) : 0;
    }

    /// <summary>The number of vertices.</summary>
    public int VertexCount => _offsets.Length - 1;

    /// <summary>The number of distinct edges.</summary>
    public int EdgeCount => _offsets[^1] / 2;

    internal int MaxDegree { get; }

    /// <summary>The variance of the degrees, over that of a random graph of this size and density.</summary>
    internal double DegreeSpread { get; }

    internal double Density => VertexCount < 2 ? 0 : 2.0 * EdgeCount / VertexCount / (VertexCount - 1);

    /// <summary>Built at first use; ask <see cref="AdjacencyMatrix.Suits"/> before.</summary>
    internal AdjacencyMatrix Matrix =>
        _matrix ?? Interlocked.CompareExchange(ref _matrix, new AdjacencyMatrix(this), null) ?? _matrix;

    internal AdjacencyMatrix? MatrixIfBuilt => _matrix;

    /// <summary>Builds a graph. Repeated and two-way edges are merged, and self-loops are dropped.</summary>
    /// <param name="vertexCount">The number of vertices, which count from 0.</param>
    /// <param name="endpoints">Two vertices an edge: u0, v0, u1, v1 and so on.</param>
    /// <param name="cancellationToken">Abandons a large graph's build.</param>
    /// <exception cref="ArgumentException">An endpoint is out of range, or has no partner.</exception>
    public static AdjacencyGraph FromEdges(
        int vertexCount, ReadOnlySpan<int> endpoints, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(vertexCount);
        if (endpoints.Length % 2 != 0)
        {
            throw new ArgumentException("Endpoints come in pairs, but their number is odd.", nameof(endpoints));
        }

        var (offsets, neighbors) = AdjacencyBuilder.Build(vertexCount, endpoints, cancellationToken);
        return new AdjacencyGraph(offsets, neighbors);
    }

    internal int Degree(int vertex) => _offsets[vertex + 1] - _offsets[vertex];

    internal ReadOnlySpan<int> Neighbors(int vertex) => _neighbors.AsSpan(_offsets[vertex], Degree(vertex));

    internal ReadOnlySpan<int> LowerNeighbors(int vertex)
    {
        var neighbors = Neighbors(vertex);
        var firstHigher = neighbors.IndexOfAnyInRange(vertex, int.MaxValue);
        return firstHigher < 0 ? neighbors : neighbors[..firstHigher];
    }

    /// <summary>Where a vertex's list starts among all lists, for data kept beside each neighbor.</summary>
    internal int FirstArc(int vertex) => _offsets[vertex];

    internal bool HasEdge(int vertex, int other) => Neighbors(vertex).BinarySearch(other) >= 0;

    /// <summary>The subgraph on ascending <paramref name="vertices"/>, numbered by their positions.</summary>
    /// <param name="vertices">The vertices to keep.</param>
    /// <param name="positionOf">Each kept vertex's position, and -1 for their other neighbors.</param>
    internal AdjacencyGraph Induce(ReadOnlySpan<int> vertices, ReadOnlySpan<int> positionOf)
    {
        if (vertices.Length == VertexCount)
        {
            return this;
        }

        var offsets = new int[vertices.Length + 1];
        for (var position = 0; position < vertices.Length; position++)
        {
            var degree = 0;
            foreach (var neighbor in Neighbors(vertices[position]))
            {
                degree += positionOf[neighbor] >= 0 ? 1 : 0;
            }

            offsets[position + 1] = offsets[position] + degree;
        }

        var neighbors = LargeArrays.Uninitialized<int>(offsets[^1]);
        var filled = 0;
        foreach (var vertex in vertices)
        {
            foreach (var neighbor in Neighbors(vertex))
            {
                if (positionOf[neighbor] >= 0)
                {
                    neighbors[filled++] = positionOf[neighbor];
                }
            }
        }

        return new AdjacencyGraph(offsets, neighbors);
    }

    internal AdjacencyGraph Induce(ReadOnlySpan<int> vertices)
    {
        var positionOf = new int[VertexCount];
        Array.Fill(positionOf, -1);
        for (var position = 0; position < vertices.Length; position++)
        {
            positionOf[vertices[position]] = position;
        }

        return Induce(vertices, positionOf);
    }
}

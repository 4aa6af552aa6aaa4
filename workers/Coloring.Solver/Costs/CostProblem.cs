using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs;

/// <summary>A graph with its costs and rules, laid out for search. It never changes.</summary>
internal sealed class CostProblem
{
    private readonly long[]? _weights;
    private readonly int[]? _separations;

    public CostProblem(AdjacencyGraph graph, ReadOnlySpan<int> endpoints, CostModel model, int? colorLimit,
        CancellationToken cancellation = default)
    {
        Graph = graph;
        Model = model;
        ColorLimit = colorLimit;
        _weights = BesideNeighbors(model.Weights, endpoints, cancellation);
        _separations = BesideNeighbors(model.Separations, endpoints, cancellation);
        Lists = [.. (model.Allowed ?? []).OfType<int[]>().Distinct(new SameColors())];
        HasFreeVertex = model.Allowed is null || Array.Exists(model.Allowed, list => list is null);
        var named = new HashSet<int>(Lists.SelectMany(list => list));
        named.UnionWith(model.StayNear ?? []);
        named.Remove(Colorings.Uncolored);
        NamedColors = [.. named.Order()];
        MeanWeight = model.Weights is { Length: > 0 } weights ? weights.Average() : 1;
        MeanSize = model.Sizes is { Length: > 0 } sizes ? Math.Max(1, sizes.Average()) : 1;
        MaxSeparation = model.Separations is { Length: > 0 } separations ? separations.Max() : 1;
    }

    public AdjacencyGraph Graph { get; }

    public CostModel Model { get; }

    public int VertexCount => Graph.VertexCount;

    /// <summary>
    /// With a spread, the colors are 0 to this - 1. Else it limits the span under separations, and else the number
    /// of distinct colors.
    /// </summary>
    public int? ColorLimit { get; }

    /// <summary>The distinct lists, pins among them.</summary>
    public int[][] Lists { get; }

    public bool HasFreeVertex { get; }

    /// <summary>The colors that a list or the old coloring names, ascending.</summary>
    public int[] NamedColors { get; }

    public double MeanWeight { get; }

    public double MeanSize { get; }

    public int MaxSeparation { get; }

    public bool HasSeparations => _separations is not null;

    public bool HasSpread => Model.Spread.Length > 0;

    /// <summary>Whether the distance between two colors matters, so that classes cannot trade colors freely.</summary>
    public bool HasDistances => HasSeparations || HasSpread;

    public bool HasClassRules => Model.Capacity is not null || Model.Equitable;

    public bool StaysNear => Model.StayNear is not null;

    /// <summary>The work of one pass over the graph; see <see cref="Effort"/>.</summary>
    public long PassWork => 500 + (40L * VertexCount) + (6L * Effort.PerNeighbor(Graph) * Graph.EdgeCount);

    /// <summary>The weights beside <see cref="AdjacencyGraph.Neighbors"/>; empty if all are 1.</summary>
    public ReadOnlySpan<long> Weights(int vertex) =>
        _weights is null ? default : _weights.AsSpan(Graph.FirstArc(vertex), Graph.Degree(vertex));

    /// <summary>The separations beside <see cref="AdjacencyGraph.Neighbors"/>; empty if there are none.</summary>
    public ReadOnlySpan<int> Separations(int vertex) =>
        _separations is null ? default : _separations.AsSpan(Graph.FirstArc(vertex), Graph.Degree(vertex));

    /// <summary>The conflict weight of the edge at this place among all lists, for colors this far apart.</summary>
    public long ConflictAt(int arc, int distance)
    {
        if (_separations is not null)
        {
            return Math.Max(0, _separations[arc] - distance);
        }

        return distance == 0 ? WeightAt(arc) : 0;
    }

    public long WeightAt(int arc) => _weights?[arc] ?? 1;

    public int Penalty(int distance) => (uint)(distance - 1) < Model.Spread.Length ? Model.Spread[distance - 1] : 0;

    public int Size(int vertex) => Model.Sizes?[vertex] ?? 1;

    public int[]? ListOf(int vertex) => Model.Allowed?[vertex];

    public bool Allows(int vertex, int color) =>
        ListOf(vertex) is not { } list || list.AsSpan().BinarySearch(color) >= 0;

    public int OldColor(int vertex) => Model.StayNear?[vertex] ?? Colorings.Uncolored;

    public bool IsNamed(int color) => NamedColors.AsSpan().BinarySearch(color) >= 0;

    /// <summary>The colors that nothing names, from the lowest.</summary>
    public IEnumerable<int> UnnamedColors() => Enumerable.Range(0, int.MaxValue).Where(color => !IsNamed(color));

    /// <summary>Orders vertices from the hardest to place: short lists, then large sizes, then high degrees.</summary>
    public long PlacingRank(int vertex)
    {
        long choices = Math.Min(ListOf(vertex)?.Length ?? int.MaxValue, (1 << 10) - 1);
        return (choices << 52) - ((long)Size(vertex) << 20) - Math.Min(Graph.Degree(vertex), (1 << 20) - 1);
    }

    private T[]? BesideNeighbors<T>(T[]? values, ReadOnlySpan<int> endpoints, CancellationToken cancellation)
        where T : unmanaged
    {
        if (values is null)
        {
            return null;
        }

        var arcs = LargeArrays.Uninitialized<T>(2 * values.Length);
        for (var end = 0; end < endpoints.Length; end++)
        {
            cancellation.ThrowIfCancellationRequested();
            var vertex = endpoints[end];
            arcs[Graph.FirstArc(vertex) + Graph.Neighbors(vertex).BinarySearch(endpoints[end ^ 1])] = values[end / 2];
        }

        return arcs;
    }

    private sealed class SameColors : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? first, int[]? second) => first.AsSpan().SequenceEqual(second);

        public int GetHashCode(int[] list) => list.Aggregate(0, HashCode.Combine);
    }
}

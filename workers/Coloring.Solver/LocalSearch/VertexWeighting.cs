using System.Runtime.CompilerServices;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Vertex weighting: keep a valid partial coloring, give a random uncolored vertex the color whose clashing
/// neighbors weigh least, and uncolor those, making them heavier. Vertices that are hard to color grow heavy and stay
/// put. A weight grows a little faster than its vertex's evictions, as in the conflict optimizer of Crombez, da
/// Fonseca, Gerard and Gonzalez-Lorenzo (2022). On adjacency lists its memory is linear in the vertices; on a dense
/// graph a <see cref="ClashTable"/> is several times faster. <see cref="NoisyWeights"/> has other rules for it.
/// </summary>
internal sealed class VertexWeighting : ILocalSearch
{
    // Large enough that rounding leaves the first raises their size.
    private const int FirstWeight = 16;

    // The table was four times as fast on a graph of density 0.47. At 0.11 its gain did not pay for filling it.
    private const double TableDensity = 0.15;

    private readonly AdjacencyGraph _graph;
    private readonly Kernels _kernels;
    private readonly RandomSource _random;
    private readonly TrackedColoring _coloring;
    private readonly IndexedSet _uncolored;
    private readonly ClashTable? _table;
    private readonly NoisyWeights? _noise;
    private readonly BatchedDraws? _draws;
    private readonly int[] _found;
    private readonly int[] _neighborColors;

    // Index 0 collects the uncolored neighbors, which spares the summing loop a branch.
    private readonly int[] _clashWeights;
    private readonly long _neighborWork;
    private long _totalWeight;
    private int _heaviest;

    public VertexWeighting(
        AdjacencyGraph graph, int colorCount, Kernels kernels, RandomSource random, bool onTable, bool noisy = false)
    {
        _graph = graph;
        _kernels = kernels;
        _random = random;
        _coloring = new TrackedColoring(graph.VertexCount);
        _uncolored = new IndexedSet(graph.VertexCount);
        Weights = LargeArrays.Uninitialized<int>(graph.VertexCount);
        Array.Fill(Weights, FirstWeight);
        _table = onTable ? new ClashTable(graph, colorCount, Weights, kernels) : null;
        _noise = noisy ? new NoisyWeights(graph, colorCount, random) : null;
        _draws = Prefetch.Pays(graph) ? new BatchedDraws(graph, _uncolored, _coloring.Current, Weights, random) : null;
        _found = new int[Math.Max(colorCount, graph.MaxDegree)];
        _neighborColors = new int[graph.MaxDegree];
        _clashWeights = new int[colorCount + 1];
        _neighborWork = Contract.Effort.PerNeighbor(graph);
    }

    /// <summary>Each vertex's weight. A start keeps them, and they may be set before one.</summary>
    public int[] Weights { get; }

    public int BestCost => _coloring.BestCost;

    public ReadOnlySpan<int> Best => _coloring.Best;

    public long Work { get; private set; }

    /// <summary>The vertices that wait for a color now.</summary>
    public int Waiting => _uncolored.Count;

    /// <summary>Whether a table's vector passes cost less than reading a vertex's list.</summary>
    public static bool GainsFromTable(AdjacencyGraph graph) =>
        AdjacencyMatrix.Suits(graph) && graph.Density >= TableDensity;

    public void Start(ReadOnlySpan<int> colors)
    {
        colors.CopyTo(_coloring.Current);
        Colorings.UncolorConflicts(_graph, _coloring.Current);
        _uncolored.SetToUncolored(_coloring.Current);
        _coloring.Restart(_uncolored.Count);
        Reweigh();
        Work += _table is null ? _neighborWork * _graph.EdgeCount : 0;
    }

    /// <summary>
    /// Starts as if the graph had no vertices, with no weights learned. <see cref="Admit"/> brings them in, and
    /// <see cref="Best"/> is the latest coloring of all those admitted.
    /// </summary>
    public void StartEmpty()
    {
        Array.Fill(_coloring.Current, Colorings.Uncolored);
        Array.Fill(Weights, FirstWeight);
        _uncolored.Clear();
        _coloring.Restart(0);
        Reweigh();
    }

    public void Admit(int vertex) => _uncolored.Add(vertex);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Run(long maxIterations, long maxWork)
    {
        var iterations = 0L;
        for (var end = Work + maxWork; iterations < maxIterations && Work < end && _uncolored.Count > 0; iterations++)
        {
            var vertex = _draws?.Next() ?? _uncolored.Pick(_random);
            var clashWeights = _table is null ? WeighByList(vertex) : WeighByTable(vertex);
            var color = _noise?.Choose(clashWeights, Weights[vertex])
                ?? _kernels.PickLeast(clashWeights, _found, _random);
            if (color == Colorings.Uncolored)
            {
                Raise(vertex);
            }
            else
            {
                Color(vertex, color);
            }

            if (MayOverflow)
            {
                Reweigh();
            }
        }

        return iterations;
    }

    private bool MayOverflow => Math.Min(_totalWeight, (long)_heaviest * (_graph.MaxDegree + 1)) > int.MaxValue / 2;

    /// <summary>The weight of the vertex's neighbors in each color.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> WeighByList(int vertex)
    {
        var neighbors = _graph.Neighbors(vertex);
        var neighborColors = _neighborColors.AsSpan(0, neighbors.Length);
        var colors = _coloring.Current;
        var weights = Weights;
        var clashWeights = _clashWeights;
        clashWeights.AsSpan().Clear();
        for (var index = 0; index < neighbors.Length; index++)
        {
            var neighbor = neighbors[index];
            var neighborColor = colors[neighbor];
            neighborColors[index] = neighborColor;
            clashWeights[neighborColor + 1] += weights[neighbor];
        }

        Work += 60 + (_neighborWork * neighbors.Length) + (clashWeights.Length / (_noise is null ? 8 : 1));
        return clashWeights.AsSpan(1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> WeighByTable(int vertex)
    {
        var cells = _table!.Cells;
        var stride = _table.Stride;
        var clashWeights = _clashWeights.AsSpan(1);
        for (var row = 0; row < clashWeights.Length; row++)
        {
            clashWeights[row] = cells[(row * stride) + vertex];
        }

        Work += 2 * clashWeights.Length;
        return clashWeights;
    }

    /// <summary>Colors the vertex that was weighed last, and evicts its neighbors from that color.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Color(int vertex, int color)
    {
        foreach (var evicted in _table is null ? NeighborsOfColor(vertex, color) : _table.Color(vertex, color))
        {
            _coloring.Set(evicted, Colorings.Uncolored);
            _uncolored.Add(evicted);
            Raise(evicted);
        }

        _uncolored.Remove(vertex);
        _coloring.Set(vertex, color);
        _coloring.SaveIfBest(_uncolored.Count);
        Work += _table?.MoveWork ?? 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> NeighborsOfColor(int vertex, int color)
    {
        var neighbors = _graph.Neighbors(vertex);
        var clashing = _found.AsSpan(0, _kernels.FindAll(_neighborColors.AsSpan(0, neighbors.Length), color, _found));
        foreach (ref var place in clashing)
        {
            place = neighbors[place];
        }

        return clashing;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Raise(int vertex)
    {
        // A raise by the fourth root makes the weight grow as the evictions to the power 4/3. On large crossing
        // graphs the powers 1.2 to 1.5 were alike, and several times faster than 1.
        var raise = _noise?.Raise(vertex) ?? (int)(4 * MathF.Sqrt(MathF.Sqrt(Weights[vertex])));
        _heaviest = Math.Max(_heaviest, Weights[vertex] += raise);
        _totalWeight += raise;
    }

    /// <summary>Halves the weights while a sum of them might overflow, and brings the table up to date.</summary>
    private void Reweigh()
    {
        Tally(shift: 0);
        while (MayOverflow && _heaviest > 1)
        {
            Tally(shift: 1);
        }

        _table?.Load(_coloring.Current);
        Work += _table?.LoadWork ?? Weights.Length;
    }

    private void Tally(int shift)
    {
        var total = 0L;
        var heaviest = 0;
        foreach (ref var weight in Weights.AsSpan())
        {
            weight = Math.Max(1, weight >> shift);
            total += weight;
            heaviest = Math.Max(heaviest, weight);
        }

        _totalWeight = total;
        _heaviest = heaviest;
    }
}

using System.Runtime.CompilerServices;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// A Metropolis walk among valid partial colorings, whose cost is the weight left uncolored (Morgenstern 1996). Weights
/// start from the triangles at each vertex, so large cliques settle while the fringe stays fluid. Then they drift
/// slowly toward the vertices that stay uncolored. It suits graphs whose degrees vary widely. An iteration is one move.
/// </summary>
internal sealed class WeightedMetropolis : ILocalSearch
{
    // The weight of an average vertex, and the rest in the same unit.
    private const int Unit = 100;
    private const double Temperature = 29;
    private const int MaxMeanDrift = 30;

    private const int ColorsOfferedPerDrift = 1 << 16;
    private const int SampledWordsPerVertex = 1024;

    private readonly AdjacencyGraph _graph;
    private readonly int _offersPerDrift;
    private readonly RandomSource _random;
    private readonly TrackedColoring _coloring;
    private readonly IndexedSet _uncolored;
    private readonly int[] _baseWeights;
    private readonly int[] _weights;
    private readonly ColorClasses _classes;
    private readonly ColorOffers _offers;
    private long _drift;
    private int _offersToDrift;

    public WeightedMetropolis(AdjacencyGraph graph, int colorCount, Kernels kernels, RandomSource random)
    {
        _graph = graph;
        _offersPerDrift = ColorsOfferedPerDrift / Math.Min(colorCount, ColorOffers.ColorsAtOnce);
        _random = random;
        _coloring = new TrackedColoring(graph.VertexCount);
        _uncolored = new IndexedSet(graph.VertexCount);
        var crowding = Array.ConvertAll(Colorings.Identity(graph.VertexCount), v => Crowding(graph, v, kernels));
        var mean = Math.Max(1, crowding.Average());
        _baseWeights = Array.ConvertAll(crowding, own => 1 + (int)(Unit * own / mean));
        _weights = new int[graph.VertexCount];
        _classes = new ColorClasses(graph, colorCount);
        _offers = new ColorOffers(graph, colorCount, _coloring.Current, _weights, Temperature, kernels, random);
    }

    public int BestCost => _coloring.BestCost;

    public ReadOnlySpan<int> Best => _coloring.Best;

    public long Work { get; private set; }

    public void Start(ReadOnlySpan<int> colors)
    {
        colors.CopyTo(_coloring.Current);
        Colorings.UncolorConflicts(_graph, _coloring.Current);
        _baseWeights.CopyTo(_weights, 0);
        _drift = 0;
        _offersToDrift = _offersPerDrift;
        _uncolored.SetToUncolored(_coloring.Current);
        _classes.Load(_coloring.Current);
        CountOffers();
        _coloring.Restart(_uncolored.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Run(long maxIterations, long maxWork)
    {
        var iterations = 0L;
        for (var end = Work + maxWork; iterations < maxIterations && Work < end && _uncolored.Count > 0;)
        {
            if (TryPropose(out var vertex, out var color))
            {
                Move(vertex, color);
                iterations++;
            }
            else
            {
                Drift();
            }
        }

        return iterations;
    }

    /// <summary>Its degree and twice its triangles, which in a large graph are estimated from some neighbors.</summary>
    private static double Crowding(AdjacencyGraph graph, int vertex, Kernels kernels)
    {
        var matrix = graph.Matrix;
        var neighbors = graph.Neighbors(vertex);
        var samples = Math.Min(neighbors.Length, Math.Max(8, SampledWordsPerVertex / matrix.RowWords));
        var common = 0.0;
        for (var sample = 0; sample < samples; sample++)
        {
            var neighbor = neighbors[sample * neighbors.Length / samples];
            common += kernels.CountCommonBits(matrix.Row(vertex), matrix.Row(neighbor));
        }

        return neighbors.Length * (1 + (common / Math.Max(1, samples)));
    }

    /// <summary>Draws moves until one is accepted, or it is time to drift.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPropose(out int vertex, out int color)
    {
        var uncolored = _uncolored.Members;
        var offersLeft = _offersToDrift;
        do
        {
            var bits = _random.NextBits();
            vertex = uncolored[(int)((bits >> 48) * (uint)uncolored.Length >> 16)];
            color = _offers.Offer(vertex, bits);
        }
        while (--offersLeft > 0 && color == Colorings.Uncolored);

        Work += 8 * (_offersToDrift - offersLeft);
        _offersToDrift = offersLeft;
        return color != Colorings.Uncolored;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int vertex, int color)
    {
        _uncolored.Remove(vertex);
        _coloring.Set(vertex, color);
        _offers.Follow(vertex, color, _weights[vertex], _uncolored.Members);
        foreach (var evicted in _classes.Enter(vertex, color))
        {
            Evict(evicted, color);
        }

        _coloring.SaveIfBest(_uncolored.Count);
        Work += 40 + _graph.Matrix.RowWords + _uncolored.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Evict(int vertex, int color)
    {
        _coloring.Set(vertex, Colorings.Uncolored);
        _offers.Follow(vertex, color, -_weights[vertex], _uncolored.Members);
        _offers.Count(vertex);
        _uncolored.Add(vertex);
        Work += 20 + (_graph.Degree(vertex) / 2) + _uncolored.Count;
    }

    /// <summary>Makes the uncolored vertices a little heavier.</summary>
    private void Drift()
    {
        _offersToDrift = _offersPerDrift;
        foreach (var vertex in _uncolored.Members)
        {
            _weights[vertex]++;
        }

        _drift += _uncolored.Count;
        if (_drift > (long)MaxMeanDrift * _weights.Length)
        {
            ShrinkDrift();
        }

        CountOffers();
    }

    private void ShrinkDrift()
    {
        // Weights that only grew would freeze the walk.
        _drift = 0;
        for (var vertex = 0; vertex < _weights.Length; vertex++)
        {
            var kept = (_weights[vertex] - _baseWeights[vertex]) * 7 / 8;
            _weights[vertex] = _baseWeights[vertex] + kept;
            _drift += kept;
        }
    }

    private void CountOffers()
    {
        foreach (var vertex in _uncolored.Members)
        {
            _offers.Count(vertex);
            Work += _graph.Degree(vertex);
        }
    }
}

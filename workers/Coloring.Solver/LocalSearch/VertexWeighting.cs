using System.Runtime.CompilerServices;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Vertex weighting: keep a valid partial coloring, give a random uncolored vertex the color whose clashing
/// neighbors weigh least, and uncolor those, adding 1 to their weights. Vertices that are hard to color grow heavy
/// and stay put. It needs no table, so its memory is linear in the vertices.
/// </summary>
internal sealed class VertexWeighting(AdjacencyGraph graph, int colorCount, Kernels kernels, RandomSource random)
    : ILocalSearch
{
    private readonly TrackedColoring _coloring = new(graph.VertexCount);
    private readonly IndexedSet _uncolored = new(graph.VertexCount);
    private readonly int[] _weights = new int[graph.VertexCount];

    // Index 0 collects the uncolored neighbors, which spares the summing loop a branch.
    private readonly int[] _clashWeights = new int[colorCount + 1];
    private readonly int[] _neighborColors = new int[graph.MaxDegree];
    private readonly int[] _found = new int[Math.Max(colorCount, graph.MaxDegree)];
    private readonly int _maxWeight = int.MaxValue / (graph.MaxDegree + 1);

    public int BestCost => _coloring.BestCost;

    public ReadOnlySpan<int> Best => _coloring.Best;

    public long Work { get; private set; }

    public void Start(ReadOnlySpan<int> colors)
    {
        var current = _coloring.Current;
        colors.CopyTo(current);
        Colorings.UncolorConflicts(graph, current);
        _weights.AsSpan().Fill(1);
        _uncolored.Clear();
        for (var vertex = 0; vertex < current.Length; vertex++)
        {
            if (current[vertex] == Colorings.Uncolored)
            {
                _uncolored.Add(vertex);
            }
        }

        _coloring.Restart(_uncolored.Count);
        Work += graph.EdgeCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Run(long maxIterations, long maxWork)
    {
        var iterations = 0L;
        for (var end = Work + maxWork; iterations < maxIterations && Work < end && _uncolored.Count > 0; iterations++)
        {
            var vertex = _uncolored.Pick(random);
            var neighbors = graph.Neighbors(vertex);
            var neighborColors = _neighborColors.AsSpan(0, neighbors.Length);
            WeighClashes(neighbors, neighborColors);
            var color = kernels.PickLeast(_clashWeights.AsSpan(1), _found, random);
            foreach (var index in _found.AsSpan(0, kernels.FindAll(neighborColors, color, _found)))
            {
                Evict(neighbors[index]);
            }

            _uncolored.Remove(vertex);
            _coloring.Set(vertex, color);
            _coloring.SaveIfBest(_uncolored.Count);
            Work += 60 + neighbors.Length + (colorCount / 8);
        }

        return iterations;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WeighClashes(ReadOnlySpan<int> neighbors, Span<int> neighborColors)
    {
        var colors = _coloring.Current;
        var weights = _weights;
        var clashWeights = _clashWeights;
        clashWeights.AsSpan().Clear();
        for (var index = 0; index < neighbors.Length; index++)
        {
            var neighbor = neighbors[index];
            var color = colors[neighbor];
            neighborColors[index] = color;
            clashWeights[color + 1] += weights[neighbor];
        }
    }

    private void Evict(int vertex)
    {
        _coloring.Set(vertex, Colorings.Uncolored);
        _uncolored.Add(vertex);
        if (++_weights[vertex] > _maxWeight)
        {
            foreach (ref var weight in _weights.AsSpan())
            {
                weight = (weight + 1) / 2;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using Coloring.Solver.Contract;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Drafts;

/// <summary>
/// Where the edges between two hidden classes are dealt out evenly, a neighbor that one vertex takes is less likely to
/// go to its classmates. So classmates have fewer common neighbors than other pairs. This anneals a coloring in which
/// every pair in a class costs by its common neighbors, and edges cost most. Colors that it does not need run empty.
/// </summary>
internal sealed class AffinityAnnealer(AdjacencyGraph graph, SearchContext context) : Drafter(graph)
{
    public const string Name = "affinity";

    // Costs are in sixteenths of a standard deviation of the common neighbors.
    private const int Deviation = 16;
    private const int EdgeCost = 8 * Deviation;
    private const double PullOfAnyPair = 0.4 * Deviation;

    // The classes crystallize about midway.
    private const double FirstTemperature = 2.7 * Deviation;
    private const double LastTemperature = 1.7 * Deviation;
    private const int FirstSweeps = 400;
    private const int MostSweeps = 100_000;

    // They need spare colors to form in, but not too many. This is relative to what a greedy coloring takes.
    private const double FewestColors = 0.95;
    private const double MostColors = 1.2;

    private const int NoiseCount = 1 << 12;
    private const int FewestVertices = 100;
    private const int MostVertices = 3000;

    private readonly Kernels _kernels = context.Kernels;
    private readonly RandomSource _random = context.NewRandom();
    private readonly int[][] _pairCosts = new int[graph.VertexCount][];
    private readonly int[] _colors = new int[graph.VertexCount];
    private int[][] _costsByColor = [];
    private float[] _noise = [];

    /// <summary>Such dealing shows in degrees that are more even than chance allows, by three deviations.</summary>
    public static bool Suits(AdjacencyGraph graph) =>
        graph is { VertexCount: >= FewestVertices and <= MostVertices, Density: >= 0.05 and <= 0.95 }
        && graph.DegreeSpread < 1 - (3 * Math.Sqrt(2.0 / graph.VertexCount));

    public static long BytesFor(AdjacencyGraph graph) => 8L * graph.VertexCount * graph.VertexCount;

    protected override IEnumerable<long> Steps()
    {
        var count = _colors.Length;
        var total = 0L;
        for (var vertex = 0; vertex < count; vertex++)
        {
            _pairCosts[vertex] = SurplusesOf(vertex);
            total += _pairCosts[vertex].Sum();
            yield return count * (10L + Graph.Matrix.RowWords);
        }

        var mean = (double)total / (((long)count * (count - 1)) - (2L * Graph.EdgeCount));
        for (var vertex = 0; vertex < count; vertex++)
        {
            TurnIntoCosts(vertex, (int)Math.Round(mean + PullOfAnyPair));
            yield return count;
        }

        for (var sweeps = FirstSweeps; ; sweeps = Math.Min(MostSweeps, sweeps * 9 / 8))
        {
            Melt();
            for (var sweep = 1; sweep <= sweeps; sweep++)
            {
                var temperature = double.Lerp(FirstTemperature, LastTemperature, (double)sweep / sweeps);
                var moves = Sweep((float)temperature);
                yield return _colors.Length * ((2L * _costsByColor.Length) + (moves / 4));
            }

            int[] draft = [.. _colors];
            Colorings.UncolorConflicts(Graph, draft);
            Draft = draft;
            yield return Graph.EdgeCount;
        }
    }

    /// <summary>How many more common neighbors it has with each non-neighbor than their degrees explain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] SurplusesOf(int vertex)
    {
        var surpluses = new int[_colors.Length];
        var neighbors = Graph.Matrix.Row(vertex);
        var scale = Deviation / (Math.Sqrt(surpluses.Length) * Graph.Density * (1 - Graph.Density));
        var chanceOfNeighbor = (double)Graph.Degree(vertex) / surpluses.Length;
        for (var other = 0; other < surpluses.Length; other++)
        {
            if (other != vertex && !Bits.Contains(neighbors, other))
            {
                var common = _kernels.CountCommonBits(neighbors, Graph.Matrix.Row(other));
                surpluses[other] = (int)Math.Round(scale * (common - (chanceOfNeighbor * Graph.Degree(other))));
            }
        }

        return surpluses;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TurnIntoCosts(int vertex, int neutralSurplus)
    {
        var costs = _pairCosts[vertex];
        var neighbors = Graph.Matrix.Row(vertex);
        for (var other = 0; other < costs.Length; other++)
        {
            costs[other] = Bits.Contains(neighbors, other) ? EdgeCost : costs[other] - neutralSurplus;
        }

        costs[vertex] = 0;
    }

    private void Melt()
    {
        var greedyColors = -Math.Log(1 - Graph.Density) * _colors.Length / Math.Log(_colors.Length);
        var colorCount = 1 + (int)(greedyColors * double.Lerp(FewestColors, MostColors, _random.NextDouble()));

        // The least of costs plus Gumbel noise is a draw from their Boltzmann distribution.
        _noise = Array.ConvertAll(
            new float[NoiseCount + colorCount], _ => (float)Math.Log(-Math.Log(Math.Max(1e-9, _random.NextDouble()))));
        _costsByColor = Array.ConvertAll(new int[colorCount], _ => new int[_colors.Length]);
        var outside = new int[_colors.Length];
        for (var vertex = 0; vertex < _colors.Length; vertex++)
        {
            _colors[vertex] = _random.Next(colorCount);
            _kernels.Transfer(_pairCosts[vertex], outside, _costsByColor[_colors[vertex]]);
        }
    }

    /// <summary>Draws each vertex's color afresh. Returns how many changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Sweep(float temperature)
    {
        var costs = _costsByColor;
        var moves = 0;
        for (var vertex = 0; vertex < _colors.Length; vertex++)
        {
            var noise = _noise.AsSpan(_random.Next(NoiseCount), costs.Length);
            var (chosen, least) = (0, float.MaxValue);
            for (var color = 0; color < costs.Length; color++)
            {
                var cost = costs[color][vertex] + (temperature * noise[color]);
                (chosen, least) = cost < least ? (color, cost) : (chosen, least);
            }

            if (chosen != _colors[vertex])
            {
                _kernels.Transfer(_pairCosts[vertex], costs[_colors[vertex]], costs[chosen]);
                _colors[vertex] = chosen;
                moves++;
            }
        }

        return moves;
    }
}

using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Edge weighting, after Morris's breakout method (1993): move a random conflicting vertex if that lowers the weight
/// of its conflicts, and otherwise make those conflicts weigh more. Edges that are hard to satisfy grow heavy.
/// </summary>
internal sealed class EdgeWeighting(AdjacencyGraph graph, int colorCount, Kernels kernels, RandomSource random)
    : ILocalSearch
{
    // Weights start again before a cell can overflow.
    private const int MaxCell = 1 << 30;

    private readonly ConflictTable _table = new(graph, colorCount, weighted: true);
    private readonly int[] _ties = new int[colorCount];
    private long _weightAdded;

    public int BestCost => _table.Coloring.BestCost;

    public ReadOnlySpan<int> Best => _table.Coloring.Best;

    public long Work { get; private set; }

    public void Start(ReadOnlySpan<int> colors)
    {
        _table.Load(colors);
        _weightAdded = 0;
        Work += 4L * graph.EdgeCount;
    }

    public long Run(long maxIterations, long maxWork)
    {
        var iterations = 0L;
        for (var end = Work + maxWork; iterations < maxIterations && Work < end && _table.Conflicts > 0; iterations++)
        {
            var vertex = _table.Conflicting.Pick(random);
            var row = _table.Row(vertex);
            if (kernels.Min(row) < row[_table.Coloring.Current[vertex]])
            {
                _table.Move(vertex, kernels.PickLeast(row, _ties, random));
                Work += 40 + (2 * graph.Degree(vertex));
            }
            else
            {
                _table.RaiseConflictWeights(vertex);
                Work += 40 + (graph.Degree(vertex) / 2);
                _weightAdded += Math.Min(graph.Degree(vertex), _table.Conflicts);
                if (_weightAdded > MaxCell)
                {
                    Start(Best);
                }
            }
        }

        return iterations;
    }
}

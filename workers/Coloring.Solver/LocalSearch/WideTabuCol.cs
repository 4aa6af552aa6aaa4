using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// TabuCol on int counts and adjacency lists, for hubs, big classes and large sparse graphs. Where conflicts are
/// many, it weighs a window of them, so that an iteration's cost does not grow with the graph.
/// </summary>
internal sealed class WideTabuCol(AdjacencyGraph graph, int colorCount, Kernels kernels, RandomSource random)
    : ILocalSearch
{
    private const int WindowVertices = 48;

    // Added to a cell while its move is tabu, and to a vertex's own color while its row is scanned.
    private const int Barred = 1 << 29;

    private readonly ConflictTable _table = new(graph, colorCount);
    private readonly TabuCalendar _calendar = new();
    private readonly int[] _ties = new int[colorCount];

    public int BestCost => _table.Coloring.BestCost;

    public ReadOnlySpan<int> Best => _table.Coloring.Best;

    public long Work { get; private set; }

    public void Start(ReadOnlySpan<int> colors)
    {
        _calendar.Clear();
        _table.Load(colors);
        Work += _table.LoadWork;
    }

    public long Run(long maxIterations, long maxWork)
    {
        var iterations = 0L;
        for (var end = Work + maxWork; iterations < maxIterations && Work < end && _table.Conflicts > 0; iterations++)
        {
            foreach (var cell in _calendar.Advance())
            {
                _table.Cells[cell] -= Barred;
            }

            if (TryChooseVertex(out var vertex))
            {
                var row = _table.Row(vertex);
                var from = _table.Coloring.Current[vertex];
                row[from] += Barred;
                _calendar.Add(TabuTenure.Draw(_table.Conflicting.Count, random), (vertex * colorCount) + from);
                _table.Move(vertex, kernels.PickLeast(row, _ties, random));
                Work += _table.MoveWork(vertex);
            }
        }

        return iterations;
    }

    private bool TryChooseVertex(out int chosen)
    {
        var conflicting = _table.Conflicting.Members;
        var window = Math.Min(WindowVertices, conflicting.Length);
        var bestChange = Barred / 2;
        var ties = 0;
        chosen = 0;
        for (int seen = 0, index = random.Next(conflicting.Length); seen < window; seen++)
        {
            index = index + 1 < conflicting.Length ? index + 1 : 0;
            var vertex = conflicting[index];
            var row = _table.Row(vertex);
            var color = _table.Coloring.Current[vertex];
            var own = row[color];
            row[color] = Barred + own;
            var change = kernels.Min(row) - own;
            row[color] = own;
            if (change < bestChange)
            {
                bestChange = change;
                ties = 0;
            }

            if (change == bestChange && random.Next(++ties) == 0)
            {
                chosen = vertex;
            }
        }

        Work += window * (12 + (colorCount / 16));
        return ties > 0;
    }
}

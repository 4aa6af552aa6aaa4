using System.Diagnostics;
using System.Runtime.CompilerServices;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// TabuCol (Hertz and de Werra 1987, with Galinier and Hao's tenure): make the best recoloring of a conflicting
/// vertex, and bar its return for a while. Unlike the original it has no aspiration rule.
/// </summary>
internal sealed class TabuCol<TLanes>(AdjacencyGraph graph, int colorCount, RandomSource random) : INarrowSearch
    where TLanes : struct, ILanes<TLanes, byte>
{
    private const int BatchIterations = 128;

    private readonly MoveTable<TLanes> _table = new(graph, colorCount, random);
    private readonly TrackedColoring _coloring = new(graph.VertexCount);
    private int _conflicts;

    public int BestCost => _coloring.BestCost;

    public ReadOnlySpan<int> Best => _coloring.Best;

    public long Work { get; private set; }

    public bool Overflowed { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<int> colors)
    {
        var current = _coloring.Current;
        for (var vertex = 0; vertex < current.Length; vertex++)
        {
            current[vertex] = colors[vertex] == Colorings.Uncolored ? random.Next(colorCount) : colors[vertex];
        }

        Work += _table.LoadWork;
        Overflowed = !_table.Load(current);
        var conflictEnds = 0;
        for (var vertex = 0; vertex < current.Length && !Overflowed; vertex++)
        {
            var conflicts = _table.Count(vertex, current[vertex]);
            if (conflicts > 0)
            {
                _table.Activate(vertex, current[vertex], conflicts);
                conflictEnds += conflicts;
            }
        }

        _conflicts = Overflowed ? int.MaxValue : conflictEnds / 2;
        _coloring.Restart(_conflicts);
    }

    public long Run(long maxIterations, long maxWork)
    {
        var iterations = 0L;
        for (var end = Work + maxWork; iterations < maxIterations && Work < end && _conflicts > 0 && !Overflowed;)
        {
            var made = RunBatch((int)Math.Min(BatchIterations, maxIterations - iterations));
            iterations += made;
            Work += made * _table.IterationWork;
            _table.Shrink();
        }

        return iterations;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int RunBatch(int iterations)
    {
        var table = _table;
        var colors = _coloring.Current;
        var made = 0;
        for (; made < iterations && _conflicts > 0; made++)
        {
            table.Tick(colors);
            if (!table.TryChoose(out var vertex, out var to, out var change))
            {
                continue;
            }

            if (!table.HasRoom(to))
            {
                Overflowed = true;
                break;
            }

            var from = colors[vertex];
            Debug.Assert(change == table.Count(vertex, to) - table.Count(vertex, from), "The slots match the rows.");
            var newcomers = table.FindNeighbors(vertex, to, onlyWithoutSlot: true);
            table.Move(vertex, from, to);
            table.ReleaseAfter(vertex, from, TabuTenure.Draw(table.ActiveCount, random));
            foreach (var newcomer in newcomers)
            {
                // Without a slot it had no conflict, so the moved vertex is its only one.
                table.Activate(newcomer, to, gain: 1);
            }

            _conflicts += change;
            _coloring.Set(vertex, to);
            _coloring.SaveIfBest(_conflicts);
        }

        return made;
    }
}

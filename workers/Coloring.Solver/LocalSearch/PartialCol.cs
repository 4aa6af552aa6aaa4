using System.Diagnostics;
using System.Runtime.CompilerServices;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// PartialCol (Blöchliger and Zufferey 2008): keep a valid partial coloring, color the uncolored vertex that evicts
/// the fewest neighbors, and bar their return for a while.
/// </summary>
internal sealed class PartialCol<TLanes>(AdjacencyGraph graph, int colorCount, RandomSource random) : INarrowSearch
    where TLanes : struct, ILanes<TLanes, byte>
{
    private const int BatchIterations = 128;

    private readonly MoveTable<TLanes> _table = new(graph, colorCount, random);
    private readonly TrackedColoring _coloring = new(graph.VertexCount);
    private int _uncolored;

    public int BestCost => _coloring.BestCost;

    public ReadOnlySpan<int> Best => _coloring.Best;

    public long Work { get; private set; }

    public bool Overflowed { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<int> colors)
    {
        var current = _coloring.Current;
        colors.CopyTo(current);
        Work += _table.LoadWork;
        Overflowed = !_table.Load(current);
        _uncolored = 0;
        for (var vertex = 0; vertex < current.Length && !Overflowed; vertex++)
        {
            var color = current[vertex];
            if (color != Colorings.Uncolored && _table.Count(vertex, color) > 0)
            {
                _table.Uncolor(vertex, color);
                _table.ReleaseAfter(vertex, color, 0);
                current[vertex] = Colorings.Uncolored;
            }

            if (current[vertex] == Colorings.Uncolored)
            {
                _table.Activate(vertex, Colorings.Uncolored, gain: 1);
                _uncolored++;
            }
        }

        _coloring.Restart(Overflowed ? int.MaxValue : _uncolored);
    }

    public long Run(long maxIterations, long maxWork)
    {
        var iterations = 0L;
        for (var end = Work + maxWork; iterations < maxIterations && Work < end && _uncolored > 0 && !Overflowed;)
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
        var made = 0;
        for (; made < iterations && _uncolored > 0; made++)
        {
            table.Tick(_coloring.Current);
            if (!table.TryChoose(out var vertex, out var color, out var change))
            {
                continue;
            }

            if (!table.HasRoom(color))
            {
                Overflowed = true;
                break;
            }

            var evicted = table.FindNeighbors(vertex, color, onlyWithoutSlot: false);
            Debug.Assert(change == evicted.Length - 1, "The slots match the rows.");
            foreach (var neighbor in evicted)
            {
                table.Uncolor(neighbor, color);
                table.Activate(neighbor, Colorings.Uncolored, gain: 1);
                table.ReleaseAfter(neighbor, color, TabuTenure.Draw(_uncolored, random));
                _coloring.Set(neighbor, Colorings.Uncolored);
            }

            table.Color(vertex, color);
            _uncolored += change;
            _coloring.Set(vertex, color);
            _coloring.SaveIfBest(_uncolored);
        }

        return made;
    }
}

using System.Numerics;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>The columns that each vertex may not enter for now, and the cheapest of the others.</summary>
internal sealed class TabuList
{
    // Rows wrap around within this many cells. Where two overlap, one more move is forbidden for a while.
    private const int Cells = 1 << 14;

    private long[] _until = [];
    private int _width;
    private long _step;

    /// <summary>Forgets every tabu, and takes rows of this many columns.</summary>
    public void Reset(int width)
    {
        _width = width;
        _step += int.MaxValue;
        if (_until.Length < Cells + width)
        {
            _until = new long[Cells + width];
        }
    }

    public void NextStep() => _step++;

    /// <summary>Forbids a move from now on, until this many more steps have begun.</summary>
    public void Forbid(int vertex, int column, int steps) => _until[RowStart(vertex) + column] = _step + steps;

    public bool Forbids(int vertex, int column) => _until[RowStart(vertex) + column] > _step;

    /// <summary>The least sum of conflicts and price in a column that the vertex may enter; infinite if none.</summary>
    public double Cheapest(int vertex, ReadOnlySpan<long> conflicts, ReadOnlySpan<double> prices)
    {
        ReadOnlySpan<long> until = _until.AsSpan(RowStart(vertex), conflicts.Length);
        var least = double.PositiveInfinity;
        if (conflicts.Length < Vector<long>.Count)
        {
            for (var column = 0; column < conflicts.Length; column++)
            {
                least = until[column] > _step ? least : Math.Min(least, conflicts[column] + prices[column]);
            }

            return least;
        }

        // The last vector overlaps the one before it, which does a minimum no harm.
        var step = new Vector<long>(_step);
        var never = new Vector<double>(double.PositiveInfinity);
        var lanes = never;
        var last = conflicts.Length - Vector<long>.Count;
        for (var next = 0; next < conflicts.Length; next += Vector<long>.Count)
        {
            var column = Math.Min(next, last);
            var costs = Vector.ConvertToDouble(new Vector<long>(conflicts[column..]));
            costs += new Vector<double>(prices[column..]);
            var isTabu = Vector.GreaterThan(new Vector<long>(until[column..]), step);
            lanes = Vector.MinNative(lanes, Vector.ConditionalSelect(isTabu, never, costs));
        }

        for (var lane = 0; lane < Vector<double>.Count; lane++)
        {
            least = double.MinNative(least, lanes[lane]);
        }

        return least;
    }

    private int RowStart(int vertex) => unchecked(vertex * (_width | 1)) & (Cells - 1);
}

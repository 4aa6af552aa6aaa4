using System.Diagnostics;
using System.Numerics;
using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs;

// A vertex has a row of conflict weights and, under a spread, a row of penalties: what its edges would cost in each
// column, with all other vertices where they are.
internal sealed partial class CostTable
{
    /// <summary>Is added to the conflicts in a column that the vertex's list lacks. No real cost is near it.</summary>
    public const long Forbidden = 1L << 58;

    // Vector loops run past the end of a row, where they add zeros.
    private static readonly int Padding = Vector<long>.Count;

    private readonly long _rowBytes;
    private bool _storesRows;
    private int _width;
    private long[] _conflictRows = [];
    private long[] _spreadRows = [];
    private long[] _positions = [];
    private long[] _penaltyChanges = [];

    /// <summary>Whether the rows fit in memory. If not, each cost takes a pass over the vertex's neighbors.</summary>
    public bool StoresRows => _storesRows;

    public int Distance(int column, int other) => Math.Abs(Frame.Colors[column] - Frame.Colors[other]);

    /// <summary>The weight of a vertex's conflicts if it were in this column, plus <see cref="Forbidden"/>.</summary>
    public long ConflictsAt(int vertex, int column) =>
        _storesRows ? _conflictRows[(vertex * _width) + column] : CountedConflicts(vertex, column);

    /// <summary>The penalties of a vertex's edges if it were in this column.</summary>
    public long SpreadAt(int vertex, int column)
    {
        if (_spreadRows.Length == 0)
        {
            return 0;
        }

        return _storesRows ? _spreadRows[(vertex * _width) + column] : CountSpread(vertex, column);
    }

    /// <summary><see cref="ConflictsAt"/> for every column. It is good until the next call or move.</summary>
    public ReadOnlySpan<long> ConflictRow(int vertex)
    {
        if (_storesRows)
        {
            return _conflictRows.AsSpan(vertex * _width, _width);
        }

        ClearRow(vertex, 0);
        var arc = _graph.FirstArc(vertex);
        foreach (var neighbor in _graph.Neighbors(vertex))
        {
            AddConflicts(0, _columns[neighbor], arc++, 1);
        }

        Work += (_width / 4) + (4L * _graph.Degree(vertex));
        return _conflictRows.AsSpan(0, _width);
    }

    /// <summary>
    /// How the conflicts and the spread change if two vertices of different columns trade them. The conflicts are
    /// at least half of <see cref="Forbidden"/> if a list forbids it.
    /// </summary>
    public (long Conflicts, long Spread) SwapChange(int vertex, int other)
    {
        var from = _columns[vertex];
        var to = _columns[other];
        var conflicts = ConflictsAt(vertex, to) - ConflictsAt(vertex, from);
        conflicts += ConflictsAt(other, from) - ConflictsAt(other, to);
        var spread = SpreadAt(vertex, to) - SpreadAt(vertex, from) + SpreadAt(other, from) - SpreadAt(other, to);

        // An edge between the two keeps its length, though each row expects it to shrink to 0.
        if (_graph.Neighbors(vertex).BinarySearch(other) is >= 0 and var place)
        {
            var arc = _graph.FirstArc(vertex) + place;
            var distance = Distance(from, to);
            conflicts += 2 * (RowCostAt(arc, distance) - RowCostAt(arc, 0));
            spread += 2 * Problem.WeightAt(arc) * Problem.Penalty(distance);
        }

        return (conflicts, spread);
    }

    private static void EnsureLength(ref long[] values, int length)
    {
        if (values.Length < length)
        {
            values = LargeArrays.Uninitialized<long>(length);
        }
    }

    private void ClearRows()
    {
        _width = Frame.Count;
        var cells = ((long)_width * _columns.Length) + Padding;
        _storesRows = cells < Array.MaxLength && cells * sizeof(long) * (Problem.HasSpread ? 2 : 1) <= _rowBytes;
        var length = _storesRows ? (int)cells : _width + Padding;
        EnsureLength(ref _conflictRows, length);
        if (Problem.HasSpread)
        {
            EnsureLength(ref _spreadRows, length);
            Array.Clear(_spreadRows, 0, length);
            _penaltyChanges = new long[_width + Padding];
        }

        if (Problem.HasSeparations)
        {
            _positions = [.. Frame.Colors.Select(color => (long)color), .. Enumerable.Repeat(Forbidden, Padding)];
        }

        for (var vertex = 0; _storesRows && vertex < _columns.Length; vertex++)
        {
            ClearRow(vertex, vertex * _width);
        }

        Work += 200 + (10L * _width) + (5L * _columns.Length) + (length / 2);
    }

    private void ClearRow(int vertex, int start)
    {
        var row = _conflictRows.AsSpan(start, _width);
        var list = Problem.ListOf(vertex);
        row.Fill(list is null ? 0 : Forbidden);
        foreach (var color in list ?? [])
        {
            if (Frame.ColumnOf(color) is >= 0 and var column)
            {
                row[column] = 0;
            }
        }
    }

    private long CountedConflicts(int vertex, int column)
    {
        Work += 5 + (2L * _graph.Degree(vertex));
        return CountConflicts(vertex, column);
    }

    private long CountConflicts(int vertex, int column)
    {
        var conflicts = Problem.Allows(vertex, Frame.Colors[column]) ? 0 : Forbidden;
        var hasSeparations = Problem.HasSeparations;
        var arc = _graph.FirstArc(vertex);
        foreach (var neighbor in _graph.Neighbors(vertex))
        {
            var other = _columns[neighbor];
            if (other == column || (hasSeparations && other != Unplaced))
            {
                conflicts += RowCostAt(arc, Distance(column, other));
            }

            arc++;
        }

        return conflicts;
    }

    private long CountSpread(int vertex, int column)
    {
        var spread = 0L;
        var arc = _graph.FirstArc(vertex);
        foreach (var neighbor in Problem.HasSpread ? _graph.Neighbors(vertex) : default)
        {
            var other = _columns[neighbor];
            spread += other == Unplaced ? 0 : Problem.WeightAt(arc) * Problem.Penalty(Distance(column, other));
            arc++;
        }

        return spread;
    }

    private void UpdateRows(int vertex, int from, int to)
    {
        Work += 25;
        if (!_storesRows)
        {
            return;
        }

        var neighbors = _graph.Neighbors(vertex);
        var firstArc = _graph.FirstArc(vertex);
        var weights = IsEmphasized ? _emphasis.AsSpan(firstArc, neighbors.Length) : Problem.Weights(vertex);
        if (!Problem.HasSeparations && from != Unplaced && to != Unplaced)
        {
            ShiftWeights(neighbors, weights, from, to);
        }
        else if (IsEmphasized)
        {
            Debug.Assert(from != Unplaced && to != Unplaced, "Under emphasis every vertex keeps a column.");
            var separations = Problem.Separations(vertex);
            for (var place = 0; place < neighbors.Length; place++)
            {
                AddWithin(neighbors[place] * _width, from, separations[place], -weights[place]);
                AddWithin(neighbors[place] * _width, to, separations[place], weights[place]);
            }
        }
        else
        {
            for (var place = 0; place < neighbors.Length; place++)
            {
                AddConflicts(neighbors[place] * _width, from, firstArc + place, -1);
                AddConflicts(neighbors[place] * _width, to, firstArc + place, 1);
            }
        }

        Work += Effort.PerNeighbor(_graph) * neighbors.Length * (Problem.HasSeparations ? 10 : 2);
        if (Problem.HasSpread)
        {
            UpdateSpreadRows(vertex, from, to);
        }
    }

    /// <summary>In each neighbor's row, takes its edge's weight from one column to another.</summary>
    private void ShiftWeights(ReadOnlySpan<int> neighbors, ReadOnlySpan<long> weights, int from, int to)
    {
        var rows = _conflictRows;
        var width = _width;
        for (var place = 0; place < neighbors.Length; place++)
        {
            var start = neighbors[place] * width;
            var weight = weights.IsEmpty ? 1 : weights[place];
            rows[start + from] -= weight;
            rows[start + to] += weight;
        }
    }

    /// <summary>Adds to the row that starts here what an edge costs whose other end is in this column.</summary>
    private void AddConflicts(int start, int column, int arc, int sign)
    {
        if (column == Unplaced)
        {
            return;
        }

        if (!Problem.HasSeparations)
        {
            _conflictRows[start + column] += sign * Problem.WeightAt(arc);
            return;
        }

        // Colors are at least as far apart as their columns, so these columns hold all that are too close.
        var separation = (int)Problem.ConflictAt(arc, 0);
        var end = (int)Math.Min(_width, (long)column + separation);
        var center = new Vector<long>(_positions[column]);
        for (var index = Math.Max(0, column - separation + 1); index < end; index += Vector<long>.Count)
        {
            var distances = Vector.Abs(new Vector<long>(_positions, index) - center);
            var missing = Vector.Max(Vector<long>.Zero, new Vector<long>(separation) - distances);
            var costs = new Vector<long>(_conflictRows, start + index);
            (sign > 0 ? costs + missing : costs - missing).CopyTo(_conflictRows, start + index);
        }
    }

    private void UpdateSpreadRows(int vertex, int from, int to)
    {
        var reach = Problem.Model.Spread.Length;
        var first = Math.Max(0, Math.Min(from == Unplaced ? to : from, to == Unplaced ? from : to) - reach);
        var end = Math.Min(_width, Math.Max(from, to) + reach + 1);
        for (var column = first; column < end; column++)
        {
            var before = from == Unplaced ? 0 : Problem.Penalty(Distance(from, column));
            var after = to == Unplaced ? 0 : Problem.Penalty(Distance(to, column));
            _penaltyChanges[column] = after - before;
        }

        Array.Clear(_penaltyChanges, end, Padding);
        var arc = _graph.FirstArc(vertex);
        foreach (var neighbor in _graph.Neighbors(vertex))
        {
            var weight = new Vector<long>(Problem.WeightAt(arc++));
            for (var column = first; column < end; column += Vector<long>.Count)
            {
                var cell = (neighbor * _width) + column;
                var change = weight * new Vector<long>(_penaltyChanges, column);
                (new Vector<long>(_spreadRows, cell) + change).CopyTo(_spreadRows, cell);
            }
        }

        Work += (long)(end - first) * (3 + (_graph.Degree(vertex) / 4));
    }
}

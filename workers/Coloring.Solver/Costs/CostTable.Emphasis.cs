using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs;

// A search for a valid coloring does better with weights of its own than with the problem's (Morris's breakout
// method). Under emphasis, the rows charge each edge in conflict its learned weight, however much distance it lacks.
// The score stays the problem's.
internal sealed partial class CostTable
{
    // Emphasizing takes turns among the conflicts when they are more than this, so that it stays a short step.
    private const int MaxEmphasizedAtOnce = 64;

    // Every edge in conflict, and some that no longer are. Those are dropped when they are next looked at.
    private readonly List<Clash> _clashes = [];
    private long[] _emphasis = [];
    private bool[] _isAmongClashes = [];
    private int _nextClash;

    /// <summary>Whether the rows hold learned weights. Taking a frame ends that.</summary>
    public bool IsEmphasized { get; private set; }

    /// <summary>The memory that emphasis takes, if every edge is in conflict.</summary>
    public static long EmphasisBytes(CostProblem problem) => 50L * problem.Graph.EdgeCount;

    /// <summary>Gives each edge a learned weight of 1, in a loaded table with rows and tracked conflicts.</summary>
    public void StartEmphasis()
    {
        Debug.Assert(_storesRows && _ownConflicts is not null, "This table cannot learn weights.");
        if (_emphasis.Length == 0)
        {
            _emphasis = LargeArrays.Uninitialized<long>(2 * _graph.EdgeCount);
            _isAmongClashes = new bool[_emphasis.Length];
        }

        IsEmphasized = true;
        Array.Fill(_emphasis, 1);
        Array.Clear(_isAmongClashes);
        _clashes.Clear();
        foreach (var vertex in Conflicting.Members)
        {
            var arc = _graph.FirstArc(vertex);
            foreach (var neighbor in _graph.Neighbors(vertex))
            {
                if (IsInConflict(vertex, neighbor, arc))
                {
                    NoteClash(vertex, neighbor, arc);
                }

                arc++;
            }
        }

        RefillRows();
    }

    /// <summary>Adds 1 to the learned weight of the edges in conflict.</summary>
    public void EmphasizeConflicts()
    {
        for (var left = Math.Min(_clashes.Count, MaxEmphasizedAtOnce); left > 0; left--)
        {
            _nextClash = _nextClash > 0 && _nextClash <= _clashes.Count ? _nextClash - 1 : _clashes.Count - 1;
            var clash = _clashes[_nextClash];
            Work += 12;
            if (IsInConflict(clash.Vertex, clash.Neighbor, clash.Arc))
            {
                _emphasis[clash.Arc]++;
                _emphasis[clash.BackArc]++;
                AddEmphasis(clash.Vertex * _width, _columns[clash.Neighbor], clash.Arc, 1);
                AddEmphasis(clash.Neighbor * _width, _columns[clash.Vertex], clash.Arc, 1);
            }
            else
            {
                _isAmongClashes[clash.Arc] = false;
                _isAmongClashes[clash.BackArc] = false;
                _clashes[_nextClash] = _clashes[^1];
                _clashes.RemoveAt(_clashes.Count - 1);
            }
        }
    }

    /// <summary>Halves what each edge has learned, so that new conflicts count for more than old ones.</summary>
    public void FadeEmphasis()
    {
        foreach (ref var weight in _emphasis.AsSpan())
        {
            weight = (weight + 1) / 2;
        }

        RefillRows();
    }

    /// <summary>What the rows charge for an edge whose ends are this far apart.</summary>
    private long RowCostAt(int arc, int distance)
    {
        var conflict = Problem.ConflictAt(arc, distance);
        return IsEmphasized && conflict > 0 ? _emphasis[arc] : conflict;
    }

    private bool IsInConflict(int vertex, int neighbor, int arc) =>
        Problem.ConflictAt(arc, Distance(_columns[vertex], _columns[neighbor])) > 0;

    private void NoteClash(int vertex, int neighbor, int arc)
    {
        if (!_isAmongClashes[arc])
        {
            var backArc = _graph.FirstArc(neighbor) + _graph.Neighbors(neighbor).BinarySearch(vertex);
            _isAmongClashes[arc] = true;
            _isAmongClashes[backArc] = true;
            _clashes.Add(new Clash(vertex, neighbor, arc, backArc));
            Work += 30;
        }
    }

    private void RefillRows()
    {
        for (var vertex = 0; vertex < _columns.Length; vertex++)
        {
            ClearRow(vertex, vertex * _width);
            var arc = _graph.FirstArc(vertex);
            foreach (var neighbor in _graph.Neighbors(vertex))
            {
                AddEmphasis(vertex * _width, _columns[neighbor], arc, _emphasis[arc]);
                arc++;
            }
        }

        Work += Problem.PassWork + ((long)_columns.Length * _width / 2);
    }

    /// <summary>Adds to the row that starts here, in each column that conflicts with this one along the arc.</summary>
    private void AddEmphasis(int start, int column, int arc, long amount)
    {
        if (Problem.HasSeparations)
        {
            AddWithin(start, column, (int)Problem.ConflictAt(arc, 0), amount);
        }
        else
        {
            _conflictRows[start + column] += amount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddWithin(int start, int column, int separation, long amount)
    {
        var rows = _conflictRows;
        var positions = _positions;
        var end = (int)Math.Min(_width, (long)column + separation);
        var center = new Vector<long>(positions[column]);
        for (var index = Math.Max(0, column - separation + 1); index < end; index += Vector<long>.Count)
        {
            var distances = Vector.Abs(new Vector<long>(positions, index) - center);
            var added = Vector.LessThan(distances, new Vector<long>(separation)) & new Vector<long>(amount);
            (new Vector<long>(rows, start + index) + added).CopyTo(rows, start + index);
        }
    }

    /// <summary>An edge, with its places in the lists of neighbors of both its ends.</summary>
    private readonly record struct Clash(int Vertex, int Neighbor, int Arc, int BackArc);
}

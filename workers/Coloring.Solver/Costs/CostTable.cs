using System.Diagnostics;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs;

/// <summary>
/// A coloring within a <see cref="Costs.Frame"/>, with its score and with what each vertex would cost in each column.
/// It also remembers one earlier coloring, at a cost that follows the changes since. One thread uses it at a time.
/// </summary>
internal sealed partial class CostTable
{
    /// <summary>The column of a vertex that has none.</summary>
    public const int Unplaced = Colorings.Uncolored;

    private readonly AdjacencyGraph _graph;
    private readonly int[] _columns;
    private readonly int[] _keptColumns;
    private readonly IndexedSet _changed;
    private readonly long[]? _ownConflicts;

    /// <summary>Makes a table, which has no frame until <see cref="Load"/> or <see cref="Clear"/>.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="rowBytes">The memory for the rows. Where that is too little, they are worked out when asked for.</param>
    /// <param name="tracksConflicts">Whether to keep <see cref="Conflicting"/>, which slows a move.</param>
    public CostTable(CostProblem problem, long rowBytes, bool tracksConflicts = false)
    {
        Problem = problem;
        _graph = problem.Graph;
        _rowBytes = rowBytes;
        _columns = new int[problem.VertexCount];
        _keptColumns = new int[problem.VertexCount];
        _changed = new IndexedSet(problem.VertexCount);
        _ownConflicts = tracksConflicts ? new long[problem.VertexCount] : null;
        Conflicting = new IndexedSet(tracksConflicts ? problem.VertexCount : 0);
        Moved = new IndexedSet(problem.StaysNear ? problem.VertexCount : 0);
        Classes = new ClassLoads(problem);
    }

    public CostProblem Problem { get; }

    public Frame Frame { get; private set; } = new([]);

    public ClassLoads Classes { get; }

    /// <summary>Each vertex's column.</summary>
    public ReadOnlySpan<int> Columns => _columns;

    /// <summary>The vertices that have a conflict, if the table tracks them.</summary>
    public IndexedSet Conflicting { get; }

    /// <summary>The vertices that are not in their old color.</summary>
    public IndexedSet Moved { get; }

    public long Conflicts { get; private set; }

    public long Spread { get; private set; }

    /// <summary>The work of all moves and loads so far. Methods add their own; see <see cref="Contract.Effort"/>.</summary>
    public long Work { get; set; }

    public CostScore Score => new(
        Classes.Overload, Classes.Unevenness, Conflicts, Moved.Count, Problem.ColorLimit is null ? ColorCount : 0, Spread);

    /// <summary>The score at the last <see cref="Keep"/>.</summary>
    public CostScore KeptScore { get; private set; }

    /// <summary>The distinct colors, or the span under separations.</summary>
    public int ColorCount
    {
        get
        {
            if (!Problem.HasSeparations || Classes.InUse == 0)
            {
                return Classes.InUse;
            }

            var lowest = 0;
            var highest = Frame.Count - 1;
            while (Classes.Members(lowest).IsEmpty)
            {
                lowest++;
            }

            while (Classes.Members(highest).IsEmpty)
            {
                highest--;
            }

            return (int)Math.Min(int.MaxValue, 1L + Frame.Colors[highest] - Frame.Colors[lowest]);
        }
    }

    /// <summary>Takes a frame, with every vertex unplaced.</summary>
    public void Clear(Frame frame)
    {
        Frame = frame;
        Array.Fill(_columns, Unplaced);
        Array.Fill(_keptColumns, Unplaced);
        _ownConflicts.AsSpan().Clear();
        _changed.Clear();
        Conflicting.Clear();
        Moved.Clear();
        Classes.Reset(frame.Count);
        Conflicts = 0;
        Spread = 0;
        KeptScore = CostScore.Worst;
        ClearRows();
    }

    /// <summary>How the number of moved vertices changes if this one goes to that column.</summary>
    public int MovesChange(int vertex, int column)
    {
        var oldColor = Problem.OldColor(vertex);
        return oldColor < 0 ? 0 : (Frame.Colors[column] == oldColor ? 0 : 1) - (Moved.Contains(vertex) ? 1 : 0);
    }

    /// <summary>Moves a vertex, which may be unplaced, to a column that it is allowed, or out of every column.</summary>
    public void Move(int vertex, int to)
    {
        var from = _columns[vertex];
        if (from != Unplaced)
        {
            Account(vertex, from, -1);
            Classes.Remove(vertex, from);
        }

        if (to != Unplaced)
        {
            Account(vertex, to, 1);
            Classes.Add(vertex, to);
        }

        _columns[vertex] = to;
        _changed.Add(vertex);
        UpdateRows(vertex, from, to);
        if (_ownConflicts is not null)
        {
            TrackConflicts(vertex, from, to);
        }

        if (Problem.OldColor(vertex) is >= 0 and var oldColor)
        {
            SetMember(Moved, vertex, to != Unplaced && Frame.Colors[to] != oldColor);
        }
    }

    /// <summary>Remembers the present coloring.</summary>
    public void Keep()
    {
        foreach (var vertex in _changed.Members)
        {
            _keptColumns[vertex] = _columns[vertex];
        }

        _changed.Clear();
        KeptScore = Score;
    }

    public bool KeepIfBetter()
    {
        var isBetter = Score < KeptScore;
        if (isBetter)
        {
            Keep();
        }

        return isBetter;
    }

    /// <summary>Goes back to the coloring that was kept.</summary>
    public void Revert()
    {
        foreach (var vertex in _changed.Members)
        {
            if (_columns[vertex] != _keptColumns[vertex])
            {
                Move(vertex, _keptColumns[vertex]);
            }
        }

        _changed.Clear();
    }

    /// <summary>The coloring that was kept, as colors rather than columns, in a new array.</summary>
    public int[] KeptColors() => ColorsOf(_keptColumns);

    public int[] Colors() => ColorsOf(_columns);

    private static void SetMember(IndexedSet set, int vertex, bool isMember)
    {
        if (isMember)
        {
            set.Add(vertex);
        }
        else
        {
            set.Remove(vertex);
        }
    }

    private int[] ColorsOf(int[] columns)
    {
        var colors = new int[columns.Length];
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            colors[vertex] = Frame.Colors[columns[vertex]];
        }

        Work += 2L * colors.Length;
        return colors;
    }

    private void Account(int vertex, int column, int sign)
    {
        var conflicts = ConflictsAt(vertex, column);
        var spread = SpreadAt(vertex, column);
        Debug.Assert(conflicts < Forbidden, "A vertex left its list.");
        Debug.Assert(conflicts == CountConflicts(vertex, column), "The table mispredicted the conflicts.");
        Debug.Assert(spread == CountSpread(vertex, column), "The table mispredicted the spread.");
        Conflicts += sign * conflicts;
        Spread += sign * spread;
    }

    private void TrackConflicts(int vertex, int from, int to)
    {
        var own = _ownConflicts!;
        var arc = _graph.FirstArc(vertex);
        var hasSeparations = Problem.HasSeparations;
        own[vertex] = 0;
        foreach (var neighbor in _graph.Neighbors(vertex))
        {
            var column = _columns[neighbor];
            if (column != Unplaced && (hasSeparations || column == from || column == to))
            {
                var before = from == Unplaced ? 0 : Problem.ConflictAt(arc, Distance(from, column));
                var after = to == Unplaced ? 0 : Problem.ConflictAt(arc, Distance(to, column));
                own[vertex] += after;
                if (after != before)
                {
                    own[neighbor] += after - before;
                    SetMember(Conflicting, neighbor, own[neighbor] > 0);
                }
            }

            arc++;
        }

        SetMember(Conflicting, vertex, own[vertex] > 0);
        Work += (hasSeparations ? 4L : 2L) * _graph.Degree(vertex);
    }
}

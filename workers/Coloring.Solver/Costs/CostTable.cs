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
    /// <param name="rowBytes">The memory for the rows. If too little, they are worked out when asked for.</param>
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

    /// <summary>The vertices that have moved since the last <see cref="Keep"/> or <see cref="Revert"/>.</summary>
    public ReadOnlySpan<int> Changed => _changed.Members;

    /// <summary>The vertices that have a conflict, if the table tracks them.</summary>
    public IndexedSet Conflicting { get; }

    /// <summary>The vertices that are not in their old color.</summary>
    public IndexedSet Moved { get; }

    public long Conflicts { get; private set; }

    /// <summary>How the moves so far have changed the conflicts, in the weights that the rows hold.</summary>
    public long RowChanges { get; private set; }

    public long Spread { get; private set; }

    /// <summary>The work of all moves and loads. Methods add their own; see <see cref="Contract.Effort"/>.</summary>
    public long Work { get; set; }

    public CostScore Score => new(
        Classes.Overload,
        Classes.Unevenness,
        Conflicts,
        Moved.Count,
        Problem.ColorLimit is null ? ColorCount : 0,
        Spread);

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
        IsEmphasized = false;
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

    /// <summary>Moves a vertex, which may be unplaced, to an allowed column or out of every column.</summary>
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

    // One comparison, whose branch is easy to predict, where an absolute value takes a branch that is not.
    private static bool IsWithin(int offset, int reach) => (uint)(offset + reach) <= 2 * (uint)reach;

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
        Conflicts += IsEmphasized ? 0 : sign * conflicts;
        RowChanges += sign * conflicts;
        Spread += sign * spread;
    }

    private void TrackConflicts(int vertex, int from, int to)
    {
        var neighbors = _graph.Neighbors(vertex);
        var separations = Problem.Separations(vertex);
        var columns = _columns;
        if (separations.IsEmpty || !Frame.HasNoGaps)
        {
            var mayAllChange = !separations.IsEmpty;
            for (var place = 0; place < neighbors.Length; place++)
            {
                var column = columns[neighbors[place]];
                if (column == from || column == to || mayAllChange)
                {
                    TrackEdge(vertex, place, from, to);
                }
            }
        }
        else
        {
            for (var place = 0; place < neighbors.Length; place++)
            {
                var column = columns[neighbors[place]];
                var reach = separations[place] - 1;
                if (IsWithin(column - from, reach) || IsWithin(column - to, reach))
                {
                    TrackEdge(vertex, place, from, to);
                }
            }
        }

        SetMember(Conflicting, vertex, _ownConflicts![vertex] > 0);
        Work += (separations.IsEmpty ? 1L : 2L) * neighbors.Length;
    }

    private void TrackEdge(int vertex, int place, int from, int to)
    {
        var neighbor = _graph.Neighbors(vertex)[place];
        var column = _columns[neighbor];
        if (column == Unplaced)
        {
            return;
        }

        var arc = _graph.FirstArc(vertex) + place;
        var before = from == Unplaced ? 0 : Problem.ConflictAt(arc, Distance(from, column));
        var after = to == Unplaced ? 0 : Problem.ConflictAt(arc, Distance(to, column));
        var own = _ownConflicts!;
        own[vertex] += after - before;
        own[neighbor] += after - before;
        SetMember(Conflicting, neighbor, own[neighbor] > 0);
        Work += 15;
        if (IsEmphasized)
        {
            Conflicts += after - before;
            if (after > 0)
            {
                NoteClash(vertex, neighbor, arc);
            }
        }
    }
}

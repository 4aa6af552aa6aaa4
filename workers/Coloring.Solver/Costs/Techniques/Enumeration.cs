using Coloring.Solver.Contract;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// Branch and bound over all colorings of a small problem. Every term but the unevenness only grows as vertices are
/// placed, so a partial coloring that is no better than the best is given up. When it ends, the search is over.
/// </summary>
internal sealed class Enumeration : IStrategy
{
    public const string Name = "exhaustive";

    private const int MaxVertices = 40;
    private const int MaxColumns = 400;

    private readonly CostContext _context;
    private readonly CostProblem _problem;
    private readonly CostTable _table;
    private readonly int[] _order;
    private int _depth;

    public Enumeration(CostContext context)
    {
        _context = context;
        _problem = context.Problem;
        _table = context.NewTable();
        _table.Clear(AllColors(_problem)!);
        _order = [.. Enumerable.Range(0, _problem.VertexCount).OrderBy(_problem.PlacingRank)];
    }

    public static bool Suits(CostProblem problem) =>
        problem.VertexCount is > 0 and <= MaxVertices && AllColors(problem) is not null;

    public SliceResult RunSlice(long work)
    {
        var started = _table.Work;
        while (_depth >= 0 && _table.Work - started < work)
        {
            if (!TryNextColumn(_order[_depth]))
            {
                _depth--;
            }
            else if (_depth + 1 < _order.Length)
            {
                _depth++;
            }
            else
            {
                _table.Keep();
                _context.Best.Submit(_table, Name);
            }
        }

        if (_depth < 0)
        {
            _context.Stop.Stop(StopReason.Completed);
        }

        return new SliceResult(_table.Work - started + 1) { Exhausted = _depth < 0 };
    }

    /// <summary>Colors among which a best coloring lies; null if they are too many.</summary>
    private static Frame? AllColors(CostProblem problem)
    {
        var named = problem.NamedColors;
        if (problem.HasSpread)
        {
            return problem.ColorLimit <= MaxColumns ? Frame.Range(0, problem.ColorLimit.Value) : null;
        }

        if (!problem.HasSeparations || !problem.HasFreeVertex)
        {
            var unnamed = problem.HasFreeVertex ? Math.Min(problem.VertexCount, problem.ColorLimit ?? int.MaxValue) : 0;
            return named.Length > MaxColumns ? null : Frame.Of(named, [.. problem.UnnamedColors().Take(unnamed)]);
        }

        var widestSpan = (problem.VertexCount - 1L) * problem.MaxSeparation;
        var reach = Math.Min(widestSpan, (problem.ColorLimit ?? int.MaxValue) - 1);
        var lowest = named.Length == 0 ? 0 : Math.Max(0, named[0] - reach);
        var highest = Math.Min(int.MaxValue, named.LastOrDefault() + reach);
        return highest - lowest < MaxColumns ? Frame.Range((int)lowest, (int)(highest - lowest + 1)) : null;
    }

    /// <summary>
    /// Moves a vertex on to its next column that may lead to a better coloring, or out of all columns.
    /// </summary>
    private bool TryNextColumn(int vertex)
    {
        var first = _table.Columns[vertex] + 1;
        var best = _context.Best.Score;
        if (first > 0)
        {
            _table.Move(vertex, CostTable.Unplaced);
        }

        var before = Bound();
        for (var column = first; column < _table.Frame.Count; column++)
        {
            _table.Work += 10;
            var conflicts = _table.ConflictsAt(vertex, column);
            var promise = before with
            {
                Overload = before.Overload + _table.Classes.OverloadChange(column, _problem.Size(vertex)),
                Conflicts = before.Conflicts + conflicts,
                Moves = before.Moves + _table.MovesChange(vertex, column),
                Spread = before.Spread + _table.SpreadAt(vertex, column),
            };
            if (conflicts < CostTable.Forbidden && promise < best && !RepeatsAnEmptyClass(column))
            {
                _table.Move(vertex, column);
                if (!(_table.ColorCount > _problem.ColorLimit) && Bound() < best)
                {
                    return true;
                }

                _table.Move(vertex, CostTable.Unplaced);
            }
        }

        return false;
    }

    private CostScore Bound()
    {
        var colors = _problem.ColorLimit is null ? _table.ColorCount : 0;
        return new CostScore(
            _table.Classes.Overload, Surplus(), _table.Conflicts, _table.Moved.Count, colors, _table.Spread);
    }

    private int Surplus()
    {
        if (!_problem.Model.Equitable)
        {
            return 0;
        }

        // More classes may come, but they only lower the size that a class may have.
        var classCount = _problem.ColorLimit ?? Math.Max(1, _table.Classes.InUse);
        var most = (_problem.VertexCount + (long)classCount - 1) / classCount;
        var surplus = 0;
        for (var column = 0; column < _table.Frame.Count; column++)
        {
            surplus += (int)Math.Max(0, _table.Classes.Members(column).Length - most);
        }

        return surplus;
    }

    /// <summary>Empty classes of colors that nothing names are all alike, so only the first is tried.</summary>
    private bool RepeatsAnEmptyClass(int column)
    {
        bool IsBlank(int other) =>
            _table.Classes.Members(other).IsEmpty && !_problem.IsNamed(_table.Frame.Colors[other]);

        if (_problem.HasDistances || !IsBlank(column))
        {
            return false;
        }

        for (var earlier = column - 1; earlier >= 0; earlier--)
        {
            if (IsBlank(earlier))
            {
                return true;
            }
        }

        return false;
    }
}

using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// Lowers the moves of a valid coloring by iterated local search. It forces one moved vertex back to its old color,
/// mends what that breaks with a short <see cref="TabuWalk"/>, sends home the vertices that this has freed, and undoes
/// it all if the score rose. Each try stays in one neighborhood, so changes in many places improve one by one.
/// </summary>
internal sealed class HomewardSearch : IStrategy
{
    public const string Name = "homeward";

    // A try gives up after up to so many steps, at random. Most repairs that gain take under five.
    private const int MaxRepairSteps = 40;

    // A frame is kept for so many passes' work, since loading the next takes about one.
    private const int PassesPerFrame = 30;

    private readonly CostContext _context;
    private readonly CostProblem _problem;
    private readonly RandomSource _random;
    private readonly CostTable _table;
    private readonly TabuWalk _walk;
    private long _nextFrameAt;

    public HomewardSearch(CostContext context)
    {
        _context = context;
        _problem = context.Problem;
        _random = context.NewRandom();
        _table = context.NewTable(tracksConflicts: true);
        _walk = new TabuWalk(_table, _random);
    }

    public SliceResult RunSlice(long work)
    {
        var started = _table.Work;
        for (var step = 0; _table.Work - started < work && !_context.Stop.ShouldStopAt(8 * step); step++)
        {
            if (_table.Work >= _nextFrameAt && !TryNextFrame())
            {
                return new SliceResult(_table.Work - started);
            }

            if (!_table.KeptScore.IsValid)
            {
                _walk.Step();
                _table.KeepIfBetter();
            }
            else if (_table.Moved.Count > 0)
            {
                TryHome(_table.Moved.Pick(_random));
            }
            else
            {
                _nextFrameAt = 0;
            }
        }

        _context.Best.Submit(_table, Name);
        return new SliceResult(_table.Work - started + 1);
    }

    private bool TryNextFrame()
    {
        if (_table.Frame.Count > 0)
        {
            _context.Best.Submit(_table, Name);
        }

        // More colors may save moves, and fewer may cost none.
        var best = _context.Best.Current;
        var change = (_random.Next(4) - 1) * (1L + _random.Next(_problem.MaxSeparation));
        var size = _problem.ColorLimit ?? (int)Math.Clamp(best.ColorCount + change, 1, int.MaxValue);
        _table.Work += _problem.PassWork;
        if (Frames.Choose(_problem, size, best.Colors, _random) is not { } frame
            || !_table.Load(frame, best.Colors, _context.Stop))
        {
            _table.Clear(new Frame([]));
            return false;
        }

        _walk.MovePrice = 0.5;
        _nextFrameAt = _table.Work + (PassesPerFrame * _problem.PassWork);
        return true;
    }

    private void TryHome(int vertex)
    {
        _table.Work += 200;
        if (HomeColumn(vertex) is not { } home)
        {
            return;
        }

        var from = _table.Columns[vertex];
        _table.Move(vertex, home);
        _walk.ForgetTabus();
        _walk.Forbid(vertex, from, MaxRepairSteps);
        _walk.MovePrice = _random.NextDouble();
        for (var steps = 2 + _random.Next(MaxRepairSteps); steps > 0 && !_walk.IsDone; steps--)
        {
            _walk.Step();
        }

        // The set grows while it is read, as each vertex that goes home may free others.
        for (var index = 0; _walk.IsDone && index < _table.Changed.Length; index++)
        {
            var changed = _table.Changed[index];
            GoHomeIfFree(changed);
            foreach (var neighbor in _problem.Graph.Neighbors(changed))
            {
                GoHomeIfFree(neighbor);
            }

            _table.Work += 2L * _problem.Graph.Degree(changed);
        }

        if (_table.Score > _table.KeptScore)
        {
            _table.Revert();
        }
        else
        {
            _table.Keep();
        }
    }

    private void GoHomeIfFree(int vertex)
    {
        if (!_table.Moved.Contains(vertex)
            || HomeColumn(vertex) is not { } home
            || _table.ConflictsAt(vertex, home) > 0)
        {
            return;
        }

        var from = _table.Columns[vertex];
        var classes = _table.Classes;
        if (classes.OverloadChange(from, home, _problem.Size(vertex)) == 0
            && classes.ImbalanceChange(from, home, 1) == 0)
        {
            _table.Move(vertex, home);
        }
    }

    private int? HomeColumn(int vertex)
    {
        var oldColor = _problem.OldColor(vertex);
        var column = _table.Frame.ColumnOf(oldColor);
        return column >= 0 && _problem.Allows(vertex, oldColor) ? column : null;
    }
}

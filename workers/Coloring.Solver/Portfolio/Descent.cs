using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// The paper's outer loop: aim at fewer colors than the best coloring has, and again each time that succeeds. Under
/// a fixed number of colors there is one goal. Any number of threads may run it.
/// </summary>
internal sealed class Descent(SearchContext context, Opening opening, int[]? hint)
{
    // From here, checking a coloring takes long enough that the other threads should not wait for it.
    private const int SlowCheckEdgeCount = 500_000;

    private readonly Lock _lock = new();
    private readonly Standings _standings = new();
    private readonly Stride _stride = new(context);
    private readonly int _hintColors = hint is null ? int.MaxValue : Colorings.Span(hint);
    private ReducedGraph? _reduced;
    private Goal? _goal;
    private volatile Found? _latest;
    private volatile Contest? _contest;
    private bool _hasProofs = opening.IsFinished;
    private long _earlierWork;
    private long _workBeforeGoal;

    public Stage? Stage => _contest?.Stage;

    public long Work => _earlierWork + (_contest?.Work ?? 0);

    /// <summary>The colors of the best coloring, which may still be waiting for its check.</summary>
    private int FewestColors => Math.Min(context.BestColoring.ColorCount, _latest?.ColorCount ?? int.MaxValue);

    public void Run()
    {
        while (TryRunSlice())
        {
        }
    }

    /// <summary>Returns false once the search has stopped.</summary>
    public bool TryRunSlice()
    {
        if (opening.TryFinish(Work))
        {
            EnterProofs();
        }

        if (CurrentContest() is not { } contest)
        {
            return false;
        }

        contest.RunSlice();
        if (context.Options.Colors is null)
        {
            GiveUpIfTooFar(contest);
        }
        else if (IsHopeless(contest.Stage))
        {
            context.Stop.Stop(StopReason.Impossible);
        }

        return true;
    }

    /// <summary>The whole graph's coloring with the fewest conflicts at the current goal.</summary>
    public int[]? Elite()
    {
        lock (_lock)
        {
            return _goal?.Assemble();
        }
    }

    public void Welcome(int[] colors)
    {
        lock (_lock)
        {
            if (_goal is not null && Colorings.Span(colors) == _goal.ColorCount)
            {
                _goal.Welcome(colors);
            }
        }
    }

    /// <summary>Null once the search has stopped.</summary>
    private Contest? CurrentContest()
    {
        while (true)
        {
            if (_contest is { Stage.IsOver: false } open)
            {
                return open;
            }

            Found? found;
            bool hasStopped;
            lock (_lock)
            {
                found = MoveOn(out hasStopped);
            }

            if (found is not null)
            {
                context.BestColoring.Improve(found.Colors, found.Method);
            }

            if (hasStopped)
            {
                return null;
            }
        }
    }

    /// <summary>
    /// Moves past whatever is solved, until a stage is open or the search has stopped. Returns the coloring that the
    /// caller must hand in, once it has let the other threads go on.
    /// </summary>
    private Found? MoveOn(out bool hasStopped)
    {
        hasStopped = false;
        Found? toHandIn = null;
        while (_contest is not { Stage.IsOver: false })
        {
            _contest?.RecordWinner();

            // A coloring that was found at the last moment still counts.
            var goalStands = _goal is not null && _goal.ColorCount < FewestColors && !_goal.IsAbandoned;
            if (goalStands && _goal!.IsReached)
            {
                toHandIn = Collect(_goal);
            }
            else if (context.Stop.ShouldStop())
            {
                hasStopped = true;
                break;
            }
            else if (goalStands)
            {
                OpenStage(_goal!);
            }
            else
            {
                _goal = NextGoal() ?? _goal;
            }
        }

        return toHandIn;
    }

    /// <summary>Takes a reached goal's coloring. Returns it if handing it in is left for later.</summary>
    private Found? Collect(Goal goal)
    {
        _stride.NoteReached(Work - _workBeforeGoal);
        var colors = goal.Assemble();
        var found = _latest = new Found(colors, Colorings.Compact(colors), goal.Method);
        var lastWanted = Math.Max(context.Bound.Value, context.Options.Colors ?? context.Options.TargetColors ?? 0);
        if (context.Graph.EdgeCount >= SlowCheckEdgeCount && found.ColorCount > lastWanted)
        {
            return found;
        }

        context.BestColoring.Improve(colors, found.Method);
        return null;
    }

    private Goal? NextGoal()
    {
        var best = _latest?.ColorCount < context.BestColoring.ColorCount ? _latest.Colors : context.BestColoring.Colors;
        var colorCount = context.Options.Colors ?? _stride.NextGoal(Colorings.Span(best));
        _reduced = ReducedGraph.For(context, colorCount, _reduced);
        _workBeforeGoal = Work;
        var start = _hintColors <= colorCount ? hint : null;
        return _reduced is null ? null : new Goal(context, colorCount, _reduced, best, start);
    }

    private void OpenStage(Goal goal)
    {
        var contest = new Contest(goal.OpenNextStage(), _standings);
        contest.Enter(Methods.For(contest.Stage));
        if (_hasProofs)
        {
            contest.Enter(Methods.ProofsFor(contest.Stage));
        }

        _earlierWork = Work;
        _contest = contest;
    }

    private void EnterProofs()
    {
        lock (_lock)
        {
            _hasProofs = true;
            _contest?.Enter(Methods.ProofsFor(_contest.Stage));
        }
    }

    /// <summary>Ends a step of several colors that is proved too long, or has taken too much work.</summary>
    private void GiveUpIfTooFar(Contest contest)
    {
        var stage = contest.Stage;
        if (stage.ColorCount >= FewestColors - 1)
        {
            return;
        }

        lock (_lock)
        {
            var isTooFar = context.Bound.Value > stage.ColorCount || _stride.IsTooHard(Work - _workBeforeGoal);
            if (isTooFar && contest == _contest && !stage.IsOver)
            {
                _stride.NoteGivenUp();
                stage.Abandon();
            }
        }
    }

    /// <summary>
    /// The colors are proved too few, and the conflicts cannot fall, or have not for a very long time.
    /// </summary>
    private bool IsHopeless(Stage stage)
    {
        if (context.Bound.Value <= stage.ColorCount)
        {
            return false;
        }

        // A clique has its fewest conflicts when its classes are as even as they can be.
        var (size, larger) = Math.DivRem((long)context.Bound.CliqueSize, stage.ColorCount);
        var unavoidable = Math.Max(1, (stage.ColorCount * size * (size - 1) / 2) + (larger * size));
        var patience = 1000.0 * stage.Graph.VertexCount * stage.Graph.VertexCount;
        return stage.Best.Conflicts <= unavoidable || stage.IterationsSinceBest > patience;
    }

    private sealed record Found(int[] Colors, int ColorCount, string Method);
}

using Coloring.Solver.Reductions;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// The paper's outer loop: aim at one color fewer than the incumbent has, and again each time that succeeds. Under
/// a fixed number of colors there is one goal. Any number of threads may run it.
/// </summary>
internal sealed class Descent(Job job, int[]? hint)
{
    private readonly Lock _lock = new();
    private readonly Standings _standings = new();
    private readonly int _hintColors = hint is null ? int.MaxValue : Colorings.Span(hint);
    private Goal? _goal;
    private volatile Scheduler? _scheduler;

    public Stage? Stage => _scheduler?.Stage;

    private ReductionRules Rules =>
        job.Options.Algorithm == Algorithm.DbgGa ? ReductionRules.None
        : job.Options.Colors is null ? ReductionRules.All
        : ReductionRules.LowDegree;

    public void Run()
    {
        while (CurrentScheduler() is { } scheduler)
        {
            scheduler.RunSlice();
            if (job.Options.Colors is not null && IsHopeless(scheduler.Stage))
            {
                job.Stop.Stop(StopReason.Impossible);
            }
        }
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

    /// <summary>Moves on past whatever is solved. Null once the search has stopped.</summary>
    private Scheduler? CurrentScheduler()
    {
        if (_scheduler is { Stage.IsOver: false } open)
        {
            return open;
        }

        lock (_lock)
        {
            while (_scheduler is not { Stage.IsOver: false })
            {
                // A coloring that was found at the last moment still counts.
                var goalStands = _goal is not null && _goal.ColorCount < job.Incumbent.ColorCount;
                if (goalStands && _goal!.IsReached)
                {
                    _scheduler?.CreditWinner();
                    job.Incumbent.Improve(_goal.Assemble(), _goal.Method);
                }
                else if (job.Stop.ShouldStop())
                {
                    return null;
                }
                else if (goalStands)
                {
                    _scheduler?.CreditWinner();
                    _scheduler = new Scheduler(_goal!.OpenNextStage(), _standings);
                }
                else
                {
                    _goal = NextGoal() ?? _goal;
                }
            }

            return _scheduler;
        }
    }

    private Goal? NextGoal()
    {
        var colorCount = job.Options.Colors ?? job.Incumbent.ColorCount - 1;
        var start = _hintColors <= colorCount ? hint : null;
        if (_goal is not null && _goal.Reduction.Serves(colorCount))
        {
            return new Goal(job, colorCount, _goal.Reduction, _goal.Components, start);
        }

        return Reduction.Of(job.Graph, colorCount, Rules, job.Stop) is { } reduction
            ? new Goal(job, colorCount, reduction, new Components(reduction.Core, Rules == ReductionRules.All), start)
            : null;
    }

    /// <summary>
    /// The colors are proved too few, and the conflicts cannot fall, or have not for a very long time.
    /// </summary>
    private bool IsHopeless(Stage stage)
    {
        if (job.Incumbent.LowerBound <= stage.ColorCount)
        {
            return false;
        }

        // A clique has its fewest conflicts when its classes are as even as they can be.
        var (size, larger) = Math.DivRem((long)job.Incumbent.CliqueSize, stage.ColorCount);
        var unavoidable = Math.Max(1, (stage.ColorCount * size * (size - 1) / 2) + (larger * size));
        var patience = 1000.0 * stage.Graph.VertexCount * stage.Graph.VertexCount;
        return stage.Best.Conflicts <= unavoidable || stage.IterationsSinceBest > patience;
    }
}

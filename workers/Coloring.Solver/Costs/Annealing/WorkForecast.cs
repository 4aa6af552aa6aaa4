using Coloring.Solver.Contract;

namespace Coloring.Solver.Costs.Annealing;

/// <summary>
/// Tells one strategy how much work it can still expect, from how much it has had. Under a limit on iterations it
/// reads no clock, so that such a run repeats.
/// </summary>
internal sealed class WorkForecast(CostContext context)
{
    private readonly TimeSpan _startTime = context.Stop.Elapsed;
    private readonly long _startWork = context.Work;

    private bool IsCounted => context.Options.MaxIterations is not null;

    public double WorkLeft(long ownWork)
    {
        if (IsCounted)
        {
            var share = (ownWork + 1.0) / (Math.Max(ownWork, context.Work - _startWork) + 1);
            return share * context.Stop.IterationsLeft * CostContext.IterationWork;
        }

        return WorkIn(context.Options.TimeLimit - context.Stop.Elapsed, ownWork);
    }

    /// <summary>A run shows nothing until its end, so it must be well within the stall limit.</summary>
    public double LongestSilence(long ownWork) =>
        context.Options.StallLimit is { } limit && !IsCounted ? WorkIn(limit / 2, ownWork) : double.MaxValue;

    /// <summary>The period from now that takes this share of the time that is left.</summary>
    public Period Deadline(double share)
    {
        var now = context.Stop.Elapsed.TotalSeconds;
        var length = IsCounted ? double.PositiveInfinity : share * (context.Options.TimeLimit.TotalSeconds - now);
        return new Period(context.Stop, now, Math.Max(length, 1e-6));
    }

    private double WorkIn(TimeSpan time, long ownWork)
    {
        // The first moments go to compiling, and say little about the pace.
        const double Prior = 20 * Effort.Millisecond;
        var pace = (ownWork + Prior) / ((context.Stop.Elapsed - _startTime).TotalNanoseconds + Prior);
        return Math.Max(0, pace * time.TotalNanoseconds);
    }

    internal sealed record Period(StopRules Stop, double StartSeconds, double Seconds)
    {
        /// <summary>From 0 at its start to 1 at its end.</summary>
        public double Progress => (Stop.Elapsed.TotalSeconds - StartSeconds) / Seconds;
    }
}

using Coloring.V1;

namespace Coloring.Gateway.Api;

/// <summary>Jobs and events as callers are shown them.</summary>
internal static class JobViews
{
    /// <summary>The event, without its coloring if the options say so. It is stored whole, to resume from.</summary>
    public static Event AsRequested(this Event whole, SolveOptions options)
    {
        if (!options.OmitIntermediateColors || whole.Improved is not { } improved)
        {
            return whole;
        }

        var brief = new Improved
        {
            ColorCount = improved.ColorCount,
            LowerBound = improved.LowerBound,
            Method = improved.Method,
            Worker = improved.Worker,
        };
        return new() { JobId = whole.JobId, Sequence = whole.Sequence, Elapsed = whole.Elapsed, Improved = brief };
    }

    /// <summary>
    /// A job's summary with the arrays put back from its events, as far as one message can carry them.
    /// </summary>
    /// <param name="summary">The job.</param>
    /// <param name="coloring">Its <c>finished</c> event, or else its latest <c>improved</c>.</param>
    /// <param name="bound">Its latest <c>bound_raised</c>.</param>
    public static Job Full(Job summary, Event? coloring, Event? bound)
    {
        var job = summary.Clone();
        if (coloring?.Finished is { } finished)
        {
            job.Result = finished.Clone();
        }
        else
        {
            job.Result.Clique.AddRange(bound?.BoundRaised.Clique ?? []);
            job.Result.Colors.AddRange(coloring?.Improved.Colors ?? []);
            var sizes = job.Result.Colors.CountBy(color => color).Select(size => size.Value).DefaultIfEmpty().ToList();
            (job.Result.LargestClass, job.Result.SmallestClass) = (sizes.Max(), sizes.Min());
        }

        if (job.CalculateSize() > EventChunker.MaxWholeBytes)
        {
            job.ColorsOmitted = true;
            job.Result.Colors.Clear();
            EventChunker.DropIfHuge(job.Result.Clique);
        }

        return job;
    }
}

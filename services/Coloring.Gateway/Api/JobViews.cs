using Coloring.V1;

namespace Coloring.Gateway.Api;

/// <summary>Jobs and events as callers are shown them.</summary>
internal static class JobViews
{
    /// <summary>The event, without its coloring if the options say so. It is stored whole, to resume from.</summary>
    public static Event AsRequested(this Event whole, SolveOptions options)
    {
        if (!options.OmitIntermediateColors || whole is { Improved: null, CostLowered: null })
        {
            return whole;
        }

        var brief = whole.Clone();
        brief.Colors()!.Clear();
        brief.Colors()!.Capacity = 0;
        return brief;
    }

    /// <summary>Takes out of a whole job the arrays that one message cannot carry.</summary>
    public static Job InOneMessage(Job job)
    {
        if (job.CalculateSize() > EventChunker.MaxWholeBytes)
        {
            job.ColorsOmitted = true;
            job.Result.Colors.Clear();
            EventChunker.DropIfHuge(job.Result.Clique);
        }

        return job;
    }
}

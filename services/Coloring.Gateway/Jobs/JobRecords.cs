using Coloring.Gateway.Stores;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Jobs;

/// <summary>Keeps a job's record in step with its events.</summary>
internal static class JobRecords
{
    /// <summary>The summary of a job whose only event is <c>accepted</c>.</summary>
    public static Job NewSummary(string jobId, Assignment assignment, DateTimeOffset now)
    {
        var options = assignment.Options.Clone();
        options.InitialColoring.Clear();
        options.InitialColoring.Capacity = 0;
        return new()
        {
            JobId = jobId,
            State = JobState.Queued,
            CreateTime = now.ToTimestamp(),
            Elapsed = new(),
            VertexCount = assignment.Graph.VertexCount,
            EdgeCount = assignment.Graph.EdgeCount,
            Options = options,
            Result = new() { Seed = options.Seed },
            LastSequence = 1,
            Kind = assignment.Kind,
        };
    }

    public static StoredJob After(this StoredJob job, Event next, DateTimeOffset now)
    {
        var summary = job.Summary.Clone();
        var result = summary.Result;
        (summary.LastSequence, summary.Elapsed) = (next.Sequence, next.Elapsed);
        job = job with { Summary = summary };
        switch (next)
        {
            case { Improved: { } improved }:
                summary.State = JobState.Running;
                (result.ColorCount, result.LowerBound, result.Valid) = (improved.ColorCount, improved.LowerBound, true);
                return job with { ColoringSequence = next.Sequence };
            case { BoundRaised: { } bound }:
                result.LowerBound = bound.LowerBound;
                return job with { BoundSequence = next.Sequence };
            case { Progress: { } progress }:
                (summary.State, result.Iterations) = (progress.State, progress.Iterations);
                return job;
            case { Finished: { } finished }:
                (summary.State, summary.EndTime) = (StateAfter(finished.StopReason), now.ToTimestamp());
                summary.Result = WithoutArrays(finished);
                return job with { ColoringSequence = next.Sequence };
            default:
                return job;
        }
    }

    /// <summary>A stored event of the job. Null for sequence number 0, or if the job is gone.</summary>
    public static async Task<Event?> ReadEventAsync(
        this IJobStore store, string jobId, long sequence, CancellationToken token) =>
        sequence == 0
            ? null
            : await store.WatchAsync(jobId, sequence - 1, token).FirstOrDefaultAsync(e => e.Progress is null, token);

    private static JobState StateAfter(StopReason reason) => reason switch
    {
        StopReason.Canceled => JobState.Canceled,
        StopReason.Failed => JobState.Failed,
        _ => JobState.Succeeded,
    };

    private static Finished WithoutArrays(Finished finished)
    {
        var result = finished.Clone();
        result.Colors.Clear();
        result.Colors.Capacity = 0;
        result.Clique.Clear();
        result.ConflictingEdges.Clear();
        return result;
    }
}

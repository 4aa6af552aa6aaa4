using Coloring.Gateway.Stores;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Jobs;

/// <summary>Keeps a job's record in step with its events and checkpoints.</summary>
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
            VertexCount = assignment.Problem.Graph.VertexCount,
            EdgeCount = assignment.Problem.Graph.EdgeCount,
            Options = options,
            Result = new() { Seed = options.Seed },
            LastSequence = 1,
            Kind = ProblemMapping.ToApi(assignment.Problem.Kind),
            HonoredConstraints = { assignment.HonoredConstraints },
        };
    }

    /// <summary>A copy of the record, as it must be once an event and perhaps a checkpoint are stored.</summary>
    public static StoredJob After(this StoredJob job, Event next, Finished? checkpoint, DateTimeOffset now)
    {
        job = job.Clone();
        var summary = job.Summary;
        summary.LastSequence = next.Sequence;
        summary.Elapsed = next.Elapsed;
        if (checkpoint is not null)
        {
            SetFigures(summary, WithoutArrays(checkpoint));
            job.HasCheckpoint = true;
        }

        switch (next)
        {
            case { Improved: not null } or { CostLowered: not null }:
                summary.State = JobState.Running;
                SetFigures(summary, next.FiguresOfColoring());
                job.ColoringSequence = next.Sequence;
                job.HasCheckpoint = false;
                break;
            case { BoundRaised: { } bound }:
                summary.Result.LowerBound = bound.LowerBound;
                job.BoundSequence = next.Sequence;
                break;
            case { Progress: { } progress }:
                summary.State = progress.State;
                summary.Result.Iterations = progress.Iterations;
                break;
            case { Finished: { } finished }:
                summary.State = StateAfter(finished.StopReason);
                summary.EndTime = now.ToTimestamp();
                summary.Result = WithoutArrays(finished);
                job.ColoringSequence = next.Sequence;
                job.HasCheckpoint = false;
                break;
        }

        return job;
    }

    /// <summary>Replaces the result of a job that has not ended, keeping what describes the run itself.</summary>
    public static void SetFigures(Job summary, Finished figures)
    {
        figures.Seed = summary.Result.Seed;
        figures.Iterations = summary.Result.Iterations;
        summary.Result = figures;
    }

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
        result.Proof?.Witness.Clear();
        result.Cost?.HeaviestConflicts.Clear();
        result.Cost?.Distances.Clear();
        result.Cost?.Classes.Clear();
        result.Cost?.Moved.Clear();
        return result;
    }
}

using System.Diagnostics;
using Coloring.V1;

namespace Coloring.Cli.Following;

/// <summary>What a job's events have said so far.</summary>
internal sealed record JobStanding
{
    /// <summary>The latest event.</summary>
    public Event Latest { get; private init; } = new();

    public Accepted? Graph { get; private init; }

    public CostReport Costs => new(Graph?.HonoredConstraints ?? []);

    /// <summary>The figures of the best coloring so far.</summary>
    public Finished? Best { get; private init; }

    /// <summary>The latest event with a better coloring that came with its colors.</summary>
    public Event? Kept { get; private init; }

    public int LowerBound { get; private init; }

    public Progress? Progress { get; private init; }

    /// <summary>Search time, which runs on between events unless the job is waiting.</summary>
    public TimeSpan Elapsed => (Latest.Elapsed?.ToTimeSpan() ?? default)
        + (Progress is { State: JobState.Queued } ? default : Stopwatch.GetElapsedTime(ReceivedAt));

    private long ReceivedAt { get; init; } = Stopwatch.GetTimestamp();

    public JobStanding After(Event next)
    {
        var better = next is { Improved: null, CostLowered: null } ? null : next.FiguresOfColoring();
        return this with
        {
            Latest = next,
            ReceivedAt = Stopwatch.GetTimestamp(),
            Graph = next.Accepted ?? Graph,
            Best = better ?? Best,
            Kept = better is not null && next.Colors() is [_, ..] ? next : Kept,
            LowerBound = Math.Max(LowerBound, next.BoundRaised?.LowerBound ?? better?.LowerBound ?? 0),
            Progress = next.Progress ?? (better is null ? Progress : null),
        };
    }

    /// <summary>The result of a job whose own <c>finished</c> will never come.</summary>
    public Event CutShort(StopReason reason, string failure = "") => new()
    {
        JobId = Latest.JobId,
        Sequence = Latest.Sequence + 1,
        Elapsed = Google.Protobuf.WellKnownTypes.Duration.FromTimeSpan(Elapsed),
        Finished = new(Kept?.FiguresOfColoring() ?? new())
        {
            Colors = { Kept?.Colors() ?? [] },
            LowerBound = LowerBound,
            Iterations = Progress?.Iterations ?? 0,
            StopReason = reason,
            Failure = failure,
        },
    };
}

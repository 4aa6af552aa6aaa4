using System.Diagnostics;
using Coloring.V1;

namespace Coloring.Cli.Following;

/// <summary>What a job's events have said so far.</summary>
internal sealed record JobStanding
{
    /// <summary>The latest event.</summary>
    public Event Latest { get; private init; } = new();

    public Accepted? Graph { get; private init; }

    /// <summary>The fewest colors so far.</summary>
    public int? ColorCount { get; private init; }

    /// <summary>The best improvement that came with its colors.</summary>
    public Improved? Kept { get; private init; }

    public int LowerBound { get; private init; }

    public Progress? Progress { get; private init; }

    /// <summary>Search time, which runs on between events unless the job is waiting.</summary>
    public TimeSpan Elapsed => (Latest.Elapsed?.ToTimeSpan() ?? default)
        + (Progress is { State: JobState.Queued } ? default : Stopwatch.GetElapsedTime(ReceivedAt));

    private long ReceivedAt { get; init; } = Stopwatch.GetTimestamp();

    public JobStanding After(Event next) => this with
    {
        Latest = next,
        ReceivedAt = Stopwatch.GetTimestamp(),
        Graph = next.Accepted ?? Graph,
        ColorCount = next.Improved?.ColorCount ?? ColorCount,
        Kept = next.Improved is { Colors.Count: > 0 } ? next.Improved : Kept,
        LowerBound = Math.Max(LowerBound, next.BoundRaised?.LowerBound ?? next.Improved?.LowerBound ?? 0),
        Progress = next.Progress ?? (next.Improved is null ? Progress : null),
    };

    /// <summary>The result of a job whose own <c>finished</c> will never come.</summary>
    public Event CutShort(StopReason reason, string failure = "") => new()
    {
        JobId = Latest.JobId,
        Sequence = Latest.Sequence + 1,
        Elapsed = Google.Protobuf.WellKnownTypes.Duration.FromTimeSpan(Elapsed),
        Finished = new()
        {
            Valid = Kept is not null,
            ColorCount = Kept?.ColorCount ?? 0,
            Colors = { Kept?.Colors ?? [] },
            LowerBound = LowerBound,
            Iterations = Progress?.Iterations ?? 0,
            StopReason = reason,
            Failure = failure,
        },
    };
}

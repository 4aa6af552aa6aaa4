using System.Diagnostics;

namespace Coloring.Solver.Contract;

/// <summary>Decides when a search ends, and why. The first reason stands.</summary>
internal sealed class StopRules(SearchOptions options, CancellationToken cancellation)
{
    private const int Running = -1;

    private readonly long _started = Stopwatch.GetTimestamp();
    private long _lastImproved;
    private long _iterations;
    private int _reason = Running;

    /// <summary>Rules that never stop.</summary>
    public static StopRules Never => new(new SearchOptions { TimeLimit = TimeSpan.MaxValue }, CancellationToken.None);

    public StopReason Reason => (StopReason)Volatile.Read(ref _reason);

    public long Iterations => Volatile.Read(ref _iterations);

    public long IterationsLeft => (options.MaxIterations ?? long.MaxValue) - Iterations;

    public CancellationToken Cancellation => cancellation;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(_started);

    public void Stop(StopReason reason) => Interlocked.CompareExchange(ref _reason, (int)reason, Running);

    public void CountIterations(long count) => Interlocked.Add(ref _iterations, count);

    public void NoteImprovement() => Volatile.Write(ref _lastImproved, Stopwatch.GetTimestamp());

    public bool ShouldStop()
    {
        if (Volatile.Read(ref _reason) == Running && DueReason() is { } reason)
        {
            Stop(reason);
        }

        return Volatile.Read(ref _reason) != Running;
    }

    /// <summary>For loops whose steps are too short to read the clock on each.</summary>
    public bool ShouldStopAt(int step) => step % 64 == 0 && ShouldStop();

    private StopReason? DueReason()
    {
        if (cancellation.IsCancellationRequested)
        {
            return StopReason.Canceled;
        }

        if (IterationsLeft <= 0)
        {
            return StopReason.IterationLimit;
        }

        if (Elapsed >= options.TimeLimit)
        {
            return StopReason.TimeLimit;
        }

        var lastImproved = Volatile.Read(ref _lastImproved);
        var hasStalled = lastImproved != 0 && Stopwatch.GetElapsedTime(lastImproved) >= options.StallLimit;
        return hasStalled ? StopReason.StallLimit : null;
    }
}

using System.Runtime.ExceptionServices;
using Coloring.Gateway.Budget;
using Coloring.Gateway.Stores;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Jobs;

/// <summary>Follows one job in the store, and keeps its latest events where every watcher can read them.</summary>
internal sealed class JobFeed : IDisposable
{
    private const int WindowEvents = 64;
    private const int WindowColors = 500_000;

    /// <summary>A job's holder reports every second, so this much silence means that it has none.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(4);

    private readonly Lock _lock = new();
    private readonly CancellationTokenSource _closed = new();
    private readonly string _jobId;
    private readonly int _olderEvents;
    private readonly ITimer _silence;
    private volatile EventWindow _window;
    private Duration? _elapsed;

    /// <summary>Starts where its first watcher does, if the window reaches that far back.</summary>
    public JobFeed(IJobStore store, StoredJob job, long afterSequence, TimeProvider time)
    {
        _jobId = job.Id;
        _elapsed = job.Summary.Elapsed;
        var last = job.Summary.LastSequence;
        _olderEvents = OlderEvents(job);
        _window = new([], Math.Clamp(afterSequence, last - _olderEvents, last));
        _silence = time.CreateTimer(_ => ReportWaiting("a gateway to take the job"), null, Silence, Silence);
        var closed = _closed.Token;
        _ = Task.Run(() => FollowAsync(store, closed));
    }

    public EventWindow Window => _window;

    /// <summary>Counted by <see cref="JobFeeds"/>, under its lock.</summary>
    public int Watchers { get; set; }

    /// <summary>What a job's watchers need together: its window, and the event that is being read.</summary>
    public static long BytesFor(StoredJob job) =>
        MemoryNeeds.OfResult(job.ColoringLength)
        + (job.HasEnded ? 0 : sizeof(int) * job.ColoringLength * OlderEvents(job));

    public void ReportWaiting(string waitingFor)
    {
        lock (_lock)
        {
            var progress = new Progress { State = JobState.Queued, WaitingFor = waitingFor };
            Add(new() { JobId = _jobId, Sequence = _window.LastSequence, Elapsed = _elapsed, Progress = progress });
        }
    }

    public void Dispose()
    {
        _silence.Dispose();
        _closed.Cancel();
    }

    private static int OlderEvents(StoredJob job) =>
        (int)Math.Min(WindowEvents, WindowColors / Math.Max(job.ColoringLength, 1));

    private async Task FollowAsync(IJobStore store, CancellationToken closed)
    {
        ExceptionDispatchInfo? failure = null;
        try
        {
            await foreach (var next in store.WatchAsync(_jobId, _window.LastSequence, closed))
            {
                Add(next);
            }
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
        }

        lock (_lock)
        {
            Replace(new(_window.Events, _window.LastSequence) { HasEnded = true, Failure = failure });
        }
    }

    private void Add(Event next)
    {
        lock (_lock)
        {
            if (_window.HasEnded)
            {
                return;
            }

            _elapsed = next.Elapsed;
            _silence.Change(Silence, Silence);
            Event[] older = [.. _window.Events.TakeLast(_olderEvents)];
            Replace(next.Progress is null
                ? new([.. older, next], next.Sequence) { HasEnded = next.Finished is not null }
                : new(_window.Events, _window.LastSequence) { Progress = next });
        }
    }

    private void Replace(EventWindow window)
    {
        var former = _window;
        _window = window;
        former.Replaced.SetResult();
    }

    /// <summary>The job's latest stored events, in order and without gaps. It never changes; it is replaced.</summary>
    public sealed class EventWindow(Event[] events, long lastSequence)
    {
        public Event[] Events => events;

        public long LastSequence => lastSequence;

        public Event? Progress { get; init; }

        public bool HasEnded { get; init; }

        public ExceptionDispatchInfo? Failure { get; init; }

        public TaskCompletionSource Replaced { get; private init; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        /// <summary>
        /// The window for a watcher that has seen some events, with only its next one, so that a watcher that stalls
        /// keeps no others in memory. If more follow, the window ends early and counts as replaced.
        /// </summary>
        public EventWindow After(long sequence)
        {
            var next = sequence - (lastSequence - events.Length);
            if (next < 0 || next >= events.Length - 1)
            {
                Event[] last = next >= 0 && next < events.Length ? [events[next]] : [];
                return new(last, lastSequence)
                {
                    Progress = Progress,
                    HasEnded = HasEnded,
                    Failure = Failure,
                    Replaced = Replaced,
                };
            }

            var part = new EventWindow([events[next]], sequence + 1);
            part.Replaced.SetResult();
            return part;
        }
    }
}

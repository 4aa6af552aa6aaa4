using System.Threading.Channels;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// Numbers a running job's events, stamps them by the search's clock and publishes them one at a time. Between them it
/// publishes progress: when told of some, and in any case about once a second.
/// </summary>
internal sealed class JobEvents : IDisposable
{
    /// <summary>A little longer than the pool's own beat, so that it only fills the gaps.</summary>
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(1200);

    /// <summary>A shorter wait is not worth telling.</summary>
    private static readonly TimeSpan NoticeableWait = TimeSpan.FromMilliseconds(250);

    private readonly Lock _lock = new();
    private readonly SemaphoreSlim _turn = new(1);
    private readonly string _jobId;
    private readonly TimeProvider _time;
    private readonly Func<Event, ValueTask> _publish;
    private readonly Channel<bool> _due = Channel.CreateBounded<bool>(1);
    private readonly ITimer _beat;
    private readonly Progress _progress;
    private long _sequence;
    private TimeSpan _elapsed;
    private long? _runningSince;

    public JobEvents(Job job, TimeProvider time, Func<Event, ValueTask> publish)
    {
        (_jobId, _sequence, _elapsed) = (job.JobId, job.LastSequence, job.Elapsed.ToTimeSpan());
        (_time, _publish) = (time, publish);
        _beat = time.CreateTimer(_ => _due.Writer.TryWrite(true), null, ProgressInterval, ProgressInterval);
        _progress = new() { State = JobState.Queued, WaitingFor = "a worker", Iterations = job.Result.Iterations };
    }

    /// <summary>The search time spent, by this holder and the earlier ones.</summary>
    public TimeSpan Elapsed
    {
        get
        {
            lock (_lock)
            {
                return _elapsed + (_runningSince is { } since ? _time.GetElapsedTime(since) : TimeSpan.Zero);
            }
        }
    }

    public void Running()
    {
        lock (_lock)
        {
            _runningSince ??= _time.GetTimestamp();
            BeatIn(ProgressInterval);
            (_progress.State, _progress.WaitingFor) = (JobState.Running, "");
        }
    }

    public void Waiting(string waitingFor)
    {
        lock (_lock)
        {
            StopClock();
            if (_progress.WaitingFor != waitingFor)
            {
                BeatIn(NoticeableWait);
            }

            (_progress.State, _progress.WaitingFor) = (JobState.Queued, waitingFor);
        }
    }

    public void StopClock()
    {
        lock (_lock)
        {
            (_elapsed, _runningSince) = (Elapsed, null);
        }
    }

    public void Report(int tryingColors, long conflicts, long iterations)
    {
        lock (_lock)
        {
            (_progress.TryingColors, _progress.Conflicts, _progress.Iterations) = (tryingColors, conflicts, iterations);
            BeatIn(TimeSpan.Zero);
        }
    }

    public async ValueTask PublishAsync(Event next)
    {
        await _turn.WaitAsync();
        try
        {
            next.JobId = _jobId;
            next.Sequence = next.Progress is null ? _sequence + 1 : _sequence;
            next.Elapsed = Elapsed.ToDuration();
            await _publish(next);
            _sequence = next.Sequence;
        }
        finally
        {
            _turn.Release();
        }
    }

    public ValueTask PublishProgressAsync()
    {
        Progress progress;
        lock (_lock)
        {
            progress = _progress.Clone();
        }

        return PublishAsync(new() { Progress = progress });
    }

    /// <summary>Publishes progress until <see cref="StopBeat"/>.</summary>
    public async Task BeatAsync()
    {
        await foreach (var _ in _due.Reader.ReadAllAsync())
        {
            await PublishProgressAsync();
        }
    }

    public void StopBeat() => _due.Writer.TryComplete();

    public void Dispose()
    {
        _beat.Dispose();
        _turn.Dispose();
    }

    private void BeatIn(TimeSpan delay) => _beat.Change(delay, ProgressInterval);
}

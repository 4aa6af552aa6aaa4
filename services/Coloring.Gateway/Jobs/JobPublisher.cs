using System.Threading.Channels;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Telemetry;
using Coloring.Problems;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;
using Proof = Coloring.Problems.Proof;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// Takes a job's events after <c>accepted</c>, one at a time. An exception from it ends the job's run.
/// </summary>
/// <param name="next">The event.</param>
/// <param name="checkpoint">With a progress event: a result to keep, which no numbered event has carried.</param>
internal delegate ValueTask EventSink(Event next, Standing? checkpoint);

/// <summary>
/// Turns the changes in a job's standing into events. Fewer colors, a lower cost and a higher bound are numbered
/// events, and go out at once. Any other gain, such as fewer conflicts, goes as a checkpoint with the next progress
/// event, which is due about once a second. So a figure is never shown before the coloring behind it is kept. Any
/// thread may call it.
/// </summary>
internal sealed class JobPublisher : IDisposable
{
    /// <summary>A little longer than the pool's own beat, so that it only fills the gaps.</summary>
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(1200);

    /// <summary>A shorter wait is not worth telling.</summary>
    private static readonly TimeSpan NoticeableWait = TimeSpan.FromMilliseconds(250);

    /// <summary>
    /// Events are stored for good, and a cost can fall for hours. Once a job's events may hold this many colors, a
    /// lower cost waits as a checkpoint until the search has grown older by <see cref="CostEventSpacing"/>.
    /// </summary>
    private const long ColorsBeforeSpacing = 4_000_000;

    private const double CostEventSpacing = 1.2;

    private readonly string _jobId;
    private readonly SearchClock _clock;
    private readonly JobTelemetry _telemetry;
    private readonly EventSink _sink;
    private readonly Channel<bool> _due = Channel.CreateBounded<bool>(1);
    private readonly ITimer _beat;

    // Guarded by a lock on itself.
    private readonly Progress _progress = new() { State = JobState.Queued, WaitingFor = "a worker" };

    // The rest is guarded by this, which is held while the sink works.
    private readonly SemaphoreSlim _turn = new(1);
    private Standing _standing;
    private long _sequence;
    private int _announcedColors;
    private int _announcedBound;
    private Score? _announcedScore;
    private TimeSpan _announcedAt;
    private string _finder = "";
    private CheckedColoring? _keptColoring;
    private Proof _keptProof;

    /// <param name="job">Where the job stands: new, or as its last holder left it.</param>
    /// <param name="standing">The same, as the judge has it.</param>
    /// <param name="clock">Stamps the events.</param>
    /// <param name="telemetry">Counts the improvements.</param>
    /// <param name="time">Paces the progress.</param>
    /// <param name="sink">Where the events go.</param>
    public JobPublisher(
        Job job, Standing standing, SearchClock clock, JobTelemetry telemetry, TimeProvider time, EventSink sink)
    {
        _jobId = job.JobId;
        _clock = clock;
        _telemetry = telemetry;
        _sink = sink;
        _standing = standing;
        _sequence = job.LastSequence;
        _announcedColors = job.Result.Valid ? job.Result.ColorCount : int.MaxValue;
        _announcedBound = job.Result.LowerBound;
        _keptColoring = job.Result.ColorCount > 0 ? standing.Best : null;
        _announcedScore = _keptColoring?.Score;
        _keptProof = job.Result.LowerBound > 0 ? standing.Proof : Proof.None;
        _beat = time.CreateTimer(_ => _due.Writer.TryWrite(true), null, ProgressInterval, ProgressInterval);
    }

    public void Running()
    {
        lock (_progress)
        {
            _progress.State = JobState.Running;
            _progress.WaitingFor = "";
            BeatIn(ProgressInterval);
        }
    }

    public void Waiting(string waitingFor)
    {
        lock (_progress)
        {
            if (_progress.WaitingFor != waitingFor)
            {
                BeatIn(NoticeableWait);
            }

            _progress.State = JobState.Queued;
            _progress.WaitingFor = waitingFor;
        }
    }

    public void Trying(int colorCount, long conflicts)
    {
        lock (_progress)
        {
            _progress.TryingColors = colorCount;
            _progress.Conflicts = conflicts;
            BeatIn(TimeSpan.Zero);
        }
    }

    /// <summary>Takes the job's new standing, and publishes the numbered events that it calls for.</summary>
    public Task UpdateAsync(Standing standing, string worker) => InTurnAsync(async () =>
    {
        _finder = ReferenceEquals(standing.Best, _standing.Best) ? _finder : worker;
        _standing = standing;
        await AnnounceColoringAsync();
        if (standing.LowerBound > _announcedBound)
        {
            await SendAsync(new() { BoundRaised = ResultMapping.ToBoundRaised(standing) });
            _announcedBound = standing.LowerBound;
            _keptProof = standing.Impossible ? _keptProof : standing.Bound;
        }
    });

    public Task PublishProgressAsync() => InTurnAsync(async () =>
    {
        await AnnounceColoringAsync();
        var isKept = ReferenceEquals(_standing.Best, _keptColoring) && ReferenceEquals(_standing.Proof, _keptProof);
        await SendAsync(new() { Progress = CurrentProgress() }, isKept ? null : _standing);
        _keptColoring = _standing.Best;
        _keptProof = _standing.Proof;
    });

    public Task FinishAsync(Finished result) => InTurnAsync(() => SendAsync(new() { Finished = result }));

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

    private async Task AnnounceColoringAsync()
    {
        if (_standing.Best is not { } best || EventFor(best) is not { } next)
        {
            return;
        }

        await SendAsync(next);
        _telemetry.Improved(_standing.Method, best.Verdict.ColorCount);
        _announcedColors = next.Improved?.ColorCount ?? _announcedColors;
        _announcedScore = best.Score;
        _announcedAt = _clock.Elapsed;
        _keptColoring = best;

        // The coloring may have refuted a worker's bound.
        _announcedBound = Math.Min(_announcedBound, _standing.LowerBound);
    }

    /// <summary><c>improved</c> promises fewer colors each time, so it serves only where those are the aim.</summary>
    private Event? EventFor(CheckedColoring best)
    {
        var problem = _standing.Problem;
        var aimsAtColors = problem is { Costs: null } or { FixedColors: null, Costs.StayNear: null };
        if (aimsAtColors && _standing.ValidColors < _announcedColors)
        {
            return new() { Improved = ResultMapping.ToImproved(_standing, _finder) };
        }

        var isLower = problem.Costs is not null && (_announcedScore is not { } before || best.Score.Beats(before));
        var isDue = _sequence * best.Colors.Length < ColorsBeforeSpacing
            || _clock.Elapsed >= _announcedAt * CostEventSpacing;
        return isLower && isDue ? new() { CostLowered = ResultMapping.ToCostLowered(_standing, _finder) } : null;
    }

    /// <summary>
    /// Under a fixed number of colors the conflicts are a result, so they are the judge's, not a worker's.
    /// </summary>
    private Progress CurrentProgress()
    {
        Progress progress;
        lock (_progress)
        {
            progress = _progress.Clone();
        }

        progress.Iterations = _clock.Iterations;
        if (_standing.Problem.FixedColors is { } fixedColors)
        {
            progress.TryingColors = _standing.Best is null ? 0 : fixedColors;
            progress.Conflicts = _standing.Best?.Verdict.Conflicts ?? 0;
        }

        return progress;
    }

    private async Task SendAsync(Event next, Standing? checkpoint = null)
    {
        next.JobId = _jobId;
        next.Sequence = next.Progress is null ? _sequence + 1 : _sequence;
        next.Elapsed = _clock.Elapsed.ToDuration();
        await _sink(next, checkpoint);
        _sequence = next.Sequence;
    }

    private async Task InTurnAsync(Func<Task> publish)
    {
        await _turn.WaitAsync();
        try
        {
            await publish();
        }
        finally
        {
            _turn.Release();
        }
    }

    private void BeatIn(TimeSpan delay) => _beat.Change(delay, ProgressInterval);
}

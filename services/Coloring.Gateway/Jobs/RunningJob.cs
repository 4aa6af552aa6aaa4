using Coloring.Gateway.Pool;
using Coloring.Gateway.Telemetry;
using Coloring.Graphs;
using Coloring.Problems;
using Coloring.V1;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// One job on this gateway, stored or not. It runs the searches that its judge asks for, has the judge rule on all that
/// workers send, and publishes only what the judge then holds.
/// </summary>
internal sealed class RunningJob : ISearchJob, IDisposable
{
    private readonly Job _job;
    private readonly Problem _problem;
    private readonly Judge _judge;
    private readonly JobTelemetry _telemetry;
    private readonly JobPublisher _publisher;

    /// <param name="job">Where the job stands: new, or as its last holder left it.</param>
    /// <param name="assignment">What it asks for.</param>
    /// <param name="telemetry">Its metrics and span.</param>
    /// <param name="time">The source of time.</param>
    /// <param name="sink">Takes its events.</param>
    public RunningJob(Job job, Assignment assignment, JobTelemetry telemetry, TimeProvider time, EventSink sink)
    {
        _job = job;
        _problem = assignment.Problem;
        _judge = assignment.Judge;
        _telemetry = telemetry;
        Clock = new(job, time);
        _publisher = new(job, _judge.Standing, Clock, telemetry, time, sink);
    }

    public string JobId => _job.JobId;

    public required string Owner { get; init; }

    public SolveOptions Options => _job.Options;

    public TimeSpan? WorkerWait { get; init; }

    /// <summary>Nobody is left to read the result, so even the workers' last words go unchecked.</summary>
    public CancellationToken Abandoned { get; init; }

    public SearchClock Clock { get; }

    public bool IsOptimal => _judge.Standing.Optimal;

    /// <summary>
    /// Searches until the job is done, or until <paramref name="stop"/>, which gives the reason Canceled.
    /// </summary>
    public async Task<Ending> SearchAsync(ISearchPool pool, CancellationToken stop)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var beat = BeatAsync(stopping);
        try
        {
            await _publisher.UpdateAsync(_judge.Standing, worker: "");
            return await RunSearchesAsync(pool, stopping.Token);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            return new(StopReason.Canceled);
        }
        finally
        {
            _publisher.StopBeat();
            await beat;
        }
    }

    /// <summary>Publishes where the job stands, for its next holder to go on from.</summary>
    public Task PauseAsync(string waitingFor)
    {
        _publisher.Waiting(waitingFor);
        _publisher.Trying(0, 0);
        return _publisher.PublishProgressAsync();
    }

    public async Task FinishAsync(Ending ending)
    {
        var result = ResultMapping.ToFinished(_judge.Standing);
        result.StopReason = ending.Reason;
        result.Failure = ending.Failure?.Detail ?? "";
        result.Iterations = Clock.Iterations;
        result.Seed = Options.Seed;
        await _publisher.FinishAsync(result);
        _telemetry.Finished(ending.Reason);
    }

    public void Dispose() => _publisher.Dispose();

    int[]? ISearchJob.StartFor(Search search) => WorkGuard.Until(Abandoned).Run(() => _judge.StartFor(search));

    void ISearchJob.OnWaiting(string waitingFor)
    {
        _publisher.Waiting(waitingFor);
        _telemetry.Waiting();
    }

    void ISearchJob.OnRunning()
    {
        _publisher.Running();
        _telemetry.Running();
    }

    void ISearchJob.OnProgress(Search search, int tryingColors, long conflicts) =>
        _publisher.Trying(search.TryingColors(tryingColors), conflicts);

    async ValueTask<Ruling> ISearchJob.OnFindingAsync(Search search, Finding finding, string worker)
    {
        try
        {
            // A coloring is checked on both the caller's graph and the search's.
            var size = _problem.Size + search.Endpoints.Length;
            var ruling =
                await HeavyWork.RunAsync(size, WorkGuard.Until(Abandoned), () => _judge.RuleOn(search, finding));
            await _publisher.UpdateAsync(_judge.Standing, worker);
            return ruling;
        }
        catch (OperationCanceledException) when (Abandoned.IsCancellationRequested)
        {
            return Ruling.NoBetter;
        }
    }

    /// <summary>Progress that cannot be published ends the search, like any other event that cannot.</summary>
    private async Task BeatAsync(CancellationTokenSource search)
    {
        try
        {
            await _publisher.BeatAsync();
        }
        catch
        {
            await search.CancelAsync();
            throw;
        }
    }

    private async Task<Ending> RunSearchesAsync(ISearchPool pool, CancellationToken stop)
    {
        var limitMet = StopReason.Completed;
        var hasSearched = false;

        // A transform can be far larger than its graph.
        var isPlain = _problem is { Kind: Problems.ColoringKind.Vertex, Lists: null, Costs: null };
        var size = isPlain ? _problem.Size : HeavyWork.UnknownSize;
        while (await HeavyWork.RunAsync(size, WorkGuard.Until(stop), _judge.NextSearch) is { } search)
        {
            if (stop.IsCancellationRequested)
            {
                return new(StopReason.Canceled);
            }

            // Even with no time left, the first search brings a coloring, and a balancing one is still tried.
            if (Clock.TimeLeft == TimeSpan.Zero && hasSearched && search.BalancedVertices is null)
            {
                limitMet = StopReason.TimeLimit;
                continue;
            }

            hasSearched = true;
            var ending = await pool.RunAsync(search, this, stop);
            if (ending.Reason is StopReason.Canceled or StopReason.Failed)
            {
                return ending;
            }

            if (ending.Reason is StopReason.TimeLimit or StopReason.StallLimit or StopReason.IterationLimit)
            {
                limitMet = ending.Reason;
            }
        }

        return new(ResultMapping.ToStopReason(_judge.Standing, otherwise: limitMet));
    }
}

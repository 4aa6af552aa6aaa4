using Coloring.Problems;
using Coloring.V1;
using Grpc.Core;
using Polly;

namespace Coloring.Gateway.Pool;

/// <summary>One search from its request to its outcome: it runs the islands, and decides when they are done.</summary>
internal sealed class PooledSearch : IDisposable
{
    private static readonly TimeSpan OverrunCheckInterval = TimeSpan.FromSeconds(1);

    private readonly ResiliencePipeline? _retry;
    private readonly Lock _lock = new();

    // Fires when islands that wait for a worker should give up. Those that are searching go on.
    private readonly CancellationTokenSource _stopWaiting = new();

    // Fires when the islands that are searching should stop too.
    private readonly CancellationTokenSource _ended = new();
    private readonly TimeSpan _deadline;
    private readonly long? _iterationsLeft;
    private StopReason? _endReason;
    private StopReason? _islandReason;
    private Status? _failure;

    public PooledSearch(
        Search search, ISearchJob job, Scheduler scheduler, ResiliencePipeline? retry, PoolContext pool)
    {
        Search = search;
        Costs = CostPacking.Of(search);
        Job = job;
        Scheduler = scheduler;
        Pool = pool;
        Arrival = scheduler.NextArrival();
        Faults = new(pool);
        Archipelago = new(search, job);
        _retry = retry;

        var options = job.Options;
        var clock = job.Clock;
        _deadline = clock.Elapsed + (clock.TimeLeft * search.TimeShare);
        _iterationsLeft = options.HasMaxIterations ? Math.Max(options.MaxIterations - clock.Iterations, 0) : null;
        var isGreedy = options.Algorithm is Algorithm.Dsatur or Algorithm.Rlf or Algorithm.Dbg;
        IslandCount = isGreedy ? 1 : (int)Math.Max(Math.Min(options.Workers, _iterationsLeft ?? long.MaxValue), 1);
    }

    public Search Search { get; }

    public CostPacking? Costs { get; }

    public ISearchJob Job { get; }

    public Scheduler Scheduler { get; }

    public PoolContext Pool { get; }

    public long Arrival { get; }

    public int IslandCount { get; }

    public FaultHistory Faults { get; }

    public Archipelago Archipelago { get; }

    public CancellationToken Ended => _ended.Token;

    /// <summary>What is left of this search's share of the job's time.</summary>
    public TimeSpan TimeLeft => Job.Clock.TimeUntil(_deadline);

    /// <summary>
    /// Tries again, with jitter, until a fault is hopeless. <see cref="FaultHistory"/> does the counting.
    /// </summary>
    public static ResiliencePipeline CreateRetry(PoolContext pool) =>
        new ResiliencePipelineBuilder { TimeProvider = pool.Time }
            .AddRetry(new()
            {
                ShouldHandle = attempt =>
                    ValueTask.FromResult(attempt.Outcome.Exception is SearchFault { Kind: not FaultKind.Hopeless }),
                MaxRetryAttempts = int.MaxValue,
                BackoffType = DelayBackoffType.Exponential,
                UseJitter = true,
                Delay = TimeSpan.FromMilliseconds(50),
                MaxDelay = TimeSpan.FromSeconds(1),
                OnRetry = _ =>
                {
                    pool.Metrics?.SearchRetried();
                    return default;
                },
            })
            .Build();

    public async Task<Ending> RunAsync(CancellationToken stop)
    {
        await using (stop.Register(() => End(StopReason.Canceled)))
        await using (Pool.Time.CreateTimer(_ => EndIfOverrun(), null, OverrunCheckInterval, OverrunCheckInterval))
        {
            // An island joins the line once the one before has a place, so the line is as short for 4,096 as for one.
            List<Task> islands = [];
            for (var index = 0; index < IslandCount && !_stopWaiting.IsCancellationRequested; index++)
            {
                var share = (_iterationsLeft / IslandCount) + (index < _iterationsLeft % IslandCount ? 1 : 0);
                var island = new Island(this, index, share);
                islands.Add(RunAsync(island));
                await Task.WhenAny(island.Placed, islands[^1]);
            }

            await Task.WhenAll(islands);
        }

        var reason = _endReason ?? _islandReason ?? StopReason.Failed;
        return new(reason, reason == StopReason.Failed ? _failure : null);
    }

    /// <summary>Ends the search once nothing better can be found, which no one worker may know.</summary>
    public void EndIfOptimal()
    {
        if (Job.IsOptimal && (Search.HasCosts || !Search.RefinesResult))
        {
            End(StopReason.Optimal);
        }
    }

    public void Dispose()
    {
        Job.Clock.Stop();
        _stopWaiting.Dispose();
        _ended.Dispose();
        Archipelago.Dispose();
    }

    private async Task RunAsync(Island island)
    {
        try
        {
            StopReason? reason = null;
            while (reason is null)
            {
                reason = await AttemptAsync(island);
            }

            Conclude(reason.Value);
        }
        catch (OperationCanceledException error) when (error.CancellationToken == _stopWaiting.Token)
        {
            // The search was over before this island had a place.
        }
        catch (SearchFault fault)
        {
            // Islands that are still searching may yet bring the search to a good end.
            lock (_lock)
            {
                _failure ??= fault.Status;
            }

            await _stopWaiting.CancelAsync();
        }
        catch
        {
            End(StopReason.Failed);
            throw;
        }
    }

    private ValueTask<StopReason?> AttemptAsync(Island island) => _retry is null
        ? island.AttemptAsync(_stopWaiting.Token)
        : _retry.ExecuteAsync(island.AttemptAsync, _stopWaiting.Token);

    private void Conclude(StopReason reason)
    {
        // One island that has stalled, or used up its share, says nothing about those that are still searching.
        if (reason is not (StopReason.IterationLimit or StopReason.StallLimit or StopReason.Completed))
        {
            End(reason);
            return;
        }

        lock (_lock)
        {
            _islandReason = reason;
        }

        if (reason != StopReason.IterationLimit)
        {
            _stopWaiting.Cancel();
        }
    }

    /// <summary>
    /// Workers keep the time limit themselves. This is for one that hangs but still sends heartbeats.
    /// </summary>
    private void EndIfOverrun()
    {
        var slack = Pool.Options.HeartbeatTimeout;
        var isOverrun = slack != Timeout.InfiniteTimeSpan && Job.Clock.Elapsed - slack > _deadline;
        if (isOverrun && Archipelago.HasColoring)
        {
            End(StopReason.TimeLimit);
        }
    }

    private void End(StopReason reason)
    {
        lock (_lock)
        {
            _endReason ??= reason;
        }

        _ended.Cancel();
        _stopWaiting.Cancel();
    }
}

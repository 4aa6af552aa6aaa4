using Coloring.V1;
using Grpc.Core;
using Polly;

namespace Coloring.Gateway.Pool;

/// <summary>One search from its request to its outcome: it runs the islands, and decides when they are done.</summary>
internal sealed class PooledSearch : IDisposable
{
    private static readonly TimeSpan OverrunCheckInterval = TimeSpan.FromSeconds(1);

    private readonly ResiliencePipeline? _retry;
    private readonly SolveOptions _options;
    private readonly Lock _lock = new();

    // Closed, no island takes another place. Ended, the running ones stop too.
    private readonly CancellationTokenSource _closed = new();
    private readonly CancellationTokenSource _ended = new();
    private StopReason? _endReason;
    private StopReason? _islandReason;
    private Status? _failure;

    public PooledSearch(
        SearchRequest request, ISearchListener listener, Scheduler scheduler, ResiliencePipeline? retry,
        PoolContext pool)
    {
        (Request, Scheduler, _retry, Pool) = (request, scheduler, retry, pool);
        Ticket = scheduler.TakeTicket();
        Faults = new(pool);
        Archipelago = new(request, listener, pool.Time);
        _options = request.Options.Clone();
        _options.InitialColoring.Clear();
        _options.InitialColoring.Capacity = 0;

        var isGreedy = _options.Algorithm is Algorithm.Dsatur or Algorithm.Rlf or Algorithm.Dbg;
        IslandCount = isGreedy ? 1 : (int)Math.Max(Math.Min(_options.Workers, IterationsLeft ?? long.MaxValue), 1);
    }

    public SearchRequest Request { get; }

    public Scheduler Scheduler { get; }

    public PoolContext Pool { get; }

    public long Ticket { get; }

    public int IslandCount { get; }

    public FaultHistory Faults { get; }

    public Archipelago Archipelago { get; }

    public CancellationToken Ended => _ended.Token;

    private long? IterationsLeft =>
        _options.HasMaxIterations ? Math.Max(_options.MaxIterations - Request.Iterations, 0) : null;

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

    public async Task<SearchOutcome> RunAsync(CancellationToken stop)
    {
        await using (stop.Register(() => End(StopReason.Canceled)))
        await using (Pool.Time.CreateTimer(_ => EndIfOverrun(), null, OverrunCheckInterval, OverrunCheckInterval))
        {
            var islands = new Task[IslandCount];
            for (var index = 0; index < islands.Length; index++)
            {
                var share = (IterationsLeft / IslandCount) + (index < IterationsLeft % IslandCount ? 1 : 0);
                islands[index] = RunAsync(new Island(this, index, share));
            }

            await Task.WhenAll(islands);
        }

        var reason = _endReason ?? _islandReason ?? StopReason.Failed;
        var (colors, conflicts) = Archipelago.Findings.Result;
        return new()
        {
            StopReason = reason,
            Colors = colors,
            Conflicts = conflicts,
            Iterations = Archipelago.Iterations,
            Failure = reason == StopReason.Failed ? _failure : null,
        };
    }

    public SolveOptions CopyOptions() => _options.Clone();

    /// <summary>
    /// A fixed number of colors and balancing both leave a worker something to do after the bounds meet.
    /// </summary>
    public void EndIfOptimal()
    {
        if (Archipelago.Findings.IsOptimal && !_options.HasColors && Request.BalancedVertices is null)
        {
            End(StopReason.Optimal);
        }
    }

    public void Dispose()
    {
        _closed.Dispose();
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
                reason = await (_retry is null ? island.AttemptAsync(_closed.Token) : RetryAsync(_retry, island));
            }

            Conclude(reason.Value);
        }
        catch (OperationCanceledException error) when (error.CancellationToken == _closed.Token)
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

            await _closed.CancelAsync();
        }
        catch
        {
            End(StopReason.Failed);
            throw;
        }
    }

    private ValueTask<StopReason?> RetryAsync(ResiliencePipeline retry, Island island) =>
        retry.ExecuteAsync(island.AttemptAsync, _closed.Token);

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
            _closed.Cancel();
        }
    }

    /// <summary>
    /// Workers keep the time limit themselves. This is for one that hangs but still sends heartbeats.
    /// </summary>
    private void EndIfOverrun()
    {
        var slack = Pool.Options.HeartbeatTimeout;
        var isOverrun = slack != Timeout.InfiniteTimeSpan && Archipelago.Elapsed - slack > Request.TimeLimit;
        if (isOverrun && Archipelago.Findings.HasColoring)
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
        _closed.Cancel();
    }
}

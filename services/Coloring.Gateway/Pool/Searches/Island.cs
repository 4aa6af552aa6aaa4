using Coloring.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// One worker's share of a search. It outlives any worker: each attempt goes on from the best so far.
/// </summary>
/// <param name="search">The search that it is part of.</param>
/// <param name="index">Its number, from 0.</param>
/// <param name="iterationLimit">Its share of the search's iterations.</param>
internal sealed class Island(PooledSearch search, int index, long? iterationLimit)
{
    // An express run on a larger graph would be over before the graph had been sent and built.
    private const int MaxExpressSize = 1_000_000;

    // Whoever gets an elite goes over the whole graph, so large graphs send theirs more rarely.
    private const double EliteEdgesPerSecond = 10_000_000;

    // With a coloring in hand, a stopped worker has only its iteration count to add.
    private static readonly TimeSpan ShortGrace = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongGrace = TimeSpan.FromSeconds(2);

    private readonly SearchRequest _request = search.Request;
    private readonly PoolContext _pool = search.Pool;
    private readonly Archipelago _shared = search.Archipelago;
    private bool _hadExpressRun;
    private int _attempts;
    private long _iterations;

    private int EdgeCount => _request.Endpoints.Length / 2;

    private TimeSpan TimeLeft =>
        _request.TimeLimit > _shared.Elapsed ? _request.TimeLimit - _shared.Elapsed : TimeSpan.Zero;

    private bool NeedsResult =>
        _request.Options.HasColors || _request.BalancedVertices is not null || !_shared.Findings.HasColoring;

    /// <summary>Waits for a place, and searches there.</summary>
    /// <returns>Why the island is done, or null if it must go on elsewhere.</returns>
    /// <exception cref="SearchFault">The attempt failed.</exception>
    public async ValueTask<StopReason?> AttemptAsync(CancellationToken cancelWait)
    {
        cancelWait.ThrowIfCancellationRequested();
        var isSpent = TimeLeft == TimeSpan.Zero || _iterations >= iterationLimit;
        if (isSpent && _attempts > 0 && _shared.Findings.HasColoring)
        {
            return TimeLeft == TimeSpan.Zero ? StopReason.TimeLimit : StopReason.IterationLimit;
        }

        using var lease = await search.Scheduler.AcquireAsync(Demand(), _shared.WaitingAsync, cancelWait);
        try
        {
            var reason = await SearchOnAsync(lease);
            lease.Worker.Breaker.Record(succeeded: true);
            if (reason is null)
            {
                await _shared.WaitingAsync("a free worker");
            }

            return reason;
        }
        catch (SearchFault fault)
        {
            await _shared.WaitingAsync($"a worker to take over from {lease.Worker.Address}");
            throw search.Faults.Record(fault, lease);
        }
    }

    private Demand Demand() => search.Faults.Restrict(new()
    {
        Ticket = search.Ticket,
        VertexCount = _request.VertexCount,
        EdgeCount = EdgeCount,
        Threads = _request.Options.HasThreads ? _request.Options.Threads : null,
        WorkerWait = _request.WorkerWait,
        MayGoExpress = index == 0 && !_hadExpressRun && _pool.Options.ExpressTime > TimeSpan.Zero
            && (long)_request.VertexCount + EdgeCount <= MaxExpressSize,
    });

    private async Task<StopReason?> SearchOnAsync(Lease lease)
    {
        var isCutShort = lease.IsExpress && _pool.Options.ExpressTime < TimeLeft;
        _hadExpressRun |= lease.IsExpress;

        // The first attempt uses the caller's own seed and coloring, so that one island repeats from run to run.
        var isFirst = _attempts == 0 && index == 0;
        var start = Start(lease, isCutShort ? _pool.Options.ExpressTime : TimeLeft);
        StopReason reason;
        await using var call = new SearchCall(lease);
        await _shared.JoinAsync(call);
        try
        {
            call.Open(
                start, _request.Endpoints, () => isFirst ? _request.InitialColoring : _shared.Findings.StartingPoint);
            using var stopping = search.Ended.Register(() => call.Stop(NeedsResult ? LongGrace : ShortGrace));
            reason = await FollowAsync(call, isCutShort);
        }
        finally
        {
            _iterations += await _shared.LeaveAsync(call);
            _attempts += call.Started ? 1 : 0;
        }

        if (isCutShort && reason == StopReason.TimeLimit)
        {
            if (isFirst && iterationLimit is not null)
            {
                // Counted work promises the same coloring on every run, however busy the pool was. Start over.
                await _shared.ForgetAsync(_iterations);
                (_attempts, _iterations) = (0, 0);
            }

            return null;
        }

        // Canceled, though nobody here asked for it, is a draining worker handing the search back.
        return reason == StopReason.Canceled && !search.Ended.IsCancellationRequested ? null : reason;
    }

    private async Task<StopReason> FollowAsync(SearchCall call, bool isCutShort)
    {
        try
        {
            while (await call.ReadAsync() is var (message, values))
            {
                await _shared.ReceiveAsync(call, message, values, isCutShort);
                search.EndIfOptimal();
                if (message.Result is { } result)
                {
                    return result.StopReason;
                }
            }

            return StopReason.Canceled;
        }
        catch (BadMessageException error)
        {
            _pool.Metrics?.ColoringRejected();
            throw new SearchFault(FaultKind.Faulty, StatusCode.Internal, $"Worker {call.Worker} {error.Message}.");
        }
    }

    /// <summary>Islands learn from elites, the sooner the better. A lone one sends them as its result so far.</summary>
    private Duration? EliteInterval()
    {
        var least = search.IslandCount > 1 ? 0.05 : 1;
        var seconds = Math.Max((EdgeCount + (4.0 * _request.VertexCount)) / EliteEdgesPerSecond, least);
        return search.IslandCount > 1 || _request.Options.HasColors
            ? Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds))
            : null;
    }

    private Wire.Start Start(Lease lease, TimeSpan timeLimit)
    {
        var options = search.CopyOptions();
        options.TimeLimit = Duration.FromTimeSpan(timeLimit);
        options.Threads = lease.Threads;

        // Large odd steps keep these seeds apart from each other, and from those of a job with the next seed.
        options.Seed = unchecked(_request.Seed + (index * 0x1E3779B97F4A7C15) + (_attempts * 0x3F58476D1CE4E5B9));
        if (iterationLimit is { } limit)
        {
            options.MaxIterations = Math.Max(limit - _iterations, Math.Min(options.MaxIterations, 1));
        }

        var start = new Wire.Start
        {
            JobId = _request.JobId,
            GatewayId = _pool.GatewayId,
            VertexCount = _request.VertexCount,
            EdgeCount = EdgeCount,
            Options = options,
            EliteInterval = EliteInterval(),
        };
        if (_request.BalancedVertices is { } balanced)
        {
            start.BalancedVertices = balanced;
        }

        return start;
    }
}

using Coloring.Problems;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// One worker's share of a search. It outlives any worker: each attempt goes on from the best so far.
/// </summary>
/// <param name="parent">The search that it is part of.</param>
/// <param name="index">Its number, from 0.</param>
/// <param name="iterationLimit">Its share of the search's iterations.</param>
internal sealed class Island(PooledSearch parent, int index, long? iterationLimit)
{
    // An express run on a larger graph would be over before the graph had been sent and built.
    private const int MaxExpressSize = 1_000_000;

    // Whoever gets an elite goes over the whole graph, so large graphs send theirs more rarely.
    private const double EliteEdgesPerSecond = 10_000_000;

    // With a coloring in hand, a stopped worker has only its iteration count to add.
    private static readonly TimeSpan ShortGrace = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongGrace = TimeSpan.FromSeconds(2);

    private readonly Search _search = parent.Search;
    private readonly ISearchJob _job = parent.Job;
    private readonly PoolContext _pool = parent.Pool;
    private readonly Archipelago _shared = parent.Archipelago;
    private readonly TaskCompletionSource _placed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool _hadExpressRun;
    private int _attempts;
    private long _iterations;

    /// <summary>Completes when it first has a place that is no express run.</summary>
    public Task Placed => _placed.Task;

    private TimeSpan TimeLeft => parent.TimeLeft;

    private bool NeedsResult => _search.RefinesResult || !_shared.HasColoring;

    /// <summary>Waits for a place, and searches there.</summary>
    /// <returns>Why the island is done, or null if it must go on elsewhere.</returns>
    /// <exception cref="SearchFault">The attempt failed.</exception>
    public async ValueTask<StopReason?> AttemptAsync(CancellationToken cancelWait)
    {
        cancelWait.ThrowIfCancellationRequested();
        var isSpent = TimeLeft == TimeSpan.Zero || _iterations >= iterationLimit;
        if (isSpent && _attempts > 0 && _shared.HasColoring)
        {
            return TimeLeft == TimeSpan.Zero ? StopReason.TimeLimit : StopReason.IterationLimit;
        }

        using var booking = await parent.Scheduler.AcquireAsync(Demand(), _shared.WaitingAsync, cancelWait);
        if (!booking.IsExpress)
        {
            _placed.TrySetResult();
        }

        try
        {
            var reason = await SearchOnAsync(booking);
            booking.Worker.Breaker.Record(succeeded: true);
            if (reason is null)
            {
                await _shared.WaitingAsync("a free worker");
            }

            return reason;
        }
        catch (SearchFault fault)
        {
            await _shared.WaitingAsync($"a worker to take over from {booking.Worker.Address}");
            throw parent.Faults.Record(fault, booking);
        }
    }

    private Demand Demand() => parent.Faults.Restrict(new()
    {
        Owner = _job.Owner,
        Arrival = parent.Arrival,
        VertexCount = _search.VertexCount,
        EdgeCount = _search.EdgeCount,
        Costs = parent.Costs?.Terms,
        Threads = _job.Options.HasThreads ? _job.Options.Threads : null,
        WorkerWait = _job.WorkerWait,
        MayGoExpress = index == 0 && !_hadExpressRun && _pool.Options.ExpressTime > TimeSpan.Zero
            && (long)_search.VertexCount + _search.EdgeCount <= MaxExpressSize,
    });

    private async Task<StopReason?> SearchOnAsync(Booking booking)
    {
        var isCutShort = booking.IsExpress && _pool.Options.ExpressTime < TimeLeft;
        _hadExpressRun |= booking.IsExpress;

        // The first attempt uses the caller's own seed and coloring, so that one island repeats from run to run.
        var isFirst = _attempts == 0 && index == 0;
        var start = Start(booking, isCutShort ? _pool.Options.ExpressTime : TimeLeft);
        StopReason reason;
        await using var call = new SearchCall(booking);
        await _shared.JoinAsync(call, index);
        try
        {
            call.Open(
                start,
                (_search.Endpoints, parent.Costs?.Values ?? []),
                () => isFirst ? _search.InitialColoring : _job.StartFor(_search));
            using var stopping = parent.Ended.Register(() => call.Stop(NeedsResult ? LongGrace : ShortGrace));
            reason = await FollowAsync(call);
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
                _job.Clock.AddIterations(-_iterations);
                _attempts = 0;
                _iterations = 0;
            }

            return null;
        }

        // Canceled, though nobody here asked for it, is a draining worker handing the search back.
        return reason == StopReason.Canceled && !parent.Ended.IsCancellationRequested ? null : reason;
    }

    private async Task<StopReason> FollowAsync(SearchCall call)
    {
        try
        {
            while (await call.ReadAsync() is var (message, values))
            {
                await _shared.ReceiveAsync(call, message, values);
                parent.EndIfOptimal();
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
        var least = parent.IslandCount > 1 ? 0.05 : 1;
        var seconds = Math.Max((_search.EdgeCount + (4.0 * _search.VertexCount)) / EliteEdgesPerSecond, least);
        return !_search.HasCosts && (parent.IslandCount > 1 || _search.Colors is not null)
            ? Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds))
            : null;
    }

    private Wire.Start Start(Booking booking, TimeSpan timeLimit)
    {
        var start = WireMapping.ToStart(_search, _job);
        start.GatewayId = _pool.GatewayId;
        start.Costs = parent.Costs?.Terms;
        start.EliteInterval = EliteInterval();
        start.Role = Archipelago.RoleOf(index, parent.IslandCount);
        var options = start.Options;
        options.TimeLimit = Duration.FromTimeSpan(timeLimit);
        options.Threads = booking.Threads;

        // Large odd steps keep these seeds apart from each other, and from those of a job with the next seed.
        options.Seed = unchecked(_job.Options.Seed + (index * 0x1E3779B97F4A7C15) + (_attempts * 0x3F58476D1CE4E5B9));
        if (iterationLimit is { } limit)
        {
            options.MaxIterations = Math.Max(limit - _iterations, Math.Min(options.MaxIterations, 1));
        }

        return start;
    }
}

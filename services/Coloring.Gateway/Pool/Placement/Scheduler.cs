using Coloring.V1;
using Grpc.Core;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// Gives searches places on workers: owners in turn and each owner's searches in order, on the least loaded worker
/// with memory for the search.
/// Nobody knows beforehand which search is short, so when every place is taken a newcomer gets a brief express run on
/// one extra thread. A short search ends within it; a long one returns to its place in line with a first coloring.
/// </summary>
internal sealed class Scheduler(PoolContext pool)
{
    private static readonly TimeSpan ReviewInterval = TimeSpan.FromMilliseconds(500);

    private readonly Lock _lock = new();
    private readonly List<WorkerPlaces> _workers = [];
    private readonly List<Waiter> _line = [];
    private readonly FairTurns _turns = new();
    private long _arrivals;
    private bool _closed;

    public long NextArrival() => Interlocked.Increment(ref _arrivals);

    /// <summary>Keeps a worker in the pool, and connected, until <paramref name="stop"/>.</summary>
    public async Task KeepAsync(WorkerNode worker, CancellationToken stop)
    {
        var places = new WorkerPlaces(worker, pool);
        Change(() => _workers.Add(places));
        try
        {
            await worker.RunAsync(() => Change(null), stop);
        }
        finally
        {
            Change(() => _workers.Remove(places));
        }
    }

    public void SetRetired(WorkerNode worker, bool retired) => Change(() => worker.Retired = retired);

    public bool IsIdle(WorkerNode worker)
    {
        lock (_lock)
        {
            return !_workers.Exists(places => places.Worker == worker && !places.IsIdle);
        }
    }

    public List<T> Survey<T>(Func<WorkerPlaces, T> describe)
    {
        lock (_lock)
        {
            return _workers.ConvertAll(places => describe(places.Refresh()));
        }
    }

    /// <summary>Turns every waiting and later search away with an <see cref="ObjectDisposedException"/>.</summary>
    public void Close() => Change(() =>
    {
        _closed = true;
        _line.ForEach(waiter => waiter.Granted.Set());
    });

    /// <summary>Waits for a place, and tells <paramref name="onWaiting"/> each new reason for the wait.</summary>
    /// <exception cref="SearchFault">No worker is large enough, or there has been none for too long.</exception>
    public async Task<Booking> AcquireAsync(Demand demand, Func<string, Task> onWaiting, CancellationToken cancellation)
    {
        var waiter = new Waiter(demand, pool.Time.GetTimestamp());
        Change(() => _line.Insert(_line.FindLastIndex(other => other.Demand.Arrival <= demand.Arrival) + 1, waiter));
        try
        {
            for (string? told = null; Review(waiter) is { } reason; told = reason)
            {
                await (reason == told ? waiter.Granted.WaitAsync(ReviewInterval, cancellation) : onWaiting(reason));
            }

            return waiter.Booking!;
        }
        catch
        {
            Change(() => _line.Remove(waiter));
            waiter.Booking?.Dispose();
            throw;
        }
    }

    /// <returns>What the waiter is waiting for, or null once it has a place.</returns>
    private string? Review(Waiter waiter)
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_closed, this);
            if (waiter.Booking is not null)
            {
                return null;
            }

            var demand = waiter.Demand;
            var candidates = _workers.FindAll(places => places.Memory is null || places.Need(demand) <= places.Memory);
            if (candidates.Count == 0 && _workers.MaxBy(places => places.Memory) is { } largest)
            {
                var need = $"The graph needs {largest.Need(demand) >> 20:N0} MiB";
                var has = $"{largest.Memory >> 20:N0} MiB";
                throw SearchFault.Hopeless(
                    StatusCode.ResourceExhausted,
                    pool.Options.IsInProcess
                        ? $"{need}, and this process may use {has}. Solve it on a machine with more memory."
                        : $"{need}, and the largest worker has {has}. "
                            + "Add a larger worker, or raise a worker's --memory.");
            }

            if (candidates.Exists(places => places.State == WorkerState.Ready && !places.IsTooOldFor(demand)))
            {
                waiter.LastSawWorker = pool.Time.GetTimestamp();
                return "a free worker";
            }

            var example = candidates.Find(places => places.Problem is not null);
            var detail = (example, candidates.Find(places => places.IsTooOldFor(demand))) switch
            {
                (not null, _) => $"{example.Worker.Address} {example.Problem}",
                (_, { } old) => $"{old.Worker.Address} is too old to know costs, so upgrade it",
                _ => "none has connected",
            };
            return pool.Time.GetElapsedTime(waiter.LastSawWorker) >= demand.WorkerWait
                ? throw SearchFault.Hopeless(
                    StatusCode.Unavailable,
                    $"No worker was available for {demand.WorkerWait.Value.TotalSeconds:0.#} s: {detail}.")
                : $"a worker: {detail}";
        }
    }

    private void Change(Action? change)
    {
        lock (_lock)
        {
            change?.Invoke();
            if (_line.Count > 0 && !_closed)
            {
                var ready = _workers.FindAll(places => places.Refresh().State == WorkerState.Ready);
                GrantPlaces(ready);
                GrantExpressPlaces(ready);
                _line.RemoveAll(waiter => waiter.Booking is not null);
            }
        }
    }

    private void GrantPlaces(List<WorkerPlaces> ready)
    {
        var open = ready.FindAll(places => places.HasPlace);
        IEnumerable<Waiter> line = open.Count > 0 ? _turns.Order(_line, waiter => waiter.Demand.Owner) : [];
        foreach (var waiter in line.TakeWhile(_ => open.Count > 0))
        {
            var suitable = Suitable(waiter.Demand, open, ready);
            if (TryGrant(waiter, suitable, express: false))
            {
                _turns.Granted(waiter.Demand.Owner);
                open.RemoveAll(places => !places.HasPlace);
            }
            else
            {
                suitable.MaxBy(places => places.FreeMemory)?.Claim(waiter.Demand);
            }
        }
    }

    // Newest first, or a burst of long searches would hold up the short one that comes after it.
    private void GrantExpressPlaces(List<WorkerPlaces> ready)
    {
        var open = ready.FindAll(places => places.HasExpressPlace);
        for (var index = _line.Count - 1; index >= 0 && open.Count > 0; index--)
        {
            if (_line[index] is { Booking: null, Demand.MayGoExpress: true } waiter
                && TryGrant(waiter, Suitable(waiter.Demand, open, ready), express: true))
            {
                open.RemoveAll(places => !places.HasExpressPlace);
            }
        }
    }

    private static List<WorkerPlaces> Suitable(Demand demand, List<WorkerPlaces> open, List<WorkerPlaces> ready)
    {
        var hasChoice = demand.Avoid.Count > 0
            && ready.Exists(places => places.CouldRun(demand) && !demand.Avoid.Contains(places.Worker));
        return open.FindAll(places =>
            places.CouldRun(demand) && !places.Quarantines(demand)
            && !(hasChoice && demand.Avoid.Contains(places.Worker)));
    }

    private bool TryGrant(Waiter waiter, List<WorkerPlaces> suitable, bool express)
    {
        WorkerPlaces? best = null;
        foreach (var places in suitable)
        {
            if (places.HasMemoryFor(waiter.Demand) && (best is null || places.IsLessLoadedThan(best)))
            {
                best = places;
            }
        }

        if (best is null)
        {
            return false;
        }

        waiter.Booking = best.Grant(waiter.Demand, express, booking => Release(best, booking));
        waiter.Granted.Set();
        return true;
    }

    private void Release(WorkerPlaces places, Booking booking) => Change(() =>
    {
        if (places.Release(booking) && !booking.IsExpress)
        {
            _turns.Released(booking.Demand.Owner);
        }
    });

    private sealed class Waiter(Demand demand, long arrived)
    {
        public Demand Demand => demand;

        public Wire.Wakeup Granted { get; } = new();

        public Booking? Booking { get; set; }

        public long LastSawWorker { get; set; } = arrived;
    }
}

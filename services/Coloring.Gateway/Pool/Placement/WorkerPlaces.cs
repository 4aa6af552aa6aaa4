using Coloring.V1;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// What is taken and what is free on one worker. Only the <see cref="Scheduler"/> uses it, under its lock.
/// </summary>
internal sealed class WorkerPlaces(WorkerNode worker, PoolContext pool)
{
    private readonly List<Lease> _leases = [];
    private WorkerNode.Sighting _sighting = worker.Latest;
    private Demand? _claimant;
    private int _threads;
    private int _expressThreads;
    private long _memory;
    private long _lastGranted;

    public WorkerNode Worker => worker;

    public WorkerState State { get; private set; }

    public string? Problem =>
        _sighting.Problem ?? (worker.Breaker.IsOpen ? "keeps failing, and is being rested" : null);

    public bool IsIdle => _leases.Count == 0;

    public bool HasPlace => _threads + Status.OtherLoad.Threads < (long)Status.Threads * pool.Options.Oversubscription;

    public bool HasExpressPlace => _expressThreads < Status.Threads;

    public long FreeMemory => Status.Memory - Status.OtherLoad.Memory - _memory;

    /// <summary>Null until it has been heard from.</summary>
    public long? Memory => _sighting.Status?.Memory;

    private Wire.WatchStatusResponse Status => _sighting.Status!;

    private double Load => (_threads + _expressThreads + Status.OtherLoad.Threads) / (double)Status.Threads;

    /// <summary>Takes the worker's latest heartbeat, so that it holds still while searches are placed.</summary>
    public WorkerPlaces Refresh()
    {
        _sighting = worker.Latest;
        State = worker.StateAt(_sighting);
        _claimant = null;
        return this;
    }

    /// <summary>Equally loaded workers take turns.</summary>
    public bool IsLessLoadedThan(WorkerPlaces other) =>
        Load < other.Load || (Load == other.Load && _lastGranted < other._lastGranted);

    public long Need(Demand demand) => Status.MemoryCost.Of(demand.VertexCount, demand.EdgeCount);

    /// <summary>Whether it could run this island once its other searches have ended.</summary>
    public bool CouldRun(Demand demand) =>
        Need(demand) <= Status.Memory && !_leases.Exists(lease => lease.Demand.Ticket == demand.Ticket);

    public bool Quarantines(Demand demand) =>
        demand.Quarantine > TimeSpan.Zero
        && _leases.Exists(lease => pool.Time.GetElapsedTime(lease.Granted) < lease.Demand.Quarantine);

    /// <summary>
    /// Keeps room for a large search that waits for memory. Later ones may pass it only as far as they leave it that
    /// room, or a trickle of small searches would hold it off for ever.
    /// </summary>
    public void Claim(Demand demand) => _claimant ??= demand;

    public bool HasMemoryFor(Demand demand) =>
        Need(demand) <= FreeMemory
        && (_claimant is not { } first
            || _leases.Where(lease => lease.Demand.Ticket > first.Ticket).Sum(lease => lease.Memory)
                + Need(demand) + Need(first) <= Status.Memory);

    public Lease Grant(Demand demand, bool express, Action<Lease> release)
    {
        var lease = new Lease(release)
        {
            Demand = demand,
            Worker = worker,
            Link = _sighting.Link!,
            Threads = express ? 1 : Math.Min(demand.Threads ?? int.MaxValue, Status.Threads),
            Memory = Need(demand),
            IsExpress = express,
            Granted = _lastGranted = pool.Time.GetTimestamp(),
        };
        _leases.Add(lease);
        Count(lease, +1);
        return lease;
    }

    public void Release(Lease lease)
    {
        if (_leases.Remove(lease))
        {
            Count(lease, -1);
        }
    }

    public V1.Worker Describe() => new()
    {
        Address = worker.Address,
        State = State,
        Threads = _sighting.Status?.Threads ?? 0,
        VectorWidth = _sighting.Status?.VectorWidth ?? 0,
        Jobs = _leases.Count + (_sighting.Link is null ? 0 : Status.OtherLoad.Jobs),
    };

    private void Count(Lease lease, int sign)
    {
        (lease.IsExpress ? ref _expressThreads : ref _threads) += sign * lease.Threads;
        _memory += sign * lease.Memory;
    }
}

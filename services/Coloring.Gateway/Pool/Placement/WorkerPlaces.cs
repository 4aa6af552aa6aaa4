using Coloring.V1;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// What is taken and what is free on one worker. Only the <see cref="Scheduler"/> uses it, under its lock.
/// </summary>
internal sealed class WorkerPlaces(WorkerNode worker, PoolContext pool)
{
    private readonly List<Booking> _bookings = [];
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

    public bool IsIdle => _bookings.Count == 0;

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

    public long Need(Demand demand) =>
        Status.MemoryCost.Of(demand.VertexCount, demand.EdgeCount) + (demand.Costs?.ExtraMemory ?? 0);

    public bool IsTooOldFor(Demand demand) => demand.Costs is not null && _sighting.Status is { TakesCosts: false };

    /// <summary>Whether it could run this island once its other searches have ended.</summary>
    public bool CouldRun(Demand demand) =>
        Need(demand) <= Status.Memory && !IsTooOldFor(demand)
        && !_bookings.Exists(booking => booking.Demand.Arrival == demand.Arrival);

    public bool Quarantines(Demand demand) =>
        demand.Quarantine > TimeSpan.Zero
        && _bookings.Exists(booking => pool.Time.GetElapsedTime(booking.Granted) < booking.Demand.Quarantine);

    /// <summary>
    /// Sets memory aside for a large search that does not fit yet. Searches that came after it may still start here,
    /// but only if it would fit beside them. Otherwise a trickle of small searches would hold it off for ever.
    /// </summary>
    public void Claim(Demand demand) => _claimant ??= demand;

    public bool HasMemoryFor(Demand demand) =>
        Need(demand) <= FreeMemory
        && (_claimant is not { } first
            || _bookings.Where(booking => booking.Demand.Arrival > first.Arrival).Sum(booking => booking.Memory)
                + Need(demand) + Need(first) <= Status.Memory);

    public Booking Grant(Demand demand, bool express, Action<Booking> release)
    {
        var booking = new Booking(release)
        {
            Demand = demand,
            Worker = worker,
            Link = _sighting.Link!,
            Threads = express ? 1 : Math.Min(demand.Threads ?? int.MaxValue, Status.Threads),
            Memory = Need(demand),
            IsExpress = express,
            Granted = _lastGranted = pool.Time.GetTimestamp(),
        };
        _bookings.Add(booking);
        Count(booking, +1);
        return booking;
    }

    /// <returns>False if it was given back before.</returns>
    public bool Release(Booking booking)
    {
        var wasHeld = _bookings.Remove(booking);
        Count(booking, wasHeld ? -1 : 0);
        return wasHeld;
    }

    public V1.Worker Describe() => new()
    {
        Address = worker.Address,
        State = State,
        Threads = _sighting.Status?.Threads ?? 0,
        VectorWidth = _sighting.Status?.VectorWidth ?? 0,
        Jobs = _bookings.Count + (_sighting.Link is null ? 0 : Status.OtherLoad.Jobs),
    };

    private void Count(Booking booking, int sign)
    {
        (booking.IsExpress ? ref _expressThreads : ref _threads) += sign * booking.Threads;
        _memory += sign * booking.Memory;
    }
}

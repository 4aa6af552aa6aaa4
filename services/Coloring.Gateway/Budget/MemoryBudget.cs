using System.Diagnostics;

namespace Coloring.Gateway.Budget;

/// <summary>
/// Shares the gateway's memory among calls and running stored jobs, as <see cref="MemoryNeeds"/> estimates them. A call
/// that does not fit is refused, and a stored job waits. So that nobody can shut the others out, an eighth is kept for
/// small reservations, and the last sixteenth is open to neither large ones nor a key that has all the rest. The large
/// reservations of one key's calls, like those of all stored jobs, take at most half, unless there is only one.
/// Any thread may call it. Its one lock also guards the bytes of every <see cref="Reservation"/>.
/// </summary>
/// <param name="capacity">The bytes to share.</param>
/// <param name="hasKeys">Without keys all callers are one owner, who needs no share.</param>
internal sealed class MemoryBudget(long capacity, bool hasKeys)
{
    /// <summary>Room for a graph of about 100,000 edges, which is more than most requests bring.</summary>
    private const long MostSmallBytes = 4 << 20;

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Holdings> _owners = [];
    private readonly List<(Reservation Job, long Bytes, TaskCompletionSource Granted)> _waiting = [];
    private long _reserved;
    private long _ofLargeJobs;

    public long Capacity => capacity;

    public long Reserved => Volatile.Read(ref _reserved);

    /// <summary>The most that one call or job can ever hold.</summary>
    public long Largest => capacity - (capacity / 8);

    /// <summary>An empty reservation for a call.</summary>
    public Reservation Open(string owner) => new(this, owner, isJob: false);

    /// <summary>
    /// Waits until a stored job fits. The owner whose jobs hold the least goes first. A job that is larger than the
    /// budget, as one from another gateway may be, gets all that there is.
    /// </summary>
    /// <returns>A task that is complete at once if the job fits now, even if the token is canceled.</returns>
    public async Task<Reservation> ReserveForJobAsync(string owner, long bytes, CancellationToken token)
    {
        var job = new Reservation(this, owner, isJob: true);
        var granted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_lock)
        {
            _waiting.Add((job, Math.Min(bytes, Largest), granted));
            GrantWaiting();
        }

        try
        {
            await granted.Task.WaitAsync(token);
            return job;
        }
        catch (OperationCanceledException)
        {
            lock (_lock)
            {
                _waiting.RemoveAll(waiter => waiter.Job == job);
                Set(job, 0);
                GrantWaiting();
            }

            throw;
        }
    }

    /// <summary>
    /// Changes a reservation's size. One that does not fit loses what it had at the same moment, so that of several
    /// that grow side by side, one always gets through.
    /// </summary>
    public bool TryResize(Reservation reservation, long bytes)
    {
        lock (_lock)
        {
            var before = reservation.Bytes;
            var fits = bytes <= before || Fits(reservation, bytes);
            Set(reservation, fits ? bytes : 0);
            if (reservation.Bytes < before && _waiting.Count > 0)
            {
                GrantWaiting();
            }

            return fits;
        }
    }

    private bool IsLarge(long bytes) => bytes > Math.Min(MostSmallBytes, capacity / 64);

    private long IfLarge(long bytes) => IsLarge(bytes) ? bytes : 0;

    private bool Fits(Reservation reservation, long bytes)
    {
        var growth = bytes - reservation.Bytes;
        var owner = HoldingsOf(reservation);
        if (!IsLarge(bytes))
        {
            return _reserved + growth <= capacity && (!hasKeys || owner.All + growth <= capacity - (capacity / 16));
        }

        var beside = (reservation.IsJob ? _ofLargeJobs : owner.OfLargeCalls) - IfLarge(reservation.Bytes);
        var hasShare = reservation.IsJob || hasKeys;
        var isWithinShare = !hasShare || beside == 0 || beside + bytes <= capacity / 2;

        // Small reservations may use the last eighth, so a job's own watchers never keep it from starting.
        var ofLarge = _ofLargeJobs + _owners.Values.Sum(holdings => holdings.OfLargeCalls);
        var fitsAmongLarge = ofLarge - IfLarge(reservation.Bytes) + bytes <= Largest;
        return isWithinShare && fitsAmongLarge && _reserved + growth <= capacity - (capacity / 16);
    }

    private void Set(Reservation reservation, long bytes)
    {
        var growth = bytes - reservation.Bytes;
        var largeGrowth = IfLarge(bytes) - IfLarge(reservation.Bytes);
        var owner = HoldingsOf(reservation);
        owner.All += growth;
        if (reservation.IsJob)
        {
            owner.OfJobs += growth;
            _ofLargeJobs += largeGrowth;
        }
        else
        {
            owner.OfLargeCalls += largeGrowth;
        }

        reservation.Bytes = bytes;
        _reserved += growth;
        Debug.Assert(_reserved >= 0 && _reserved <= capacity, "The reservations add up to more than the budget.");
    }

    /// <summary>Only small jobs pass one that does not fit, or a large one might wait for ever.</summary>
    private void GrantWaiting()
    {
        while (true)
        {
            var inTurn = _waiting.OrderBy(waiter => HoldingsOf(waiter.Job).OfJobs).ToList();
            var firstLarge = inTurn.Find(waiter => IsLarge(waiter.Bytes)).Job;
            var next = inTurn.Find(waiter =>
                (waiter.Job == firstLarge || !IsLarge(waiter.Bytes)) && Fits(waiter.Job, waiter.Bytes));
            if (next.Job is null)
            {
                return;
            }

            _waiting.Remove(next);
            Set(next.Job, next.Bytes);
            next.Granted.SetResult();
        }
    }

    private Holdings HoldingsOf(Reservation reservation) =>
        _owners.TryGetValue(reservation.Owner, out var holdings) ? holdings : _owners[reservation.Owner] = new();

    private sealed class Holdings
    {
        public long All { get; set; }

        public long OfJobs { get; set; }

        public long OfLargeCalls { get; set; }
    }
}

using Coloring.Gateway.Pool;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Telemetry;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// Shares a gateway's places for stored jobs among their owners, so that the pool has every owner's jobs to choose
/// from. While there is room, jobs come oldest first. The last place goes to the owner whose turn it is. With none
/// left, a job that only waits makes way for that of an owner who holds fewer.
/// One caller at a time fills places, and any thread may free one.
/// </summary>
internal sealed class JobPlaces(IJobStore store, int count) : IDisposable
{
    /// <summary>How often a full gateway asks the store whether a job should make way.</summary>
    private static readonly TimeSpan ReviewInterval = TimeSpan.FromMilliseconds(100);

    private readonly SemaphoreSlim _free = new(count);

    // Both are guarded by a lock on the list, which is in the order of arrival.
    private readonly List<JobPlace> _taken = [];
    private readonly FairTurns _turns = new();

    /// <summary>Waits for a place and for a job to put there.</summary>
    public async Task<JobPlace> FillAsync(CancellationToken token)
    {
        IJobLease? lease = null;
        var hasPlace = false;
        try
        {
            while (!await _free.WaitAsync(ReviewInterval, token))
            {
                lease ??= await DisplaceAsync(token);
            }

            hasPlace = true;
            if (lease is null)
            {
                lease = await store.ClaimAsync(token);
                if (_free.CurrentCount == 0 && await ClaimAheadOfAsync(lease.Job.Owner, token) is { } ahead)
                {
                    await lease.DisposeAsync();
                    lease = ahead;
                }
            }

            return Take(lease);
        }
        catch
        {
            await (lease?.DisposeAsync() ?? default);
            if (hasPlace)
            {
                _free.Release();
            }

            throw;
        }
    }

    /// <summary>Gives a place back. A second time does nothing.</summary>
    public void Free(JobPlace place)
    {
        lock (_taken)
        {
            if (_taken.Remove(place))
            {
                _turns.Released(place.Owner);
                _free.Release();
            }
        }
    }

    public void Dispose() => _free.Dispose();

    private JobPlace Take(IJobLease lease)
    {
        var place = new JobPlace(lease);
        lock (_taken)
        {
            _taken.Add(place);
            _turns.Granted(place.Owner);
        }

        return place;
    }

    private Task<IJobLease?> ClaimAheadOfAsync(string owner, CancellationToken token) =>
        store.TryClaimAsync(owners => InTurn([owner, .. owners]).TakeWhile(other => other != owner), token);

    /// <summary>Claims a job in the stead of the latest waiting one of the owner who holds the most.</summary>
    private async Task<IJobLease?> DisplaceAsync(CancellationToken token)
    {
        Dictionary<string, int> held;
        JobPlace? spare;
        lock (_taken)
        {
            held = _taken.CountBy(place => place.Owner).ToDictionary();
            spare = _taken.Where(place => place.IsWaiting).Reverse().MaxBy(place => held[place.Owner]);
        }

        if (spare is null)
        {
            return null;
        }

        // With a difference of one, the two owners would only change places for ever.
        var lease = await store.TryClaimAsync(
            owners => InTurn(owners).Where(owner => held.GetValueOrDefault(owner) + 1 < held[spare.Owner]), token);
        if (lease is not null)
        {
            _ = spare.MakeWay.CancelAsync();
        }

        return lease;
    }

    private List<string> InTurn(IEnumerable<string> owners)
    {
        lock (_taken)
        {
            return [.. _turns.Order(owners.Distinct(), owner => owner)];
        }
    }
}

/// <summary>A stored job's stay on this gateway.</summary>
internal sealed class JobPlace(IJobLease lease)
{
    public IJobLease Lease => lease;

    public string Owner => lease.Job.Owner;

    /// <summary>Fires when the job is to go back to the store's queue.</summary>
    public CancellationTokenSource MakeWay { get; } = new();

    /// <summary>Set once the job has begun.</summary>
    public JobTelemetry? Telemetry { get; set; }

    public bool IsWaiting => Telemetry?.IsWaiting == true;
}

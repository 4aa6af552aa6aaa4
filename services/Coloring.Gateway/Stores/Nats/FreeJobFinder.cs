using System.Collections.Concurrent;
using System.Diagnostics;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>
/// Takes an owner's job ahead of its ticket. JetStream delivers tickets oldest first, and a work queue cannot have a
/// consumer for each owner beside the one that all releases share. So this reads the owner's tickets where they lie.
/// When such a job's ticket is delivered after all, it is offered to the job's holder like any other.
/// </summary>
internal sealed class FreeJobFinder(NatsParts parts)
{
    // An owner may have hundreds of held jobs in front of its free ones. They are looked at once a heartbeat.
    private readonly ConcurrentDictionary<string, (ulong Ticket, long Since)> _heldUpTo = new();

    /// <returns>Null if none of the owner's jobs is free.</returns>
    public async Task<NatsLease?> TakeOldestAsync(string owner, CancellationToken token)
    {
        var (after, since) = _heldUpTo.GetValueOrDefault(owner);
        if (Stopwatch.GetElapsedTime(since) >= parts.Session.Options.Heartbeat)
        {
            after = 0;
            since = Stopwatch.GetTimestamp();
        }

        var areAllHeld = true;
        while (await parts.Queue.PeekAsync(owner, after, token) is var (jobId, ticket))
        {
            after = ticket;
            var entry = await FindAsync(jobId, token);
            if (entry?.Value.Ticket != ticket || entry.Value.Job.HasEnded)
            {
                // It may be a job that is just being created, so the next search must not skip it.
                areAllHeld = false;
                continue;
            }

            var answer = await NatsLease.AskAsync(parts, entry.Value.Holder, ticket: null, token);
            if (areAllHeld)
            {
                _heldUpTo[owner] = (ticket, since);
            }

            if (answer == HolderAnswer.Silence)
            {
                // Each job of a frozen gateway would cost a wait. Their tickets come round by themselves.
                return null;
            }

            if (answer == HolderAnswer.Gone && await NatsLease.TryTakeAsync(parts, entry, token) is { } lease)
            {
                return lease;
            }
        }

        return null;
    }

    private async Task<Revised<JobEntry>?> FindAsync(string jobId, CancellationToken token)
    {
        try
        {
            return await parts.Entries.GetAsync(jobId, token);
        }
        catch (JobStoreException error) when (error.Fault == StoreFault.Damaged)
        {
            // Whoever is delivered its ticket reports it.
            return null;
        }
    }
}

using System.Text;
using Coloring.V1;
using Google.Protobuf;
using NATS.Client.Core;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>What comes of asking for a job's holder.</summary>
internal enum HolderAnswer
{
    Present,

    /// <summary>There is none: it has let go of the job, or its gateway has left NATS.</summary>
    Gone,

    /// <summary>It is frozen, or cannot be reached.</summary>
    Silence,
}

/// <summary>
/// The right to write one job: its id in the job's entry. Every write is a compare-and-set of that entry, so safety
/// rests on no clock. Renewing the ticket only keeps other gateways from taking the job.
/// </summary>
internal sealed class NatsLease : IJobLease
{
    // A long job's rows in the ledger grow by at least this share of its size, so that they are few.
    private const int LedgerStep = 4;

    // A holder that answers no sooner than this is taken for frozen. A dead one is known at once.
    private static readonly NatsSubOpts BriefWait = new() { Timeout = TimeSpan.FromSeconds(1) };

    private readonly NatsParts _parts;
    private readonly INatsSub<byte[]> _inbox;
    private readonly CancellationTokenSource _cancelRequested = new();
    private readonly CancellationTokenSource _lost = new();
    private readonly CancellationTokenSource _released;
    private readonly SemaphoreSlim _changed = new(0);
    private readonly string _id;
    private readonly Task _upkeep;
    private volatile Revised<JobEntry> _entry;
    private volatile string? _ackSubject;
    private Payload? _replacedCheckpoint;
    private int _disposed;

    // A commit that failed may have arrived all the same, and been shown to watchers. A later write from this lease
    // knows nothing of it, and would undo it. So only a new lease, which reads the entry afresh, may go on.
    private bool _isCommitInDoubt;

    private NatsLease(NatsParts parts, INatsSub<byte[]> inbox, Revised<JobEntry> entry, string? ackSubject)
    {
        _parts = parts;
        _inbox = inbox;
        _entry = entry;
        _ackSubject = ackSubject;
        _id = entry.Value.Holder;
        Job = entry.Value.Job;
        CancelRequested = _cancelRequested.Token;
        Lost = _lost.Token;
        Notice(entry.Value);
        _released = CancellationTokenSource.CreateLinkedTokenSource(parts.Session.Closing);
        _upkeep = Task.WhenAll(RenewAsync(_released.Token), AnswerAsync(_released.Token), FollowAsync(_released.Token));
    }

    public StoredJob Job { get; }

    public CancellationToken CancelRequested { get; }

    public CancellationToken Lost { get; }

    /// <summary>Makes a new lease the job's holder, whoever held it before.</summary>
    /// <returns>Null if the job has ended or is unknown.</returns>
    public static async Task<NatsLease?> TakeAsync(
        NatsParts parts, string jobId, Ticket? ticket, CancellationToken token)
    {
        var former = "";
        var lease = await BecomeHolderAsync(
            parts,
            id => parts.Entries.UpdateAsync(
                jobId,
                current =>
                {
                    former = current.Holder;
                    current.Holder = id;
                },
                token),
            ticket,
            token);
        await NudgeAsync(parts, former);
        return lease;
    }

    /// <summary>Makes a new lease the job's holder, unless its entry has changed since it was read.</summary>
    public static Task<NatsLease?> TryTakeAsync(NatsParts parts, Revised<JobEntry> entry, CancellationToken token) =>
        BecomeHolderAsync(
            parts,
            id => parts.Entries.TryPutAsync(entry.Value.With(copy => copy.Holder = id), entry.Revision, token),
            ticket: null,
            token);

    /// <summary>Tells a holder that someone else has changed its job's entry.</summary>
    public static Task NudgeAsync(NatsParts parts, string holder) =>
        holder.Length == 0 ? Task.CompletedTask : parts.Session.NotifyAsync(InboxOf(parts, holder), []);

    /// <summary>
    /// Asks whether a holder is there, and offers it its job's ticket, if any. JetStream also delivers tickets again
    /// after an election, and knows nothing of a takeover; neither is a reason to take a job from a live gateway.
    /// </summary>
    public static async Task<HolderAnswer> AskAsync(
        NatsParts parts, string holder, Ticket? ticket, CancellationToken token)
    {
        if (holder.Length == 0)
        {
            return HolderAnswer.Gone;
        }

        try
        {
            var answer = await parts.Session.Connection.RequestAsync<string, string>(
                InboxOf(parts, holder), ticket?.AckSubject, replyOpts: BriefWait, cancellationToken: token);
            return answer.HasNoResponders ? HolderAnswer.Gone : HolderAnswer.Present;
        }
        catch (Exception error) when (NatsErrors.IsFromNats(error, token))
        {
            return error is NatsNoRespondersException ? HolderAnswer.Gone : HolderAnswer.Silence;
        }
    }

    public async Task WriteAsync(StoredJob job, Event @event, Finished? checkpoint, CancellationToken token)
    {
        var current = _entry;
        if (_disposed != 0 || Lost.IsCancellationRequested || current.Value.Job.HasEnded)
        {
            throw new LeaseLostException(Job.Id);
        }

        if (_isCommitInDoubt)
        {
            throw new JobStoreException(
                StoreFault.Unavailable, "The job store (NATS) may or may not have taken the job's last change.");
        }

        var incarnation = current.Value.Incarnation;
        var sequence = current.Value.LastSequence;
        var lastEvent = current.Value.LastEvent;
        var written = current.Value.WrittenBytes;
        if (@event.Progress is null)
        {
            written = await _parts.Events.WrittenBytesAsync(current.Value, token) + Footprint.Of(@event);
            await _parts.Events.ArchiveLastAsync(current.Value, token);
            sequence = @event.Sequence;
            lastEvent = await _parts.Blobs.PutAsync(incarnation, @event.ToByteArray(), token);
        }

        var saved = job.HasCheckpoint ? current.Value.Checkpoint : null;
        if (checkpoint is not null)
        {
            saved = await _parts.Blobs.PutAsync(incarnation, checkpoint.ToByteArray(), token);
        }

        // The ledger needs a new row only at the end, or when the job has outgrown the last one.
        var counted = current.Value.CountedBytes;
        if (job.HasEnded || written > counted)
        {
            counted = job.HasEnded ? written : written + Math.Max(Footprint.Allowance(job), written / LedgerStep);
            await _parts.Ledger.AddAsync(LedgerRow.Of(current.Value.With(Change)), token);
        }

        // A queued job reports progress every second, and nothing in its record changes.
        if (@event.Progress is null || checkpoint is not null || !job.Equals(current.Value.Job))
        {
            _isCommitInDoubt = true;
            _entry = await CommitAsync(current, Change, token);
            _isCommitInDoubt = false;
        }

        await _parts.Events.AnnounceAsync(job.Id, @event);
        await TidyAsync(ReferenceEquals(saved, current.Value.Checkpoint) ? null : current.Value.Checkpoint, token);

        void Change(JobEntry entry)
        {
            entry.Job = job;
            entry.LastSequence = sequence;
            entry.LastEvent = lastEvent;
            entry.Checkpoint = saved;
            entry.WrittenBytes = written;
            entry.CountedBytes = counted;
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _disposed, 1) != 0)
        {
            return;
        }

        await _released.CancelAsync();
        await _upkeep.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _inbox.DisposeAsync().AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_ackSubject is { } ackSubject)
        {
            await _parts.Queue.HandBackAsync(ackSubject);
        }

        _released.Dispose();
        _changed.Dispose();
    }

    private static string InboxOf(NatsParts parts, string holder) => $"{parts.Session.Options.Prefix}.holders.{holder}";

    /// <summary>Listens under a new id, and then has that id written into the job's entry.</summary>
    private static async Task<NatsLease?> BecomeHolderAsync(
        NatsParts parts, Func<string, Task<Revised<JobEntry>?>> writeHolder, Ticket? ticket, CancellationToken token)
    {
        var id = Ids.NewStoreId();
        var inbox = await parts.Session.SubscribeAsync(InboxOf(parts, id), token);
        Revised<JobEntry>? entry = null;
        try
        {
            entry = await writeHolder(id);
            return entry is null ? null : new(parts, inbox, entry, ticket?.AckSubject);
        }
        finally
        {
            if (entry is null)
            {
                await inbox.DisposeAsync();
            }
        }
    }

    /// <summary>Removes what the write has made useless. The write itself stands, whatever happens here.</summary>
    /// <param name="replacedCheckpoint">It stays until the next write, for those who are reading it now.</param>
    /// <param name="token">Abandons the removal.</param>
    private async Task TidyAsync(Payload? replacedCheckpoint, CancellationToken token)
    {
        try
        {
            await _parts.Blobs.RemoveAsync(Interlocked.Exchange(ref _replacedCheckpoint, replacedCheckpoint), token);
            if (_entry.Value.Job.HasEnded)
            {
                await _parts.Queue.RemoveAsync(_entry.Value.Ticket, token);
                _ackSubject = null;
                await _parts.Blobs.RemoveAsync(replacedCheckpoint, token);
            }
        }
        catch (JobStoreException)
        {
            // Whoever is given an ended job's ticket discards it, and a sweep takes a deleted job's blobs.
        }
    }

    /// <summary>
    /// Others change only the holder, the ticket and the cancel flag, so the change is simply made again.
    /// </summary>
    private async Task<Revised<JobEntry>> CommitAsync(
        Revised<JobEntry> current, Action<JobEntry> change, CancellationToken token)
    {
        for (var conflicts = 0; ; conflicts++)
        {
            if (await _parts.Entries.TryPutAsync(current.Value.With(change), current.Revision, token) is { } written)
            {
                return written;
            }

            await JobEntries.BackOffAsync(conflicts, token);
            current = await RefreshAsync(token) ?? throw new LeaseLostException(Job.Id);
        }
    }

    /// <returns>The entry as it stands, or null if the job is no longer ours.</returns>
    private async Task<Revised<JobEntry>?> RefreshAsync(CancellationToken token)
    {
        var known = _entry;
        var read = await _parts.Entries.GetAsync(Job.Id, token);
        var latest = read?.Revision < known.Revision ? known : read;
        Notice(latest?.Value);
        return latest?.Value.Holder == _id ? latest : null;
    }

    // Callbacks run on the thread pool, since they may well dispose this lease.
    private void Notice(JobEntry? entry)
    {
        if (entry?.Holder != _id)
        {
            _ = _lost.CancelAsync();
        }
        else if (entry.CancelRequested)
        {
            _ = _cancelRequested.CancelAsync();
        }
    }

    private async Task RenewAsync(CancellationToken token)
    {
        using var timer = new PeriodicTimer(_parts.Session.Options.Heartbeat);
        while (await timer.WaitForNextTickAsync(token) && !Lost.IsCancellationRequested)
        {
            if (_ackSubject is { } ackSubject)
            {
                await _parts.Queue.RenewAsync(ackSubject);
            }
        }
    }

    private async Task AnswerAsync(CancellationToken token)
    {
        await foreach (var message in _inbox.Msgs.ReadAllAsync(token))
        {
            if (message.Data is [_, ..] ackSubject)
            {
                _ackSubject = Encoding.UTF8.GetString(ackSubject);
            }

            if (message.ReplyTo is { } asker)
            {
                await _parts.Session.NotifyAsync(asker, []);
            }
            else
            {
                _changed.Release();
            }
        }
    }

    private async Task FollowAsync(CancellationToken token)
    {
        while (!Lost.IsCancellationRequested)
        {
            await _changed.WaitAsync(_parts.Session.Options.Heartbeat, token);
            try
            {
                await RefreshAsync(token);
            }
            catch (JobStoreException)
            {
                // The holder learns of an outage from its next write.
            }
        }
    }
}

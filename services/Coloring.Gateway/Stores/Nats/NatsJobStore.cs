using Coloring.V1;
using Google.Protobuf;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>
/// Jobs on NATS JetStream, for any number of gateways. A job exists once its <see cref="JobEntry"/> does, and changes
/// only by a compare-and-set of it. Its ticket, rows, graph and blobs are written first, so a crash can leave litter
/// but never a job that lacks a part.
/// </summary>
internal sealed class NatsJobStore : IJobStore
{
    private const int ParallelReads = 32;

    // A ticket without a job is put off for longer each time: about three minutes in all.
    private const int MaxEmptyDeliveries = 60;
    private static readonly TimeSpan PostponeStep = TimeSpan.FromMilliseconds(100);

    private readonly NatsParts _parts;
    private readonly FreeJobFinder _finder;
    private readonly NatsSweeper _sweeper;
    private readonly TimeProvider _clock;
    private readonly ILogger _logger;

    public NatsJobStore(NatsOptions options, TimeProvider clock, ILogger<NatsJobStore> logger)
    {
        _clock = clock;
        _logger = logger;
        _parts = new(new(options, logger), clock);
        _finder = new(_parts);
        _sweeper = new(_parts, clock);
    }

    public async Task<StoredJob> CreateAsync(StoredJob job, PackedInput input, Event accepted, CancellationToken token)
    {
        if (await GetAsync(job.Id, token) is { } existing)
        {
            return existing;
        }

        var incarnation = Ids.NewStoreId();
        var written = Footprint.OfNewJob(input, accepted);
        var entry = new JobEntry
        {
            Job = job,
            Incarnation = incarnation,
            Input = await _parts.Blobs.PutAsync(incarnation, input.Request, token),
            Graph = NatsGraphs.PayloadOf(input.Graph),
            LastSequence = accepted.Sequence,
            LastEvent = await _parts.Blobs.PutAsync(incarnation, accepted.ToByteArray(), token),
            WrittenBytes = written,
            CountedBytes = written + Footprint.Allowance(job),
        };
        await Task.WhenAll(
            _parts.Graphs.KeepAsync(LedgerRow.Of(entry), input.Graph, token),
            _parts.Index.AddAsync(IndexedJob.Of(entry), _clock.GetUtcNow(), token));

        // A caller that leaves from here on would strand a ticket, which counts against its quota for minutes.
        token = CancellationToken.None;
        entry.Ticket = await _parts.Queue.AddAsync(job, token);
        for (var conflicts = 0; await _parts.Entries.TryPutAsync(entry, revision: 0, token) is null; conflicts++)
        {
            if (await _parts.Entries.GetAsync(job.Id, token) is { Value: var winner })
            {
                if (winner.Incarnation != incarnation)
                {
                    await _sweeper.RemoveRemainsAsync(entry, token);
                }

                return winner.Job;
            }

            await JobEntries.BackOffAsync(conflicts, token);
        }

        return job;
    }

    public async Task<StoredJob?> GetAsync(string jobId, CancellationToken token) =>
        (await _parts.Entries.GetAsync(jobId, token))?.Value.Job;

    public async Task<byte[]?> GetInputAsync(string jobId, CancellationToken token) =>
        await _parts.Entries.GetAsync(jobId, token) is { Value: var entry }
            ? await _parts.Entries.ReadPartAsync(entry, "the graph", () => ReadInputAsync(entry, token), token)
            : null;

    public async Task<Finished?> GetCheckpointAsync(string jobId, CancellationToken token)
    {
        // A newer checkpoint takes an older one's blob away, so each try starts from the entry as it then stands.
        for (var attempt = 0; attempt < JobEntries.ReadAttempts; attempt++)
        {
            await Task.Delay(attempt * JobEntries.ReadPause, token);
            if ((await _parts.Entries.GetAsync(jobId, token))?.Value.Checkpoint is not { } payload)
            {
                return null;
            }

            if (await _parts.Blobs.GetAsync(payload, token) is { } bytes)
            {
                return NatsRecords.Parse(Finished.Parser, bytes);
            }
        }

        throw new JobStoreException(
            StoreFault.Damaged, $"The job store (NATS) has lost the checkpoint of job {jobId}.");
    }

    public async Task<IReadOnlyList<StoredJob>> ListAsync(
        string owner, JobPosition? before, int count, CancellationToken token)
    {
        var rows = (await _parts.Index.ListAsync(owner, token))
            .Where(row => before is null || row.Position.CompareTo(before.Value) < 0)
            .OrderByDescending(row => row.Position);
        var jobs = new List<StoredJob>();
        foreach (var batch in rows.Chunk(Math.Clamp(count, 1, ParallelReads)).TakeWhile(_ => jobs.Count < count))
        {
            jobs.AddRange((await Task.WhenAll(batch.Select(row => ListedAsync(row, token)))).OfType<StoredJob>());
        }

        return [.. jobs.Take(count)];
    }

    public Task<(int All, int Owned)> CountUnfinishedAsync(string owner, CancellationToken token) =>
        _parts.Queue.CountAsync(owner, token);

    public Task<long> CountBytesAsync(string owner, IReadOnlyList<string> exceptGraphs, CancellationToken token) =>
        _parts.Ledger.CountBytesAsync(owner, exceptGraphs, token);

    public IAsyncEnumerable<Event> WatchAsync(string jobId, long afterSequence, CancellationToken token) =>
        _parts.Events.WatchAsync(jobId, afterSequence, token);

    public async Task<IJobLease> ClaimAsync(CancellationToken token)
    {
        while (true)
        {
            var ticket = await _parts.Queue.TakeAsync(token);
            try
            {
                if (await RedeemAsync(ticket, token) is { } lease)
                {
                    return lease;
                }
            }
            catch (JobStoreException error) when (error.Fault == StoreFault.Damaged)
            {
                // It comes round again after the ack wait, perhaps to a gateway of the version that wrote it.
                _logger.JobUnreadable(ticket.JobId, error.Message);
            }
            catch (OperationCanceledException)
            {
                await _parts.Queue.HandBackAsync(ticket.AckSubject);
                throw;
            }
        }
    }

    public async Task<IJobLease?> TryClaimAsync(OwnerChoice choose, CancellationToken token)
    {
        foreach (var owner in choose(await _parts.Queue.ListOwnersAsync(token)))
        {
            if (await _finder.TakeOldestAsync(owner, token) is { } lease)
            {
                return lease;
            }
        }

        return null;
    }

    public async Task<IJobLease?> TakeOverAsync(string jobId, CancellationToken token) =>
        await NatsLease.TakeAsync(_parts, jobId, ticket: null, token);

    public async Task RequestCancelAsync(string jobId, CancellationToken token)
    {
        var changed = await _parts.Entries.UpdateAsync(jobId, entry => entry.CancelRequested = true, token);
        if (changed is not null)
        {
            await NatsLease.NudgeAsync(_parts, changed.Value.Holder);
        }
    }

    public async Task DeleteAsync(string jobId, CancellationToken token)
    {
        if (await _parts.Entries.GetAsync(jobId, token) is { Value.Job.HasEnded: true } entry)
        {
            await _sweeper.RemoveAsync(entry, token);
        }
    }

    public Task<bool> DeleteDamagedAsync(string owner, string jobId, CancellationToken token) =>
        _sweeper.RemoveDamagedAsync(owner, jobId, token);

    public Task SweepAsync(DateTimeOffset jobsEndedBefore, DateTimeOffset uploadsPutBefore, CancellationToken token) =>
        _sweeper.SweepAsync(jobsEndedBefore, uploadsPutBefore, token);

    public Task PutUploadAsync(
        string owner, string graphId, StoredGraph graph, long quotaBytes, CancellationToken token) =>
        _parts.Uploads.PutAsync(owner, graphId, graph, quotaBytes, _clock.GetUtcNow(), token);

    public Task<byte[]?> GetUploadAsync(string owner, string graphId, CancellationToken token) =>
        _parts.Uploads.GetAsync(owner, graphId, token);

    public ValueTask DisposeAsync() => _parts.Session.DisposeAsync();

    private async Task<byte[]?> ReadInputAsync(JobEntry entry, CancellationToken token)
    {
        var input = await _parts.Blobs.GetAsync(entry.Input, token);
        return input is null || entry.Graph is null
            ? input
            : await _parts.Graphs.GetAsync(entry.Job.Owner, entry.Graph, prefix: input, token);
    }

    /// <returns>Null if the row is left over from a job that is gone.</returns>
    private async Task<StoredJob?> ListedAsync(IndexedJob row, CancellationToken token)
    {
        try
        {
            var entry = (await _parts.Entries.GetAsync(row.Position.JobId, token))?.Value;
            return entry?.Incarnation == row.Incarnation ? entry.Job : null;
        }
        catch (JobStoreException damage) when (damage.Fault == StoreFault.Damaged)
        {
            return StoredJob.Damaged(row.Owner, row.Position, damage);
        }
    }

    /// <returns>Null if the ticket's job is not for this gateway to run.</returns>
    private async Task<IJobLease?> RedeemAsync(Ticket ticket, CancellationToken token)
    {
        // An idle gateway is given a ticket a moment before its job's entry is written.
        var entry = await _parts.Entries.GetAsync(ticket.JobId, token);
        for (var wait = 1; entry is null && ticket.Deliveries == 1 && wait <= 64; wait *= 2)
        {
            await Task.Delay(wait, token);
            entry = await _parts.Entries.GetAsync(ticket.JobId, token);
        }

        if (entry?.Value.Ticket != ticket.Sequence)
        {
            await (ticket.Deliveries < MaxEmptyDeliveries
                ? _parts.Queue.PostponeAsync(ticket, PostponeStep * ticket.Deliveries)
                : _parts.Queue.DiscardAsync(ticket));
            return null;
        }

        if (entry.Value.Job.HasEnded)
        {
            await _parts.Queue.DiscardAsync(ticket);
            return null;
        }

        return await NatsLease.AskAsync(_parts, entry.Value.Holder, ticket, token) == HolderAnswer.Present
            ? null
            : await NatsLease.TakeAsync(_parts, ticket.JobId, ticket, token);
    }
}

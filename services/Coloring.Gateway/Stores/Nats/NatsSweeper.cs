namespace Coloring.Gateway.Stores.Nats;

/// <summary>Removes jobs, and mends what a crash between two steps has left. Any gateways may do so at once.</summary>
internal sealed class NatsSweeper(NatsParts parts, TimeProvider clock)
{
    /// <summary>Whatever is younger than this may belong to a write that is still under way.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromHours(1);

    public async Task SweepAsync(
        DateTimeOffset jobsEndedBefore, DateTimeOffset uploadsPutBefore, CancellationToken token)
    {
        var abandonedBefore = clock.GetUtcNow() - Grace;
        var ledger = await parts.Ledger.ListAsync(owner: null, token);
        var liveGroups = new HashSet<string>();
        foreach (var upload in await parts.Uploads.SweepAsync(uploadsPutBefore, token))
        {
            liveGroups.Add(upload.Keeper);
            if (!ledger.ContainsKey(upload.Keeper))
            {
                await parts.Ledger.AddAsync(upload, token);
            }
        }

        foreach (var row in await parts.Index.ListAsync(owner: null, token))
        {
            try
            {
                var counted = ledger.GetValueOrDefault(row.Incarnation);
                if (await SweepAsync(row, counted, jobsEndedBefore, abandonedBefore, token))
                {
                    liveGroups.Add(row.Incarnation);
                }
            }
            catch (JobStoreException error) when (error.Fault == StoreFault.Damaged)
            {
                // A later version may have written it. It stays, and does not hold up the rest.
                liveGroups.Add(row.Incarnation);
            }
        }

        var byLife = ledger.Values.ToLookup(row => liveGroups.Contains(row.Keeper));
        await parts.Ledger.SweepAsync(gone: byLife[false], abandonedBefore, token);
        liveGroups.UnionWith(await parts.Graphs.SweepAsync(users: byLife[true], token));
        await parts.Blobs.SweepAsync(liveGroups, abandonedBefore, token);
    }

    /// <summary>Removes an ended job. The entry goes first, so no reader sees half a job.</summary>
    public async Task RemoveAsync(Revised<JobEntry> entry, CancellationToken token)
    {
        await parts.Entries.RemoveAsync(entry, token);
        if ((await parts.Entries.GetAsync(entry.Value.Job.Id, token))?.Value.Incarnation != entry.Value.Incarnation)
        {
            await RemoveRemainsAsync(entry.Value, token);
        }
    }

    /// <summary>Removes all that belongs to an entry which is not in the bucket.</summary>
    public async Task RemoveRemainsAsync(JobEntry entry, CancellationToken token)
    {
        if (await parts.Queue.HasTicketAsync(entry, token))
        {
            await parts.Queue.RemoveAsync(entry.Ticket, token);
        }

        await parts.Blobs.RemoveAsync(entry.Input, token);
        await parts.Blobs.RemoveAsync(entry.Checkpoint, token);
        await parts.Events.RemoveBlobsAsync(entry, token);
        await parts.Graphs.ReleaseAsync(LedgerRow.Of(entry), token);
        await RemoveRowAsync(IndexedJob.Of(entry), token);
    }

    /// <summary>
    /// Removes a job whose entry cannot be read. Only the entry names its blobs and its ticket, so a later sweep takes
    /// the blobs, and whichever gateway is given the ticket discards it.
    /// </summary>
    public async Task<bool> RemoveDamagedAsync(string owner, string jobId, CancellationToken token)
    {
        var rows = (await parts.Index.ListAsync(owner, token)).Where(row => row.Position.JobId == jobId).ToList();
        if (rows.Count == 0 || !await parts.Entries.RemoveIfDamagedAsync(jobId, token))
        {
            return false;
        }

        var ledger = await parts.Ledger.ListAsync(owner, token);
        var counted = rows.Select(row => ledger.GetValueOrDefault(row.Incarnation)).OfType<LedgerRow>();
        await Task.WhenAll(counted.Select(user => parts.Graphs.ReleaseAsync(user, token)));
        await Task.WhenAll(rows.Select(row => RemoveRowAsync(row, token)));
        return true;
    }

    /// <returns>Whether the job remains.</returns>
    private async Task<bool> SweepAsync(
        IndexedJob row,
        LedgerRow? counted,
        DateTimeOffset endedBefore,
        DateTimeOffset abandonedBefore,
        CancellationToken token)
    {
        var entry = await parts.Entries.GetAsync(row.Position.JobId, token);
        if (entry?.Value.Incarnation != row.Incarnation)
        {
            if (!(await parts.Index.GetTimeAsync(row, token) < abandonedBefore))
            {
                return true;
            }

            await RemoveRowAsync(row, token);
            return false;
        }

        var job = entry.Value.Job;
        if (job.HasEnded && job.Summary.EndTime.ToDateTimeOffset() < endedBefore)
        {
            await RemoveAsync(entry, token);
            return false;
        }

        // Release 0.1.0 keeps no ledger, so its jobs are entered here.
        if (entry.Value.WrittenBytes == 0 && !(counted?.Sequence >= entry.Value.LastSequence))
        {
            var bytes = await parts.Events.WrittenBytesAsync(entry.Value, token) + Footprint.Allowance(job);
            await parts.Ledger.AddAsync(LedgerRow.Of(entry.Value) with { OwnBytes = bytes }, token);
        }

        // Streams that were restored from backups of different moments can leave a job that nothing would ever run.
        if (!job.HasEnded && !await parts.Queue.HasTicketAsync(entry.Value, token))
        {
            var ticket = await parts.Queue.AddAsync(job, token);
            await parts.Entries.TryPutAsync(entry.Value.With(copy => copy.Ticket = ticket), entry.Revision, token);
        }

        return true;
    }

    private async Task RemoveRowAsync(IndexedJob row, CancellationToken token)
    {
        await parts.Events.RemoveAsync(row.Incarnation, token);
        await parts.Index.RemoveAsync(row, token);
    }
}

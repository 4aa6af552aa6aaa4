using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>Uploaded graphs: a value in the bucket for each, under its owner.</summary>
internal sealed class NatsUploads(NatsBucket bucket, NatsBlobs blobs, NatsGraphs graphs)
{
    public async Task PutAsync(
        string owner, string graphId, StoredGraph graph, long quotaBytes, DateTimeOffset now, CancellationToken token)
    {
        var key = Key(owner, graphId);
        var upload = new Upload
        {
            Group = Ids.NewStoreId(),
            PutTime = now.ToTimestamp(),
            Graph = NatsGraphs.PayloadOf(graph),
        };
        await graphs.KeepAsync(LedgerRow.Of(owner, upload), graph, token);

        // An upload of the same id is replaced, since the same graph from another file has another reading.
        var replaced = await bucket.GetAsync(key, NatsRecords.Uploads, token);
        for (var tries = 0; await bucket.TryPutAsync(key, upload, replaced?.Revision ?? 0, token) is null; tries++)
        {
            await JobEntries.BackOffAsync(tries, token);
            replaced = await bucket.GetAsync(key, NatsRecords.Uploads, token);
        }

        if (replaced is not null && replaced.Value.Group != upload.Group)
        {
            await ReleaseAsync(key, replaced.Value, token);
        }

        var total = (long)graph.Bytes.Length;
        var others = (await ListAsync($"upload.{owner}", token)).Where(other => other.Key != key);
        foreach (var (otherKey, other) in others.OrderByDescending(other => other.Upload.Revision))
        {
            total += other.Value.Graph.Length;
            if (total > quotaBytes)
            {
                await TryRemoveAsync(otherKey, other, token);
            }
        }
    }

    public async Task<byte[]?> GetAsync(string owner, string graphId, CancellationToken token)
    {
        var key = Key(owner, graphId);
        var upload = await bucket.GetAsync(key, NatsRecords.Uploads, token);
        while (upload is not null)
        {
            if (await graphs.GetAsync(owner, upload.Value.Graph, prefix: [], token) is { } graph)
            {
                return graph;
            }

            // Either it has just been replaced, or its content is lost and the caller must upload it again.
            var later = await bucket.GetAsync(key, NatsRecords.Uploads, token);
            upload = later?.Revision > upload.Revision ? later : null;
        }

        return null;
    }

    /// <returns>The ledger's rows for the uploads that remain.</returns>
    public async Task<IReadOnlyList<LedgerRow>> SweepAsync(DateTimeOffset putBefore, CancellationToken token)
    {
        var kept = new List<LedgerRow>();
        foreach (var (key, upload) in await ListAsync("upload", token))
        {
            if (upload.Value.PutTime.ToDateTimeOffset() >= putBefore || !await TryRemoveAsync(key, upload, token))
            {
                kept.Add(RowOf(key, upload.Value));
            }
        }

        return kept;
    }

    private static string Key(string owner, string graphId) => $"upload.{owner}.{graphId}";

    private static LedgerRow RowOf(string key, Upload upload) => LedgerRow.Of(owner: key.Split('.')[1], upload);

    private async Task<List<(string Key, Revised<Upload> Upload)>> ListAsync(string parts, CancellationToken token)
    {
        var uploads = new List<(string, Revised<Upload>)>();
        var keys = await bucket.ListKeysAsync(parts, token);
        foreach (var key in keys.Where(key => !key.StartsWith(NatsGraphs.KeyPrefix, StringComparison.Ordinal)))
        {
            try
            {
                if (await bucket.GetAsync(key, NatsRecords.Uploads, token) is { } upload)
                {
                    uploads.Add((key, upload));
                }
            }
            catch (JobStoreException error) when (error.Fault == StoreFault.Damaged)
            {
                // One damaged upload must not stop every other upload and every sweep.
            }
        }

        return uploads;
    }

    /// <returns>False if the upload has been renewed meanwhile.</returns>
    private async Task<bool> TryRemoveAsync(string key, Revised<Upload> upload, CancellationToken token)
    {
        await bucket.RemoveAsync(key, upload.Revision, token);
        if ((await bucket.GetAsync(key, NatsRecords.Uploads, token))?.Value.Group == upload.Value.Group)
        {
            return false;
        }

        await ReleaseAsync(key, upload.Value, token);
        return true;
    }

    private async Task ReleaseAsync(string key, Upload upload, CancellationToken token)
    {
        // Only an upload from format version 1 has a blob of its own.
        await blobs.RemoveAsync(upload.Graph, token);
        await graphs.ReleaseAsync(RowOf(key, upload), token);
    }
}

using System.Collections.Concurrent;

namespace Coloring.Gateway.Stores.Nats;

internal sealed partial class Payload
{
    public bool IsShared => GraphDigest.Length > 0;
}

/// <summary>
/// The graphs that an owner's jobs and uploads share. Each has a value in the bucket, which names its blob. With no
/// transaction to lean on, the order of the steps keeps a graph from being removed under a new user:
/// a user first adds its row to the ledger, and then writes the value again; a remover first reads the value, then
/// finds no row, and removes only the revision that it read.
/// </summary>
internal sealed class NatsGraphs(NatsBucket bucket, NatsBlobs blobs, NatsLedger ledger)
{
    /// <summary>
    /// The values lie among the uploads, under a name that no owner has. A gateway of release 0.1.0 would take the
    /// blobs for litter, but it gives up its sweep at an upload that it cannot read.
    /// </summary>
    public const string KeyPrefix = "upload._graphs";

    private readonly ConcurrentDictionary<string, Task> _writes = new();

    /// <summary>What a user holds of a graph: a small one itself, and otherwise its digest.</summary>
    public static Payload PayloadOf(StoredGraph graph) =>
        NatsBlobs.Inline(graph.Bytes) ?? new() { Length = graph.Bytes.Length, GraphDigest = graph.Digest };

    /// <summary>Adds a user's row, and stores its graph unless it is there already.</summary>
    public async Task KeepAsync(LedgerRow user, StoredGraph graph, CancellationToken token)
    {
        await ledger.AddAsync(user, token);
        if (user.Graph == LedgerRow.NoGraph)
        {
            return;
        }

        // One at a time, or a burst of jobs with one new graph would each send it.
        var key = Key(user.Owner, user.Graph);
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        while (_writes.GetOrAdd(key, turn.Task) is var earlier && earlier != turn.Task)
        {
            await earlier.WaitAsync(token);
        }

        try
        {
            await WriteAsync(key, graph, token);
        }
        catch (Exception error)
            when (error is OperationCanceledException or JobStoreException { Fault: StoreFault.Full })
        {
            // Or each failed try would count against the owner until a sweep.
            await ledger.RemoveKeeperAsync(user, CancellationToken.None);
            throw;
        }
        finally
        {
            _writes.TryRemove(key, out _);
            turn.SetResult();
        }
    }

    /// <summary>Removes a user's rows, and its graph if it was the last.</summary>
    public async Task ReleaseAsync(LedgerRow user, CancellationToken token)
    {
        await ledger.RemoveKeeperAsync(user, token);
        if (user.Graph != LedgerRow.NoGraph)
        {
            await RemoveIfUnusedAsync(user.Owner, user.Graph, token);
        }
    }

    /// <summary>The graph's bytes, after some others. Null if it has been removed.</summary>
    public async Task<byte[]?> GetAsync(string owner, Payload graph, byte[] prefix, CancellationToken token) =>
        (graph.IsShared ? (await FindAsync(Key(owner, graph.GraphDigest), token))?.Value : graph) is { } content
            ? await blobs.GetAsync(content, prefix, token)
            : null;

    /// <returns>The blob groups of the graphs that remain, which are their digests.</returns>
    public async Task<IReadOnlyList<string>> SweepAsync(IEnumerable<LedgerRow> users, CancellationToken token)
    {
        var used = users.Select(user => Key(user.Owner, user.Graph)).ToHashSet();
        var kept = new List<string>();
        foreach (var key in await bucket.ListKeysAsync(KeyPrefix, token))
        {
            if (key.Split('.') is [.., var owner, var digest]
                && (used.Contains(key) || !await RemoveIfUnusedAsync(owner, digest, token)))
            {
                kept.Add(digest);
            }
        }

        return kept;
    }

    private static string Key(string owner, string digest) => $"{KeyPrefix}.{owner}.{digest}";

    private async Task WriteAsync(string key, StoredGraph graph, CancellationToken token)
    {
        Payload? sent = null;
        var current = await FindAsync(key, token);
        for (var conflicts = 0; ; conflicts++)
        {
            // A copy that is lost is replaced, for all of its users.
            var content = current?.Value is { } known && await blobs.ExistsAsync(known, token)
                ? known
                : sent ??= await blobs.PutAsync(graph.Digest, graph.Bytes, token);
            var revision = current?.Revision ?? 0;
            if (await bucket.TryPutAsync(key, content, revision, token) is not null)
            {
                return;
            }

            // Another user's write does as well as ours, since it too came after our row.
            await JobEntries.BackOffAsync(conflicts, token);
            current = await FindAsync(key, token);
            if (current?.Revision > revision)
            {
                await blobs.RemoveAsync(sent?.BlobName == current.Value?.BlobName ? null : sent, token);
                return;
            }
        }
    }

    /// <returns>Whether the graph is gone.</returns>
    private async Task<bool> RemoveIfUnusedAsync(string owner, string digest, CancellationToken token)
    {
        var key = Key(owner, digest);
        if (await FindAsync(key, token) is not { } read)
        {
            return true;
        }

        if (await ledger.HasUserAsync(owner, digest, token))
        {
            return false;
        }

        await bucket.RemoveAsync(key, read.Revision, token);
        var after = await FindAsync(key, token);
        if (after?.Value?.BlobName != read.Value?.BlobName)
        {
            await blobs.RemoveAsync(read.Value, token);
        }

        return after is null;
    }

    /// <returns>A revision without a value, if the value is damaged.</returns>
    private async Task<Revised<Payload?>?> FindAsync(string key, CancellationToken token)
    {
        if (await bucket.GetBytesAsync(key, token) is not { } bytes)
        {
            return null;
        }

        try
        {
            return new(NatsRecords.Payloads.Read(bytes.Value.Span), bytes.Revision);
        }
        catch (JobStoreException)
        {
            return new(null, bytes.Revision);
        }
    }
}

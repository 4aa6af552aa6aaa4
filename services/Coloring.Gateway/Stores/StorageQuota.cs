using System.Collections.Concurrent;
using Coloring.V1;

namespace Coloring.Gateway.Stores;

/// <summary>
/// The way into the store for new jobs and uploads, which it refuses when their owner has no room. A job that it has
/// admitted is never asked again, so it loses nothing. Any thread may call it.
/// </summary>
internal sealed class StorageQuota(IJobStore store, GatewayOptions options, TimeProvider time)
{
    // Counting goes through all of an owner's jobs. So one who is under half of the quota is counted again only after
    // this time, or after adding this share of the quota.
    private const int UncountedShare = 16;
    private static readonly TimeSpan CountLifetime = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<string, Account> _accounts = new();

    private long Quota => options.MaxStoragePerKey;

    /// <inheritdoc cref="IJobStore.CreateAsync"/>
    public async Task<StoredJob> CreateJobAsync(
        StoredJob job, PackedInput input, Event accepted, CancellationToken token)
    {
        var ownBytes = Footprint.OfNewJob(input, accepted) + Footprint.Allowance(job);
        using var write = await AdmitAsync(job.Owner, input.Graph, ownBytes, token);
        return await store.CreateAsync(job, input, accepted, token);
    }

    /// <inheritdoc cref="IJobStore.PutUploadAsync"/>
    public async Task PutUploadAsync(string owner, string graphId, StoredGraph graph, CancellationToken token)
    {
        using var write = await AdmitAsync(owner, graph, Footprint.Record, token);

        // Callers cannot delete uploads, so these must leave room for jobs.
        await store.PutUploadAsync(owner, graphId, graph, Math.Min(options.UploadQuota, Quota / 2), token);
    }

    private async Task<Write> AdmitAsync(string owner, StoredGraph graph, long ownBytes, CancellationToken token)
    {
        var account = _accounts.GetOrAdd(owner, _ => new());
        var write = new Write(account, graph, ownBytes);
        await account.Turn.WaitAsync(token);
        try
        {
            account.AddedSinceCount += write.Bytes;
            var isFarFromQuota = account.Counted < Quota / 2
                && account.AddedSinceCount < Quota / UncountedShare
                && time.GetElapsedTime(account.CountedAt) < CountLifetime;
            if (!isFarFromQuota)
            {
                account.Counted = await CountWithAsync(write, owner, token);
                account.CountedAt = time.GetTimestamp();
                account.AddedSinceCount = 0;
            }

            if (account.Counted > Quota)
            {
                throw ApiErrors.StorageQuotaExceeded(write.Bytes, account.Counted, Quota);
            }

            account.Writes[write] = true;
            return write;
        }
        finally
        {
            account.Turn.Release();
        }
    }

    /// <summary>What the owner keeps once this write, and the others that are under way, are in the store.</summary>
    private async Task<long> CountWithAsync(Write next, string owner, CancellationToken token)
    {
        // In this order, a write that ends meanwhile is counted once or twice, but never missed.
        List<Write> writes = [next, .. next.Account.Writes.Keys];
        var graphs = writes.Select(write => write.Graph).DistinctBy(graph => graph.Digest).ToList();
        var stored = await store.CountBytesAsync(owner, graphs.ConvertAll(graph => graph.Digest), token);
        return stored + graphs.Sum(graph => (long)graph.Bytes.Length) + writes.Sum(write => write.OwnBytes);
    }

    /// <summary>One owner's. Its figures are guarded by its turn.</summary>
    private sealed class Account
    {
        public SemaphoreSlim Turn { get; } = new(1);

        /// <summary>Those that are admitted, and not yet stored.</summary>
        public ConcurrentDictionary<Write, bool> Writes { get; } = new();

        public long Counted { get; set; } = long.MaxValue;

        public long CountedAt { get; set; }

        public long AddedSinceCount { get; set; }
    }

    private sealed class Write(Account account, StoredGraph graph, long ownBytes) : IDisposable
    {
        public Account Account => account;

        public StoredGraph Graph => graph;

        public long OwnBytes => ownBytes;

        public long Bytes => ownBytes + graph.Bytes.Length;

        public void Dispose() => account.Writes.TryRemove(this, out _);
    }
}

using System.Globalization;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>What one job or upload keeps. Its key says everything, so a count reads no values.</summary>
/// <param name="Owner">Whose it is.</param>
/// <param name="Graph">The digest of the shared graph that it uses, or <see cref="NoGraph"/>.</param>
/// <param name="Keeper">The job's incarnation, or the upload's group.</param>
/// <param name="Sequence">The job's latest event. Of a keeper's rows, the one with the highest counts.</param>
/// <param name="OwnBytes">What it counts for without the shared graph.</param>
/// <param name="GraphBytes">The size of that graph.</param>
internal sealed record LedgerRow(
    string Owner, string Graph, string Keeper, long Sequence, long OwnBytes, long GraphBytes)
{
    public const string NoGraph = "none";

    public string Key => $"ledger.{Owner}.{Graph}.{Keeper}.{Sequence}.{OwnBytes}.{GraphBytes}";

    public static LedgerRow Of(JobEntry entry) =>
        Of(entry.Job.Owner, entry.Incarnation, entry.LastSequence, entry.CountedBytes, entry.Graph);

    public static LedgerRow Of(string owner, Upload upload) =>
        Of(owner, upload.Group, 0, Footprint.Record, upload.Graph);

    public static LedgerRow Parse(string key)
    {
        var parts = key.Split('.');
        var numbers = Array.ConvertAll(parts[4..], part => long.Parse(part, CultureInfo.InvariantCulture));
        return new(parts[1], parts[2], parts[3], numbers[0], numbers[1], numbers[2]);
    }

    private static LedgerRow Of(string owner, string keeper, long sequence, long bytes, Payload? graph) =>
        graph is { IsShared: true }
            ? new(owner, graph.GraphDigest, keeper, sequence, bytes, graph.Length)
            : new(owner, NoGraph, keeper, sequence, bytes + (graph?.Length ?? 0), 0);
}

/// <summary>
/// Tells what each owner keeps, and who uses each shared graph. A row is added before what it stands for and removed
/// after it, so a crash can leave a row too many, which a sweep takes, but never one too few.
/// </summary>
internal sealed class NatsLedger(NatsBucket bucket, TimeProvider clock)
{
    public Task AddAsync(LedgerRow row, CancellationToken token) =>
        bucket.TryPutAsync(row.Key, clock.GetUtcNow().ToTimestamp(), revision: 0, token);

    /// <summary>Removes all the rows of a row's keeper.</summary>
    public Task RemoveKeeperAsync(LedgerRow row, CancellationToken token) =>
        bucket.RemoveAllAsync($"ledger.{row.Owner}.{row.Graph}.{row.Keeper}", token);

    public async Task<bool> HasUserAsync(string owner, string digest, CancellationToken token) =>
        (await bucket.ListKeysAsync($"ledger.{owner}.{digest}", token)).Any();

    /// <inheritdoc cref="IJobStore.CountBytesAsync"/>
    public async Task<long> CountBytesAsync(string owner, IEnumerable<string> exceptGraphs, CancellationToken token)
    {
        var rows = (await ListAsync(owner, token)).Values;
        var graphs = rows.ExceptBy(exceptGraphs, row => row.Graph);
        return rows.Sum(row => row.OwnBytes) + graphs.Sum(row => row.GraphBytes);
    }

    /// <summary>The row that counts for each keeper.</summary>
    /// <param name="owner">Null: everyone's.</param>
    /// <param name="token">Abandons the listing.</param>
    public async Task<Dictionary<string, LedgerRow>> ListAsync(string? owner, CancellationToken token) =>
        (await bucket.ListKeysAsync(owner is null ? "ledger" : $"ledger.{owner}", token))
        .Select(LedgerRow.Parse)
        .GroupBy(row => row.Keeper)
        .ToDictionary(rows => rows.Key, rows => rows.MaxBy(row => (row.Sequence, row.OwnBytes))!);

    /// <summary>Removes the rows of keepers that are gone, unless they are recent.</summary>
    public async Task SweepAsync(IEnumerable<LedgerRow> gone, DateTimeOffset addedBefore, CancellationToken token)
    {
        foreach (var row in gone)
        {
            if ((await bucket.GetAsync(row.Key, NatsRecords.Times, token))?.Value.ToDateTimeOffset() < addedBefore)
            {
                await RemoveKeeperAsync(row, token);
            }
        }
    }
}

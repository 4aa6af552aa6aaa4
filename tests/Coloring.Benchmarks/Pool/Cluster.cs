using Coloring.Client;
using Coloring.Testing;
using Coloring.V1;

namespace Coloring.Benchmarks.Pool;

/// <summary>A gateway and its workers, as real processes on loopback.</summary>
internal sealed class Cluster(ServerProcess gateway, ServerProcess[] workers) : IAsyncDisposable
{
    public ServerProcess Gateway => gateway;

    public IReadOnlyList<ServerProcess> Workers => workers;

    public ColoringClient Client { get; } = new(gateway.Url);

    /// <param name="workerCount">Workers to start beside the gateway. With 0, the gateway starts its own.</param>
    /// <param name="threads">The threads of each.</param>
    public static async Task<Cluster> StartAsync(int workerCount, int threads)
    {
        var workers = await Task.WhenAll(
            Enumerable.Range(0, workerCount).Select(_ => ColoringCommand.WorkerAsync("--threads", $"{threads}")));
        var cluster = new Cluster(
            await ColoringCommand.ServeAsync([.. workers.SelectMany(worker => new[] { "--worker", worker.Url })]),
            workers);
        await Eventually.HoldsAsync(
            async () => (await cluster.Client.ListWorkersAsync()).All(worker => worker.State == WorkerState.Ready));
        return cluster;
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Task.WhenAll(workers.Append(gateway).Select(server => server.DisposeAsync().AsTask()));
    }
}

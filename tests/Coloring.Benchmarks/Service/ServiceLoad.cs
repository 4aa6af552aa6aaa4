using Coloring.Client;
using Coloring.Testing;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Benchmarks.Service;

/// <summary>The calls that the service benchmark makes. Each checks its answer.</summary>
internal sealed class ServiceLoad(ServerProcess gateway, string? apiKey = null) : IDisposable
{
    private const int WatcherConnections = 100;

    /// <summary>The edges of a random graph that join an even vertex to an odd one.</summary>
    private static readonly TestGraph Bipartite =
        new(50, [.. TestGraph.Random(50, 0.3, seed: 1).Edges.Where(edge => (edge.U + edge.V) % 2 == 1)]);

    private static readonly TestGraph Hard = TestGraph.Random(500, 0.5, seed: 1);

    private readonly ColoringClient[] _clients =
    [
        .. Enumerable.Range(0, WatcherConnections)
            .Select(_ => new ColoringClient(gateway.Url, new() { ApiKey = apiKey })),
    ];

    public ServerProcess Gateway => gateway;

    public ColoringClient Client => _clients[0];

    public async Task SolveSmallAsync() => CheckSmall(await Client.ColorAsync(Source(Bipartite)));

    public async Task StoreSmallAsync() =>
        CheckSmall(await WatchAsync((await Client.CreateJobAsync(Source(Bipartite))).JobId, watcher: 0));

    /// <summary>Starts a job that keeps every core busy, at an even rate of iterations.</summary>
    public async Task<string> StartLongAsync(TimeSpan timeLimit, int workers = 1)
    {
        var options = new SolveOptions { TimeLimit = timeLimit.ToDuration(), Algorithm = Algorithm.Tabu, Seed = 1 };
        options.Workers = workers;
        return (await Client.CreateJobAsync(Source(Hard), options)).JobId;
    }

    /// <summary>Runs a job whose colorings are large, to its end.</summary>
    public async Task<string> StoreLargeAsync(int vertexCount)
    {
        var jobId = (await Client.CreateJobAsync(GraphSource.FromEdges([(0, 1)], vertexCount))).JobId;
        await WatchAsync(jobId, watcher: 0);
        return jobId;
    }

    /// <summary>Watches a job on a connection of its own, and reads nothing until the result is disposed.</summary>
    public async Task<IDisposable> StallAsync(string jobId)
    {
        var client = new ColoringClient(gateway.Url, new() { ApiKey = apiKey });
        await client.Stub.WatchJob(new() { JobId = jobId }).ResponseHeadersAsync;
        return client;
    }

    public async Task WaitUntilSearchingAsync(string jobId) =>
        await Client.WatchJobAsync(jobId).FirstAsync(next => next.Improved is not null);

    public async Task<Finished> WatchAsync(string jobId, int watcher) =>
        (await _clients[watcher % WatcherConnections].WatchJobAsync(jobId).LastAsync()).Finished;

    public void Dispose() => Array.ForEach(_clients, client => client.Dispose());

    private static GraphSource Source(TestGraph graph) => GraphSource.FromEdges(graph.Edges, graph.VertexCount);

    private static void CheckSmall(Finished result)
    {
        if (Bipartite.AssertValid(result.Colors) != 2 || !result.Optimal)
        {
            throw new InvalidOperationException($"Not an optimal coloring: {result}");
        }
    }
}

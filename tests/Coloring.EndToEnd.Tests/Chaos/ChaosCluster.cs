using System.Collections.Concurrent;

namespace Coloring.EndToEnd.Tests.Chaos;

/// <summary>The way from one gateway to one worker. Events name it, as their worker's address.</summary>
internal sealed record Route(ChaosGateway Gateway, ServerProcess Worker);

/// <summary>A gateway, with the proxies through which it reaches NATS and each worker.</summary>
internal sealed record ChaosGateway(ServerProcess Server, CuttingProxy? ToNats, List<CuttingProxy> ToWorkers);

/// <summary>Two workers, and one gateway on SQLite or any number on a NATS server.</summary>
internal sealed class ChaosCluster : IAsyncDisposable
{
    public static readonly string[] Keys = ["busy-key", "other-key"];

    /// <summary>Longer than a gateway waits for a silent worker, and than NATS waits for a silent gateway.</summary>
    public static readonly TimeSpan LongCut = TimeSpan.FromSeconds(5);

    // No real job meets so many kills. Few places for jobs make the keys' jobs displace each other.
    private static readonly string[] GatewayFlags =
    [
        "--api-keys", string.Join(',', Keys), "--max-attempts=1000", "--heartbeat-timeout=3s", "--nats-ack-wait=2s",
        "--max-active-jobs=3", "--oversubscription=1", "--express-time=100ms",
    ];

    private readonly List<ServerProcess> _servers = [];
    private readonly Dictionary<int, Route> _routesByPort = [];
    private readonly ConcurrentQueue<string> _earlierLogs = new();

    public NatsServer? Nats { get; private set; }

    public List<ChaosGateway> Gateways { get; } = [];

    /// <summary>All that the servers have written, in each of their lives.</summary>
    public IEnumerable<string> Logs => _earlierLogs.Concat(_servers.Select(server => $"{server.Process}"));

    public async Task StartAsync(string store, int gatewayCount)
    {
        Nats = store == "nats" ? await NatsServer.StartNewAsync() : null;
        List<ServerProcess> workers = [await StartAsync("worker", []), await StartAsync("worker", [])];
        while (Gateways.Count < gatewayCount)
        {
            var toNats = Nats is null ? null : new CuttingProxy(Nats.Url);
            var toWorkers = workers.ConvertAll(worker => new CuttingProxy(worker.Url));
            string[] storeFlags = toNats is null ? [] : ["--nats", toNats.Url];
            var addresses = string.Join(',', toWorkers.Select(proxy => proxy.Url));
            var server = await StartAsync("serve", [.. GatewayFlags, .. storeFlags, "--worker", addresses]);
            Gateways.Add(new(server, toNats, toWorkers));
            foreach (var (worker, proxy) in workers.Zip(toWorkers))
            {
                _routesByPort[new Uri(proxy.Url).Port] = new(Gateways[^1], worker);
            }
        }
    }

    public Route RouteTo(string workerAddress) => _routesByPort[new Uri(workerAddress).Port];

    /// <summary>Ends a server with SIGTERM or SIGKILL, and starts it again.</summary>
    public async Task RestartAsync(ServerProcess server, bool isOrderly)
    {
        Assert.False(server.Process.HasExited, $"It ended by itself: {server.Process}");
        if (isOrderly)
        {
            (await server.StopAsync()).Expect(0);
        }
        else
        {
            await server.KillAsync();
        }

        _earlierLogs.Enqueue($"{server.Process}");
        await server.RestartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var server in _servers)
        {
            await server.DisposeAsync();
        }

        foreach (var proxy in Gateways.SelectMany(gateway => gateway.ToWorkers.Append(gateway.ToNats)))
        {
            proxy?.Dispose();
        }

        await (Nats?.DisposeAsync() ?? default);
    }

    /// <summary>On an address of its own, or some connection could take its port while it is down.</summary>
    private async Task<ServerProcess> StartAsync(string command, string[] flags)
    {
        _servers.Add(await ServerProcess.StartAsync(
            ColoringCommand.Path, command, ["--host", $"{Loopback.NewAddress()}", .. flags]));
        return _servers[^1];
    }
}

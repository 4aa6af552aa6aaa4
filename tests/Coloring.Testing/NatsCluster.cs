using System.Net;

namespace Coloring.Testing;

/// <summary>Three <see cref="NatsServer"/>s that replicate to each other.</summary>
public sealed class NatsCluster : IAsyncDisposable
{
    private NatsCluster()
    {
        var routes = Enumerable.Range(0, 3).Select(_ => Loopback.NewEndPoint()).ToList();
        Nodes = [.. routes.Select((route, i) => new NatsServer { Configuration = Configure(route, i) })];

        string Configure(IPEndPoint route, int i) => $$"""
            server_name: node{{i}}
            cluster {
              name: test
              listen: "{{route}}"
              routes: [{{string.Join(", ", routes.Select(peer => $"\"nats://{peer}\""))}}]
            }
            """;
    }

    public IReadOnlyList<NatsServer> Nodes { get; }

    /// <summary>Every node, as <c>--nats</c> takes them.</summary>
    public string Urls => string.Join(',', Nodes.Select(node => node.Url));

    /// <summary>Starts the nodes, and waits until they have elected a leader.</summary>
    public static async Task<NatsCluster> StartAsync()
    {
        var cluster = new NatsCluster();
        try
        {
            await Task.WhenAll(cluster.Nodes.Select(node => node.StartAsync()));
            await await Task.WhenAny(cluster.Nodes.Select(node => node.Process.Error.WaitForAsync("metadata leader")));
            return cluster;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    /// <summary>The node that was last elected to lead a stream, by the time in each node's log.</summary>
    public NatsServer LeaderOf(string stream) => Nodes.MaxBy(
        node => node.Process.Error.Lines
            .Where(line => line.Contains($"new stream leader for '$G > {stream}'", StringComparison.Ordinal))
            .Select(line => line[line.IndexOf(' ', StringComparison.Ordinal)..])
            .LastOrDefault(""),
        StringComparer.Ordinal)!;

    public async ValueTask DisposeAsync()
    {
        foreach (var node in Nodes)
        {
            await node.DisposeAsync();
        }
    }
}

using Coloring.Gateway.Stores;
using Coloring.Gateway.Stores.Nats;
using Coloring.Testing;
using Microsoft.Extensions.Logging.Abstractions;
using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Coloring.Gateway.Tests.Stores;

/// <summary>The contract on three replicas, with each gateway connected to a different node.</summary>
public sealed class NatsClusterJobStoreTests(NatsClusterJobStoreTests.SharedCluster shared)
    : JobStoreContract, IClassFixture<NatsClusterJobStoreTests.SharedCluster>
{
    private readonly string _prefix = Ids.NewStoreId();
    private int _opened;

    private protected override bool IsShared => true;

    private protected override async Task DamageAsync(string jobId)
    {
        await using var admin = new NatsConnection(new() { Url = (await shared.StartAsync()).Nodes[0].Url });
        await new NatsJSContext(admin).PublishAsync(
            $"$KV.{_prefix}_state.job.{jobId}", new byte[] { 2 }, cancellationToken: Token);
    }

    private protected override async Task DamageGraphsAsync()
    {
        await using var admin = new NatsConnection(new() { Url = (await shared.StartAsync()).Nodes[0].Url });
        await new NatsJSContext(admin).PurgeStreamAsync($"OBJ_{_prefix}_blobs", new(), Token);
    }

    private protected override async Task<IJobStore> OpenAsync()
    {
        SlowAttribute.SkipUnlessAsked();
        var nodes = (await shared.StartAsync()).Nodes;
        var options = new NatsOptions([new(nodes[_opened++ % nodes.Count].Url)])
        {
            Prefix = _prefix,
            AckWait = TimeSpan.FromSeconds(3),
        };
        return new NatsJobStore(options, TimeProvider.System, NullLogger<NatsJobStore>.Instance);
    }

    /// <summary>Started by the first test and not by the runner, since only a test can be skipped.</summary>
    public sealed class SharedCluster : IAsyncDisposable
    {
        private Task<NatsCluster>? _cluster;

        public Task<NatsCluster> StartAsync() => _cluster ??= NatsCluster.StartAsync();

        public async ValueTask DisposeAsync()
        {
            if (_cluster is { IsCompletedSuccessfully: true })
            {
                await (await _cluster).DisposeAsync();
            }
        }
    }
}

using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;
using NATS.Client.KeyValueStore;
using NATS.Client.ObjectStore;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>The four streams that the store is made of. It uses nothing that NATS 2.9 lacks.</summary>
internal sealed record NatsStreams(
    INatsJSStream Queue,
    INatsJSConsumer QueueConsumer,
    INatsJSStream Events,
    INatsKVStore State,
    INatsJSStream StateStream,
    INatsObjStore Blobs,
    INatsJSStream BlobStream)
{
    /// <summary>Opens the streams and creates those that are missing. An operator's changes to them are kept.</summary>
    public static async Task<NatsStreams> OpenAsync(
        INatsJSContext jetStream, NatsOptions options, CancellationToken token)
    {
        var prefix = options.Prefix;
        var (stateBucket, blobBucket) = ($"{prefix}_state", $"{prefix}_blobs");
        var replicas = options.Replicas ?? (string.IsNullOrEmpty(jetStream.Connection.ServerInfo?.Cluster) ? 1 : 3);
        var (buckets, objectStores) = (new NatsKVContext(jetStream), new NatsObjContext(jetStream));

        // A stream that reaches a limit refuses what is new. By default it would drop what is old.
        var queueConfig = new StreamConfig($"{prefix}_queue", [$"{prefix}.queue.>"])
        {
            Retention = StreamConfigRetention.Workqueue,
            Discard = StreamConfigDiscard.New,
            NumReplicas = replicas,
        };
        var eventsConfig = new StreamConfig($"{prefix}_events", [$"{prefix}.events.>"])
        {
            MaxMsgsPerSubject = 1,
            Discard = StreamConfigDiscard.New,
            NumReplicas = replicas,
        };
        var streams = await Task.WhenAll(
            OpenOrCreateAsync(queueConfig.Name!, () => jetStream.CreateStreamAsync(queueConfig, token)),
            OpenOrCreateAsync(eventsConfig.Name!, () => jetStream.CreateStreamAsync(eventsConfig, token)),
            OpenOrCreateAsync(
                $"KV_{stateBucket}",
                () => buckets.CreateStoreAsync(new NatsKVConfig(stateBucket) { NumberOfReplicas = replicas }, token)),
            OpenOrCreateAsync(
                $"OBJ_{blobBucket}",
                () => objectStores.CreateObjectStoreAsync(
                    new NatsObjConfig(blobBucket) { NumberOfReplicas = replicas }, token)));

        var consumer = await streams[0].CreateOrUpdateConsumerAsync(
            new("gateways") { AckWait = options.AckWait, MaxAckPending = -1, MaxDeliver = -1 }, token);
        return new(
            streams[0],
            consumer,
            streams[1],
            await buckets.GetStoreAsync(stateBucket, token),
            streams[2],
            await objectStores.GetObjectStoreAsync(blobBucket, token),
            streams[3]);

        async Task<INatsJSStream> OpenOrCreateAsync<T>(string name, Func<ValueTask<T>> create)
        {
            try
            {
                return await jetStream.GetStreamAsync(name, cancellationToken: token);
            }
            catch (NatsJSApiException error) when (error.Error.ErrCode == NatsErrors.StreamNotFound)
            {
                await create();
                return await jetStream.GetStreamAsync(name, cancellationToken: token);
            }
        }
    }
}

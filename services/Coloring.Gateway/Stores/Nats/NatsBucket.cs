using Google.Protobuf;
using NATS.Client.KeyValueStore;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>A value in the key-value bucket, with the revision that a change to it must name.</summary>
internal sealed record Revised<T>(T Value, ulong Revision);

/// <summary>The key-value bucket. Its compare-and-set is the store's only way to agree on anything.</summary>
internal sealed class NatsBucket(NatsSession session)
{
    private readonly string _subjectPrefix = $"$KV.{session.Options.Prefix}_state.";

    public async Task<Revised<T>?> GetAsync<T>(string key, RecordReader<T> reader, CancellationToken token)
        where T : IMessage<T> =>
        await GetBytesAsync(key, token) is { } bytes ? new(reader.Read(bytes.Value.Span), bytes.Revision) : null;

    public async Task<Revised<ReadOnlyMemory<byte>>?> GetBytesAsync(string key, CancellationToken token) =>
        await session.ReadLastAsync(streams => streams.StateStream, _subjectPrefix + key, token)
            is { Data.IsEmpty: false } message
            ? new(message.Data, message.Seq)
            : null;

    /// <summary>Writes a key if it is still at a revision; 0 means absent.</summary>
    /// <returns>
    /// The new revision, or null if the key has changed, perhaps through an earlier try of this call.
    /// </returns>
    public Task<ulong?> TryPutAsync(string key, IMessage record, ulong revision, CancellationToken token)
    {
        var value = record.ToRecord();
        return session.RunAsync<ulong?>(
            async streams => await streams.State.TryUpdateAsync(key, value, revision, cancellationToken: token) switch
            {
                { Success: true } written => written.Value,
                { Error: NatsKVWrongLastRevisionException } => null,
                var failed => throw failed.Error,
            },
            token);
    }

    /// <summary>
    /// Removes a key unless it has changed since a revision. Unlike a KV delete, it leaves no marker.
    /// </summary>
    public Task RemoveAsync(string key, ulong revision, CancellationToken token) => session.PurgeAsync(
        streams => streams.StateStream, new() { Filter = _subjectPrefix + key, Seq = revision + 1 }, token);

    /// <summary>Removes the keys that begin with some whole parts.</summary>
    public Task RemoveAllAsync(string parts, CancellationToken token) =>
        session.PurgeAsync(streams => streams.StateStream, new() { Filter = $"{_subjectPrefix}{parts}.>" }, token);

    /// <summary>The keys that begin with some whole parts.</summary>
    public async Task<IEnumerable<string>> ListKeysAsync(string parts, CancellationToken token) =>
        (await session.ListSubjectsAsync(streams => streams.StateStream, $"{_subjectPrefix}{parts}.>", token))
        .Keys.Select(subject => subject[_subjectPrefix.Length..]);
}

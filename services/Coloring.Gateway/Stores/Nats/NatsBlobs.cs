using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using Google.Protobuf;
using NATS.Client.ObjectStore;
using NATS.Client.ObjectStore.Models;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>
/// The object store, for what is too large for a message. A blob is written once under a new name, GROUP.RANDOM, and
/// only then referred to, so no writer can disturb another's.
/// </summary>
internal sealed class NatsBlobs(NatsSession session)
{
    // A job's record carries up to four payloads, and is rewritten every second.
    private const int MaxInlineBytes = 8 * 1024;
    private const int ChunkBytes = 512 * 1024;
    private const double SlowestBytesPerSecond = 2e6;

    private readonly string _subjectPrefix = $"$O.{session.Options.Prefix}_blobs.";

    /// <returns>Null if the bytes are too many to hold in place.</returns>
    public static Payload? Inline(ReadOnlyMemory<byte> bytes) => bytes.Length <= MaxInlineBytes
        ? new() { Length = bytes.Length, Inline = ByteString.CopyFrom(bytes.Span) }
        : null;

    /// <param name="group">The job or graph that the blob lives as long as.</param>
    /// <param name="bytes">What to keep.</param>
    /// <param name="token">Abandons the write.</param>
    public async Task<Payload> PutAsync(string group, ReadOnlyMemory<byte> bytes, CancellationToken token)
    {
        if (Inline(bytes) is { } inline)
        {
            return inline;
        }

        var array = MemoryMarshal.TryGetArray(bytes, out var segment) ? segment : new(bytes.ToArray());
        var chunking = new MetaDataOptions { MaxChunkSize = ChunkBytes };
        var blob = await session.RunAsync(
            streams => streams.Blobs.PutAsync(
                new ObjectMetadata { Name = $"{group}.{Ids.NewStoreId()}", Options = chunking },
                new MemoryStream(array.Array!, array.Offset, array.Count, writable: false),
                cancellationToken: token),
            token);
        return new() { Length = bytes.Length, BlobName = blob.Name };
    }

    /// <returns>Null if the blob has been removed.</returns>
    public Task<byte[]?> GetAsync(Payload payload, CancellationToken token) => GetAsync(payload, prefix: [], token);

    /// <summary>The payload's bytes after some others, so that joining them takes no second copy.</summary>
    /// <returns>Null if the blob has been removed.</returns>
    public async Task<byte[]?> GetAsync(Payload payload, byte[] prefix, CancellationToken token) =>
        payload.BlobName is not [_, ..] name ? [.. prefix, .. payload.Inline.Span] : await session.RunAsync<byte[]?>(
            async streams =>
            {
                // The client waits for ever for chunks that a dead server or a removal has taken away.
                using var deadline = CancellationTokenSource.CreateLinkedTokenSource(token);
                deadline.CancelAfter(TimeSpan.FromSeconds(8 + (payload.Length / SlowestBytesPerSecond)));
                var bytes = GC.AllocateUninitializedArray<byte>(prefix.Length + payload.Length);
                prefix.CopyTo(bytes, 0);
                try
                {
                    var rest = new MemoryStream(bytes, prefix.Length, payload.Length);
                    var blob = await streams.Blobs.GetAsync(name, rest, cancellationToken: deadline.Token);
                    return blob.Size == (ulong)payload.Length ? bytes : null;
                }
                catch (NatsObjNotFoundException)
                {
                    return null;
                }
            },
            token);

    public async Task<bool> ExistsAsync(Payload payload, CancellationToken token) =>
        await FindAsync(payload.BlobName, token) is { Deleted: false };

    public async Task RemoveAsync(Payload? payload, CancellationToken token)
    {
        if (payload?.BlobName is [_, ..] name && await FindAsync(name, token) is { } blob)
        {
            await RemoveAsync(blob, token);
        }
    }

    /// <summary>
    /// Removes what writers left behind when they died: blobs of no live group, and chunks of no blob.
    /// </summary>
    public async Task SweepAsync(IReadOnlySet<string> liveGroups, DateTimeOffset writtenBefore, CancellationToken token)
    {
        var strayChunks = (await ListAsync("C", token)).ToHashSet();
        foreach (var encodedName in await ListAsync("M", token))
        {
            var name = Encoding.UTF8.GetString(Base64Url.DecodeFromChars(encodedName));
            if (await FindAsync(name, token) is { } blob)
            {
                strayChunks.Remove(blob.Nuid!);
                if (!liveGroups.Contains(name.Split('.')[0]) && blob.MTime < writtenBefore)
                {
                    await RemoveAsync(blob, token);
                }
            }
        }

        foreach (var id in strayChunks)
        {
            var last = await session.ReadLastAsync(streams => streams.BlobStream, $"{_subjectPrefix}C.{id}", token);
            if (last?.Time < writtenBefore)
            {
                await PurgeAsync($"C.{id}", token);
            }
        }
    }

    private Task<ObjectMetadata?> FindAsync(string name, CancellationToken token) => session.RunAsync<ObjectMetadata?>(
        async streams =>
        {
            try
            {
                return await streams.Blobs.GetInfoAsync(name, showDeleted: true, token);
            }
            catch (NatsObjNotFoundException)
            {
                return null;
            }
        },
        token);

    /// <summary>The client's own delete leaves a marker for ever, so this purges the blob's two subjects.</summary>
    private async Task RemoveAsync(ObjectMetadata blob, CancellationToken token)
    {
        var encodedName = Convert.ToBase64String(Encoding.UTF8.GetBytes(blob.Name)).Replace('+', '-').Replace('/', '_');
        await PurgeAsync($"M.{encodedName}", token);
        await PurgeAsync($"C.{blob.Nuid}", token);
    }

    private Task PurgeAsync(string subject, CancellationToken token) =>
        session.PurgeAsync(streams => streams.BlobStream, new() { Filter = _subjectPrefix + subject }, token);

    private async Task<IEnumerable<string>> ListAsync(string kind, CancellationToken token) =>
        (await session.ListSubjectsAsync(streams => streams.BlobStream, $"{_subjectPrefix}{kind}.>", token))
        .Keys.Select(subject => subject[(subject.LastIndexOf('.') + 1)..]);
}

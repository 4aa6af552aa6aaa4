using Coloring.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Coloring.Client;

/// <summary>Turns a graph into what a request can carry, by uploading it if it is large.</summary>
internal sealed class GraphSender(Connection connection, bool alwaysUpload = false)
{
    private const int ChunkBytes = 1 << 20;

    // An endpoint takes at most five bytes, and an even count keeps each edge in one piece.
    private const int ChunkEndpoints = 200_000;

    /// <summary>The gateway's answer, once a graph has been uploaded.</summary>
    public UploadGraphResponse? Uploaded { get; private set; }

    public async Task<Graph> SendAsync(EdgeList edges, CancellationToken cancellation)
    {
        if (edges.Endpoints.Count <= ChunkEndpoints && !alwaysUpload)
        {
            return new() { Edges = edges };
        }

        var pieces = edges.Endpoints.Chunk(ChunkEndpoints).DefaultIfEmpty([]).Select(
            endpoints => new UploadGraphRequest
            {
                Edges = new() { VertexCount = edges.VertexCount, Endpoints = { endpoints } },
            });
        return await UploadAsync(pieces.ToAsyncEnumerable(), cancellation).ConfigureAwait(false);
    }

    public async Task<Graph> SendAsync(
        Stream content, GraphFile settings, IProgress<long>? progress, CancellationToken cancellation)
    {
        var buffer = new byte[ChunkBytes];
        var first = settings.Clone();
        first.Content = await ReadChunkAsync().ConfigureAwait(false);
        return first.Content.Length < ChunkBytes && !alwaysUpload
            ? new() { File = first }
            : await UploadAsync(ReadPiecesAsync(), cancellation).ConfigureAwait(false);

        async Task<ByteString> ReadChunkAsync() => ByteString.CopyFrom(
            buffer,
            0,
            await content.ReadAtLeastAsync(buffer, ChunkBytes, false, cancellation).ConfigureAwait(false));

        async IAsyncEnumerable<UploadGraphRequest> ReadPiecesAsync()
        {
            var (piece, sent) = (first, 0L);
            do
            {
                yield return new() { File = piece };
                sent += piece.Content.Length;
                progress?.Report(sent);
                piece = new() { Content = await ReadChunkAsync().ConfigureAwait(false) };
            }
            while (!piece.Content.IsEmpty);
        }
    }

    private async Task<Graph> UploadAsync(IAsyncEnumerable<UploadGraphRequest> pieces, CancellationToken cancellation)
    {
        // Disposal aborts an unfinished call, so a file that fails halfway is never taken for a whole one.
        using var call = connection.Stub.UploadGraph(cancellationToken: cancellation);
        try
        {
            await foreach (var piece in pieces.ConfigureAwait(false))
            {
                await call.RequestStream.WriteAsync(piece, cancellation).ConfigureAwait(false);
            }

            await call.RequestStream.CompleteAsync().ConfigureAwait(false);
        }
        catch (RpcException)
        {
            // The call has ended early. Its response says why.
        }

        Uploaded = await connection.AwaitAsync(call.ResponseAsync, cancellation).ConfigureAwait(false);
        return new() { GraphId = Uploaded.GraphId };
    }
}

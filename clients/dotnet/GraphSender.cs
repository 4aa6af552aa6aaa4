using Coloring.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Coloring.Client;

/// <summary>Turns a graph into what a request can carry, by uploading it if it is large.</summary>
/// <param name="connection">The gateway.</param>
/// <param name="alwaysUpload">Upload a small graph too.</param>
/// <param name="inspects">Have a file inspected, and send nothing else.</param>
internal sealed class GraphSender(Connection connection, bool alwaysUpload = false, bool inspects = false)
{
    private const int ChunkBytes = 1 << 20;

    // An endpoint takes at most five bytes, and an even count keeps each edge in one piece.
    private const int ChunkEndpoints = 200_000;

    /// <summary>An uploaded file keeps its edges' values, since the constraints use them.</summary>
    public bool KeepsValues { get; init; }

    /// <summary>The gateway's answer, once a graph has been uploaded.</summary>
    public UploadGraphResponse? Uploaded { get; private set; }

    /// <summary>The gateway's answer, once a file has been inspected.</summary>
    public InspectGraphResponse? Inspected { get; private set; }

    public async Task<Graph> SendAsync(EdgeList edges, CancellationToken cancellation)
    {
        if (inspects || (edges.Endpoints.Count <= ChunkEndpoints && !alwaysUpload))
        {
            return new() { Edges = edges };
        }

        var pieces = edges.Endpoints.Chunk(ChunkEndpoints).DefaultIfEmpty([]).Select(
            (endpoints, index) => new UploadGraphRequest
            {
                Edges = new()
                {
                    VertexCount = edges.VertexCount,
                    Endpoints = { endpoints },
                    Values = { edges.Values.Skip(index * (ChunkEndpoints / 2)).Take(ChunkEndpoints / 2) },
                },
            });
        return await UploadAsync(pieces.ToAsyncEnumerable(), cancellation).ConfigureAwait(false);
    }

    public async Task<Graph> SendAsync(
        Stream content, GraphFile settings, IProgress<long>? progress, CancellationToken cancellation)
    {
        var buffer = new byte[ChunkBytes];
        var first = settings.Clone();
        first.Content = await ReadChunkAsync().ConfigureAwait(false);
        if (inspects)
        {
            var call = connection.Stub.InspectGraph(cancellationToken: cancellation);
            var pieces = ReadPiecesAsync().Select(piece => new InspectGraphRequest { File = piece.File });
            Inspected = await StreamAsync(call, pieces, cancellation).ConfigureAwait(false);
            return new();
        }

        // An older gateway ignores these settings. An upload shows that before any job has the wrong graph.
        var needsReading = ChoosesReading(settings);
        if (first.Content.Length < ChunkBytes && !alwaysUpload && !needsReading)
        {
            return new() { File = first };
        }

        first.KeepValues |= KeepsValues;
        var graph = await UploadAsync(ReadPiecesAsync(), cancellation).ConfigureAwait(false);
        return needsReading && Uploaded?.Reading is null
            ? throw new ColoringException(
                StatusCode.FailedPrecondition,
                "This gateway is too old to choose a file's columns, layout, sheet, names or values. Upgrade it.")
            : graph;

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

    private static bool ChoosesReading(GraphFile file) => file.KeepValues || string.Concat(
        file.Layout, file.SourceColumn, file.TargetColumn, file.GroupColumn, file.MemberColumn, file.WeightColumn,
        file.Sheet, file.NameAttribute).Length > 0;

    private async Task<Graph> UploadAsync(IAsyncEnumerable<UploadGraphRequest> pieces, CancellationToken cancellation)
    {
        var call = connection.Stub.UploadGraph(cancellationToken: cancellation);
        Uploaded = await StreamAsync(call, pieces, cancellation).ConfigureAwait(false);
        return new() { GraphId = Uploaded.GraphId };
    }

    private async Task<TResponse> StreamAsync<TRequest, TResponse>(
        AsyncClientStreamingCall<TRequest, TResponse> opened,
        IAsyncEnumerable<TRequest> pieces,
        CancellationToken cancellation)
    {
        // Disposal aborts an unfinished call, so a file that fails halfway is never taken for a whole one.
        using var call = opened;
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

        return await connection.AwaitAsync(call.ResponseAsync, cancellation).ConfigureAwait(false);
    }
}

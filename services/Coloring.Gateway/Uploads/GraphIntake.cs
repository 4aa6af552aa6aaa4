using Coloring.Gateway.Budget;
using Coloring.Gateway.Security;
using Coloring.Gateway.Stores;
using Coloring.Graphs;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Uploads;

/// <summary>
/// Turns what callers send into a graph: edges, a file, an upload in pieces, or an earlier upload's id.
/// </summary>
internal sealed class GraphIntake(IJobStore store, StorageQuota quota, GatewayOptions options, TimeProvider time)
    : IDisposable
{
    private const int GraphIdLength = 64;

    /// <summary>An upload's size is known only once it is in memory, so only a few are fetched at a time.</summary>
    private readonly SemaphoreSlim _fetches = new(2);

    /// <summary>An upload that falls silent holds a thread and a place in the queue, so it does not get long.</summary>
    public static TimeSpan PieceTimeout { get; } = TimeSpan.FromMinutes(2);

    /// <summary>Reads a request's graph. A file keeps its edges' values if the constraints use them.</summary>
    public async Task<InputGraph> ReadAsync(
        Graph? graph, Constraints? constraints, Caller caller, CancellationToken token)
    {
        // A compressed request is larger than the bytes that were counted as they came.
        caller.Memory.HoldAtLeast(MemoryUse.Request, MemoryNeeds.OfMessage(graph?.CalculateSize() ?? 0));
        return graph?.SourceCase switch
        {
            Graph.SourceOneofCase.Edges => await caller.Memory.ReadGraphAsync(
                graph.Edges.Endpoints.Count, () => ReadEdges("graph.edges", graph.Edges, () => null), token),
            Graph.SourceOneofCase.File => await caller.Memory.ReadGraphAsync(
                // A few bytes of an archive, or of groups, can stand for millions of edges.
                HeavyWork.UnknownSize,
                () => ReadFile(
                    "graph.file",
                    ConstraintNames.NeedValues(constraints) ? new(graph.File) { KeepValues = true } : graph.File,
                    read => GraphReader.Read(graph.File.Content.Memory, read, token)),
                token),
            Graph.SourceOneofCase.GraphId => await ReadUploadAsync(graph.GraphId, caller, token),
            _ => throw ApiErrors.Invalid("graph", "is missing: send edges, a file or a graph_id."),
        };
    }

    /// <summary>Reads pieces, and stores nothing.</summary>
    public async Task<InputGraph> ReadAsync(
        IAsyncStreamReader<UploadGraphRequest> pieces, Caller caller, CancellationToken token) =>
        await caller.Memory.ReadGraphAsync(HeavyWork.UnknownSize, () => ReadPieces(pieces, token), token);

    public async Task<UploadGraphResponse> UploadAsync(
        IAsyncStreamReader<UploadGraphRequest> pieces, Caller caller, CancellationToken token)
    {
        var (owner, memory) = caller;
        var graph = await ReadAsync(pieces, caller, token);
        memory.Hold(MemoryUse.Output, MemoryNeeds.ToStore(graph));
        var (graphId, stored) = await HeavyWork.RunAsync(
            memory.Bytes,
            WorkGuard.Until(token),
            () => (GraphSerializer.ContentHash(graph), StoredGraph.Of(graph)));
        if (stored.Bytes.Length > options.UploadQuota)
        {
            throw ApiErrors.UploadTooLarge(stored.Bytes.Length, options.UploadQuota);
        }

        await quota.PutUploadAsync(owner, graphId, stored, token);
        return new()
        {
            GraphId = graphId,
            VertexCount = graph.VertexCount,
            EdgeCount = graph.EdgeCount,
            Warnings = { graph.Warnings },
            Reading = ReadingMapping.ReadingOf(graph),
        };
    }

    public async Task<InspectGraphResponse> InspectAsync(
        IAsyncStreamReader<UploadGraphRequest> pieces, Caller caller, CancellationToken token) =>
        await HeavyWork.RunAsync(HeavyWork.UnknownSize, caller.Memory.Guard(MemoryUse.Graph, token), () =>
        {
            var next = Receive(pieces, token);
            var file = next()?.File ?? throw ApiErrors.Invalid("file", "is missing.");
            using var content = new UploadStream(file.Content, () => next()?.File.Content);
            return ReadingMapping.ToResponse(ReadFile("file", file, read => GraphReader.Inspect(content, read, token)));
        });

    public void Dispose() => _fetches.Dispose();

    private static T Blaming<T>(string field, string defaultMember, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (GraphInputException error)
        {
            throw ApiErrors.BadInput(error, $"{field}.{error.Field ?? defaultMember}");
        }
    }

    private async Task<InputGraph> ReadUploadAsync(string graphId, Caller caller, CancellationToken token)
    {
        var stored = (Ids.IsWellFormed(graphId, GraphIdLength) ? await FetchAsync(graphId, caller, token) : null)
            ?? throw ApiErrors.GraphNotFound(graphId);
        return await caller.Memory.ReadGraphAsync(stored.Length, () => StoredInput.ReadGraph(stored), token);
    }

    private async Task<byte[]?> FetchAsync(string graphId, Caller caller, CancellationToken token)
    {
        await _fetches.WaitAsync(token);
        try
        {
            var stored = await store.GetUploadAsync(caller.Owner, graphId, token);
            caller.Memory.Hold(MemoryUse.Graph, stored?.Length ?? 0);
            return stored;
        }
        finally
        {
            _fetches.Release();
        }
    }

    private InputGraph ReadPieces(IAsyncStreamReader<UploadGraphRequest> pieces, CancellationToken token)
    {
        var next = Receive(pieces, token);
        return next() switch
        {
            { Edges: { } edges } => ReadEdges("edges", edges, () => next()?.Edges),
            { File: { } file } => ReadFile(
                "file",
                file,
                read => GraphReader.Read(new UploadStream(file.Content, () => next()?.File.Content), read, token)),
            _ => throw ApiErrors.Invalid("piece", "is missing: send a file or edges."),
        };
    }

    /// <summary>Returns a function that waits for the next piece, and returns null after the last.</summary>
    private Func<UploadGraphRequest?> Receive(IAsyncStreamReader<UploadGraphRequest> pieces, CancellationToken token)
    {
        var received = 0L;
        UploadGraphRequest.PieceOneofCase? kind = null;
        return () =>
        {
            if (!WaitForPiece(pieces, token))
            {
                return null;
            }

            // Each piece costs something, so that empty ones cannot go on for ever.
            received += Math.Max(pieces.Current.File?.Content.Length ?? pieces.Current.CalculateSize(), 1);
            if (received > options.Limits.MaxBytes)
            {
                var message =
                    $"The upload is too large; the limit is {options.Limits.MaxBytes:N0} bytes (--max-bytes).";
                throw ApiErrors.BadInput(GraphInputException.PastLimit(GraphLimit.Bytes, message), "piece");
            }

            return pieces.Current.PieceCase == (kind ??= pieces.Current.PieceCase)
                ? pieces.Current
                : throw ApiErrors.Invalid("piece", "must be of one kind throughout: all file, or all edges.");
        };
    }

    private bool WaitForPiece(IAsyncStreamReader<UploadGraphRequest> pieces, CancellationToken token)
    {
        try
        {
            return pieces.MoveNext(token).WaitAsync(PieceTimeout, time, token).GetAwaiter().GetResult();
        }
        catch (TimeoutException)
        {
            throw ApiErrors.UploadStalled(PieceTimeout);
        }
    }

    private InputGraph ReadEdges(string field, EdgeList first, Func<EdgeList?> next) =>
        Blaming(field, "endpoints", () =>
        {
            var builder = new InputGraphBuilder(first.VertexCount, options.Limits);
            for (var piece = first; piece is not null; piece = next())
            {
                builder.AddEndpoints([.. piece.Endpoints], [.. piece.Values]);
            }

            return builder.Build();
        });

    private T ReadFile<T>(string field, GraphFile file, Func<GraphReadOptions, T> read) =>
        Blaming(field, "content", () => read(ReadingMapping.ToOptions(file, options.Limits)));
}

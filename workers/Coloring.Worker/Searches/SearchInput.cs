using System.Diagnostics.CodeAnalysis;
using Coloring.Solver;
using Coloring.WorkerProtocol.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Coloring.Worker.Searches;

/// <summary>
/// What a gateway sends before a search begins. Every fault in it is an <see cref="InvalidDataException"/>.
/// </summary>
internal sealed class SearchInput
{
    private readonly int _vertexCount;

    // A graph that came in one piece is read where it lies, which spares an in-process gateway a copy.
    private ByteString? _onlyPiece;
    private int[] _endpoints = [];

    private SearchInput(int vertexCount) => _vertexCount = vertexCount;

    public int[]? InitialColoring { get; private set; }

    public static async Task<Start> ReadStartAsync(
        IAsyncStreamReader<SearchRequest> requests, CancellationToken cancellation)
    {
        var start = await requests.MoveNext(cancellation) ? requests.Current.Start : null;
        Require(start?.Options is not null, "The first message must be `start`, with options.");
        Require(start.VertexCount >= 0, "`vertex_count` is negative.");
        Require(start.EdgeCount >= 0 && start.EdgeCount <= Array.MaxLength / 2, "`edge_count` is out of range.");
        return start;
    }

    /// <summary>Reads up to and including <c>run</c>.</summary>
    public static async Task<SearchInput> ReadAsync(
        Start start, IAsyncStreamReader<SearchRequest> requests, CancellationToken cancellation)
    {
        var input = new SearchInput(start.VertexCount);
        var endpoints = new ValueAssembler(2 * start.EdgeCount);
        var colors = new ValueAssembler(start.VertexCount);
        var (expectedBytes, bytes) = (2L * sizeof(int) * start.EdgeCount, 0L);
        SearchRequest request;
        do
        {
            Require(await requests.MoveNext(cancellation), "The call ended before `run`.");
            request = requests.Current;
            Require(
                request is { Start: null, Offer: null, Stop: null },
                "Only the graph and a coloring may come between `start` and `run`.");
            colors.Append(request.Values);
            if (request.KindCase == SearchRequest.KindOneofCase.None)
            {
                colors.Take();
            }

            bytes += request.Endpoints.Length;
            if (request.Endpoints.Length == expectedBytes)
            {
                input._onlyPiece = request.Endpoints;
            }
            else
            {
                endpoints.Append(request.Endpoints);
            }
        }
        while (request.Run is null);

        Require(bytes == expectedBytes, "The edges that came are not as many as `edge_count`.");
        input._endpoints = endpoints.Take();
        input.InitialColoring = colors.Take() is { Length: > 0 } initial ? initial : null;
        return input;
    }

    /// <summary>Builds the graph, and lets go of the endpoints.</summary>
    public AdjacencyGraph TakeGraph(CancellationToken cancellation)
    {
        var endpoints = _onlyPiece is null ? _endpoints : PackedValues.Read(_onlyPiece);
        (_onlyPiece, _endpoints) = (null, []);
        return AdjacencyGraph.FromEdges(_vertexCount, endpoints, cancellation);
    }

    private static void Require([DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }
}

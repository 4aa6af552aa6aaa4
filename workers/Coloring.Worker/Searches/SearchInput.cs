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
    private readonly Start _start;

    // A graph that came in one piece is read where it lies, which spares an in-process gateway a copy.
    private ByteString? _onlyPiece;
    private int[] _endpoints = [];
    private int[] _costValues = [];
    private int[]? _initialColoring;

    private SearchInput(Start start) => _start = start;

    public static async Task<Start> ReadStartAsync(
        IAsyncStreamReader<SearchRequest> requests, CancellationToken cancellation)
    {
        var start = await requests.MoveNext(cancellation) ? requests.Current.Start : null;
        Require(start?.Options is not null, "The first message must be `start`, with options.");
        Require(start.VertexCount >= 0, "`vertex_count` is negative.");
        Require(start.EdgeCount >= 0 && start.EdgeCount <= Array.MaxLength / 2, "`edge_count` is out of range.");
        Require(
            start.Costs is null or { ValueCount: >= 0, ExtraMemory: >= 0 and < long.MaxValue / 2 },
            "`costs` has a size that is out of range.");
        return start;
    }

    /// <summary>Reads up to and including <c>run</c>.</summary>
    public static async Task<SearchInput> ReadAsync(
        Start start, IAsyncStreamReader<SearchRequest> requests, CancellationToken cancellation)
    {
        var input = new SearchInput(start);
        var endpoints = new ValueAssembler(2 * start.EdgeCount);
        var costValues = new ValueAssembler(start.Costs?.ValueCount ?? 0);
        var colors = new ValueAssembler(start.VertexCount);
        var (expectedBytes, bytes) = (2L * sizeof(int) * start.EdgeCount, 0L);
        SearchRequest request;
        do
        {
            Require(await requests.MoveNext(cancellation), "The call ended before `run`.");
            request = requests.Current;
            Require(
                request is { Start: null, Offer: null, Child: null, Stop: null },
                "Only the graph and a coloring may come between `start` and `run`.");
            colors.Append(request.Values);
            if (request.KindCase == SearchRequest.KindOneofCase.None)
            {
                colors.Take();
            }

            costValues.Append(request.CostValues);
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
        input._costValues = costValues.Take();
        input._initialColoring = colors.Take() is { Length: > 0 } initial ? initial : null;
        return input;
    }

    /// <summary>Builds the search, and lets go of the arrays.</summary>
    public ISearch TakeSearch(SearchOptions options, ISearchObserver observer, CancellationToken cancellation)
    {
        var endpoints = _onlyPiece is null ? _endpoints : PackedValues.Read(_onlyPiece);
        var model = _start.Costs is null ? null : new CostUnpacking(_costValues).ToModel(_start);
        (_onlyPiece, _endpoints, _costValues) = (null, [], []);
        options = options with { InitialColoring = _initialColoring };
        var vertexCount = _start.VertexCount;
        return model is null
            ? new ColoringSearch(AdjacencyGraph.FromEdges(vertexCount, endpoints, cancellation), options, observer)
            : new CostSearch(vertexCount, endpoints, model, options, observer, cancellation);
    }

    private static void Require([DoesNotReturnIf(false)] bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new InvalidDataException(otherwise);
        }
    }
}

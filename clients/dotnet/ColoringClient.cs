using System.Runtime.CompilerServices;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Client;

/// <summary>Colors graphs on a gateway. One client serves any number of threads; keep it for many calls.</summary>
/// <remarks>
/// A failed call throws <see cref="ColoringException"/>, and a canceled one <see cref="OperationCanceledException"/>.
/// Events arrive whole, however large their arrays.
/// </remarks>
public sealed partial class ColoringClient : IDisposable
{
    /// <summary>Where <c>coloring serve</c> listens by default.</summary>
    public const string DefaultAddress = "http://127.0.0.1:50051";

    private readonly Connection _connection;
    private readonly ColoringClientOptions _options;

    /// <summary>Makes a client. It connects with its first call.</summary>
    /// <param name="address">The gateway's gRPC address: <c>http://host:port</c>, or with TLS <c>https://…</c>.</param>
    /// <param name="options">The API key and other settings.</param>
    /// <exception cref="FormatException">The address or the API key is malformed.</exception>
    public ColoringClient(string address = DefaultAddress, ColoringClientOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(address);
        _options = options ?? new();
        _connection = new(address, _options);
    }

    /// <summary>The gateway's address.</summary>
    public Uri Address => _connection.Address;

    /// <summary>The generated stub, with this client's channel and key, for deadlines and raw messages.</summary>
    public ColoringService.ColoringServiceClient Stub => _connection.Stub;

    /// <summary>Searches, and yields each event up to <c>Finished</c>. Leaving the loop ends the search.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">How to search, and when to stop.</param>
    /// <param name="constraints">What the coloring must satisfy beyond its edges.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <exception cref="ColoringException">The call failed; or the job did, and <c>Finished</c> came first.</exception>
    public async IAsyncEnumerable<Event> SolveAsync(
        GraphSource graph,
        SolveOptions? options = null,
        Constraints? constraints = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var request = new SolveRequest
        {
            Graph = await SendAsync(graph, constraints, cancellationToken).ConfigureAwait(false),
            Options = options,
            Constraints = constraints,
        };
        var events = _connection.ReadAsync(Stub.Solve(request, cancellationToken: cancellationToken), cancellationToken)
            .Select(response => response.Event);
        Finished? result = null;
        await foreach (var next in ChunkMerger.MergeAsync(events, cancellationToken).ConfigureAwait(false))
        {
            if (next.Accepted is { } accepted && Unhonored(constraints, accepted.HonoredConstraints) is { } refusal)
            {
                throw refusal;
            }

            result = next.Finished;
            yield return next;
            if (result is { StopReason: not StopReason.Failed })
            {
                yield break;
            }
        }

        throw new ColoringException(StatusCode.Unknown, result?.Failure ?? "The call ended before the job's result.");
    }

    /// <summary>Searches, and returns only the result. Its coloring is valid if its <c>Valid</c> is true.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">How to search, and when to stop.</param>
    /// <param name="constraints">What the coloring must satisfy beyond its edges.</param>
    /// <param name="cancellationToken">Ends the search.</param>
    /// <exception cref="ColoringException">The call failed, or the job failed before it had a coloring.</exception>
    public async Task<Finished> ColorAsync(
        GraphSource graph,
        SolveOptions? options = null,
        Constraints? constraints = null,
        CancellationToken cancellationToken = default)
    {
        options = options?.Clone() ?? new();
        options.OmitIntermediateColors = true;
        var last = await SolveAsync(graph, options, constraints, cancellationToken)
            .FirstAsync(
                next => next.Finished is { StopReason: not StopReason.Failed } or { Colors.Count: > 0 },
                cancellationToken)
            .ConfigureAwait(false);
        return last.Finished;
    }

    /// <summary>Stores a graph on the gateway, so that <see cref="GraphSource.FromId"/> can name it.</summary>
    /// <param name="graph">Edges, a file or a stream.</param>
    /// <param name="cancellationToken">Abandons the upload.</param>
    public async Task<UploadGraphResponse> UploadAsync(GraphSource graph, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(graph);
        var sender = new GraphSender(_connection, alwaysUpload: true);
        await graph.SendAsync(sender, cancellationToken).ConfigureAwait(false);
        return sender.Uploaded ?? throw new ArgumentException("This graph is uploaded already.", nameof(graph));
    }

    /// <summary>
    /// Shows how a file is read, with the other readings that would fit. Nothing is stored. A table that would be
    /// refused is no error here: the answer's <c>Refusal</c> says why.
    /// </summary>
    /// <param name="file">A file or a stream.</param>
    /// <param name="cancellationToken">Abandons the call.</param>
    public async Task<InspectGraphResponse> InspectAsync(
        GraphSource file, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(file);
        var sender = new GraphSender(_connection, inspects: true);
        await file.SendAsync(sender, cancellationToken).ConfigureAwait(false);
        return sender.Inspected ?? throw new ArgumentException("Only a file can be inspected.", nameof(file));
    }

    /// <summary>Checks a coloring, and names its conflicting edges.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="colors">The color of each vertex.</param>
    /// <param name="constraints">What the coloring must satisfy beyond its edges.</param>
    /// <param name="cancellationToken">Abandons the call.</param>
    public async Task<VerifyColoringResponse> VerifyAsync(
        GraphSource graph,
        IEnumerable<int> colors,
        Constraints? constraints = null,
        CancellationToken cancellationToken = default)
    {
        var request = new VerifyColoringRequest
        {
            Graph = await SendAsync(graph, constraints, cancellationToken).ConfigureAwait(false),
            Colors = { colors },
            Constraints = constraints,
        };
        var verdict = await CallAsync(Stub.VerifyColoringAsync, request, cancellationToken).ConfigureAwait(false);
        return Unhonored(constraints, verdict.HonoredConstraints) is { } refusal ? throw refusal : verdict;
    }

    /// <summary>Lists the gateway's workers.</summary>
    /// <param name="cancellationToken">Abandons the call.</param>
    public async Task<IReadOnlyList<V1.Worker>> ListWorkersAsync(CancellationToken cancellationToken = default) =>
        (await CallAsync(Stub.ListWorkersAsync, new ListWorkersRequest(), cancellationToken).ConfigureAwait(false))
        .Workers;

    /// <summary>Closes the connection, and so ends the searches that <see cref="SolveAsync"/> started.</summary>
    public void Dispose() => _connection.Dispose();

    /// <summary>An older gateway passes over what it does not know, and would call a wrong coloring valid.</summary>
    private static ColoringException? Unhonored(Constraints? asked, IEnumerable<string> honored) =>
        string.Join(", ", ConstraintNames.OfCosts(asked).Except(honored)) is [_, ..] missing
            ? new(StatusCode.FailedPrecondition, $"This gateway is too old to honor {missing}. Upgrade it.")
            : null;

    private Task<Graph> SendAsync(GraphSource graph, Constraints? constraints, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(graph);
        return graph.SendAsync(
            new(_connection) { KeepsValues = ConstraintNames.NeedValues(constraints) }, cancellation);
    }

    private Task<TResponse> CallAsync<TRequest, TResponse>(
        Func<TRequest, CallOptions, AsyncUnaryCall<TResponse>> method,
        TRequest request,
        CancellationToken cancellation) =>
        _connection.AwaitAsync(method(request, new(cancellationToken: cancellation)).ResponseAsync, cancellation);
}

using Grpc.Core;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// One Search call to a worker. It sends the graph and then whatever is offered, in the background, while its job
/// reads. Only the latest offer of each kind waits to be sent, so a slow worker costs no memory.
/// </summary>
internal sealed class SearchCall : IAsyncDisposable
{
    private static readonly WriteOptions MoreFollows = new(WriteFlags.BufferHint);
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromMilliseconds(250);

    private readonly Booking _booking;
    private readonly CancellationTokenSource _abort;
    private readonly Wire.ValueAssembler _values;
    private readonly Wire.Wakeup _outgoing = new();
    private AsyncDuplexStreamingCall<Wire.SearchRequest, Wire.SearchResponse>? _call;
    private Task _sending = Task.CompletedTask;
    private Offer? _best;
    private Offer? _child;
    private Offer? _elite;
    private volatile bool _started;
    private volatile bool _stopping;
    private volatile bool _finished;

    public SearchCall(Booking booking)
    {
        _booking = booking;
        _abort = CancellationTokenSource.CreateLinkedTokenSource(booking.Link.Lost);
        _values = new(booking.Demand.VertexCount);
    }

    public string Worker => _booking.Worker.Address;

    /// <summary>The worker has the graph, and is searching.</summary>
    public bool Started => _started;

    /// <param name="start">The first message.</param>
    /// <param name="graph">The graph, and the array of its costs.</param>
    /// <param name="initialColoring">Asked for once the graph is sent, which may be much later.</param>
    public void Open(
        Wire.Start start, (ReadOnlyMemory<int> Endpoints, int[] CostValues) graph, Func<int[]?> initialColoring)
    {
        try
        {
            _call = _booking.Link.Connection.Search(_abort.Token);
        }
        catch (ObjectDisposedException)
        {
            throw Loss(FaultKind.Refused);
        }

        _sending = SendAsync(_call.RequestStream, start, graph, initialColoring);
    }

    public void OfferBest(int[] colors) => Post(ref _best, new(new() { Offer = new() }, colors));

    public void OfferElite(int[] colors) => Post(ref _elite, new(new() { Offer = new() }, colors));

    public void OfferChild(Wire.Child child, int[] colors) => Post(ref _child, new(new() { Child = child }, colors));

    /// <summary>Asks for the result now, and gives the call up if it has not come in time.</summary>
    public void Stop(TimeSpan grace)
    {
        _stopping = true;
        _outgoing.Set();
        _abort.CancelAfter(_started ? grace : TimeSpan.Zero);
    }

    /// <returns>The next whole message, or null if the call was stopped and has no more.</returns>
    /// <exception cref="SearchFault">The call failed.</exception>
    /// <exception cref="BadMessageException">The worker broke the protocol.</exception>
    public async Task<(Wire.SearchResponse Message, int[] Values)?> ReadAsync()
    {
        try
        {
            while (await _call!.ResponseStream.MoveNext(_abort.Token))
            {
                var message = _call.ResponseStream.Current;
                Append(message);
                if (message.Part is null)
                {
                    _started = true;
                    _finished = message.Result is not null;
                    return (message, _values.Take());
                }
            }
        }
        catch (Exception error) when (error is RpcException or OperationCanceledException or ObjectDisposedException)
        {
            return _stopping ? null
                : throw (error is RpcException answer && !_abort.IsCancellationRequested
                    ? SearchFault.From(answer, Worker)
                    : Loss(FaultKind.Lost));
        }

        return _stopping ? null : throw new BadMessageException("ended a search without a result");
    }

    public async ValueTask DisposeAsync()
    {
        if (_finished)
        {
            // The sender closes our side, and the worker then closes its own.
            _outgoing.Set();
            _abort.CancelAfter(CloseTimeout);
            Task closed = _call!.ResponseStream.MoveNext(_abort.Token);
            await closed.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await _abort.CancelAsync();
        await _sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _call?.Dispose();
        _abort.Dispose();
    }

    private static Offer? Take(ref Offer? slot) => Interlocked.Exchange(ref slot, null);

    private SearchFault Loss(FaultKind kind) =>
        new(kind, StatusCode.Unavailable, $"Worker {Worker} {_booking.Link.LossReason}.");

    private void Append(Wire.SearchResponse message)
    {
        try
        {
            _values.Append(message.Values);
        }
        catch (InvalidDataException)
        {
            throw new BadMessageException("sent a malformed array");
        }
    }

    private void Post(ref Offer? slot, Offer offer)
    {
        Volatile.Write(ref slot, offer);
        _outgoing.Set();
    }

    /// <summary>Its own errors go unread: whatever breaks a write also ends the reading, with the reason.</summary>
    private async Task SendAsync(
        IClientStreamWriter<Wire.SearchRequest> requests,
        Wire.Start start,
        (ReadOnlyMemory<int> Endpoints, int[] CostValues) graph,
        Func<int[]?> initialColoring)
    {
        var abort = _abort.Token;
        var pieceLength = _booking.Link.Connection.PieceLength;
        requests.WriteOptions = MoreFollows;
        await requests.WriteAsync(new() { Start = start }, abort);
        foreach (var (piece, _) in Wire.PackedValues.Split(graph.Endpoints, pieceLength))
        {
            await requests.WriteAsync(new() { Endpoints = piece }, abort);
        }

        foreach (var (piece, _) in start.Costs is null ? [] : Wire.PackedValues.Split(graph.CostValues, pieceLength))
        {
            await requests.WriteAsync(new() { CostValues = piece }, abort);
        }

        requests.WriteOptions = null;
        await WriteAsync(new() { Run = new() }, initialColoring());
        while (!_stopping && !_finished)
        {
            await ((Take(ref _best) ?? Take(ref _child) ?? Take(ref _elite)) is { } offer
                ? WriteAsync(offer.Message, offer.Colors)
                : _outgoing.WaitAsync(Timeout.InfiniteTimeSpan, abort));
        }

        if (!_finished)
        {
            await requests.WriteAsync(new() { Stop = new() }, abort);
        }

        await requests.CompleteAsync();

        async Task WriteAsync(Wire.SearchRequest message, int[]? values)
        {
            foreach (var (piece, isLast) in Wire.PackedValues.Split(values, pieceLength))
            {
                var part = isLast ? message : new() { Part = new() };
                part.Values = piece;
                await requests.WriteAsync(part, abort);
            }
        }
    }

    private sealed record Offer(Wire.SearchRequest Message, int[] Colors);
}

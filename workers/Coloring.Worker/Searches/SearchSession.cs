using System.Diagnostics;
using Coloring.Solver;
using Coloring.Worker.Telemetry;
using Coloring.WorkerProtocol.V1;
using Grpc.Core;

namespace Coloring.Worker.Searches;

/// <summary>
/// One Search call. The solver runs on threads of its own, so that heartbeats and other calls never wait for it; beside
/// it, one loop reads the gateway's messages and one writes the worker's.
/// </summary>
internal sealed class SearchSession(
    Start start, LoadLedger.Reservation reservation, TimeSpan reportInterval, WorkerMetrics? metrics)
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);

    private readonly Outbox _outbox = new();
    private readonly TaskCompletionSource<ISearch> _search =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Mate? _mate;
    private int[]? _lastElite;
    private long _countedIterations;

    private ISearch? Search => _search.Task.IsCompletedSuccessfully ? _search.Task.Result : null;

    public async Task RunAsync(
        IAsyncStreamReader<SearchRequest> requests,
        IServerStreamWriter<SearchResponse> responses,
        CancellationToken draining,
        CancellationToken call)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(call, draining);
        var input = await ReceiveAsync(requests, stop.Token);
        _mate = SolverMapping.ToMate(start.Role, _outbox);
        var solving = Task.Factory.StartNew(
            () => Solve(input, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default);
        using var leave = CancellationTokenSource.CreateLinkedTokenSource(call);
        var listening = ListenAsync(requests, stop, leave.Token);
        try
        {
            await SendAsync(responses, solving, listening, call);

            // Ending first would reset the stream under a gateway that is still writing, and could cost it the result.
            await listening.WaitAsync(CloseTimeout, call).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            await stop.CancelAsync();
            await leave.CancelAsync();
            await Task.WhenAll(solving, listening).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static RpcException NotBegun() => new(new(StatusCode.Aborted, "The search was stopped before it began."));

    private async Task<SearchInput> ReceiveAsync(IAsyncStreamReader<SearchRequest> requests, CancellationToken stop)
    {
        try
        {
            return await SearchInput.ReadAsync(start, requests, stop);
        }
        catch (OperationCanceledException)
        {
            throw NotBegun();
        }
    }

    private void Solve(SearchInput input, CancellationToken stop)
    {
        var search = Prepare(input, stop);
        _search.SetResult(search);
        _outbox.Post(new() { Started = new() }, []);

        var result = search.Run(stop);
        CountIterations(result.Iterations);
        if (result.Proof is { LowerBound: > 0 } proof)
        {
            _outbox.OnBoundProved(proof);
        }

        // The gateway places its next search as soon as it reads the result, and must find the room free.
        reservation.Dispose();
        var reason = SolverMapping.ToProtocol(result.StopReason);
        _outbox.Post(new() { Result = new() { StopReason = reason, Iterations = result.Iterations } }, result.Colors);
    }

    private ISearch Prepare(SearchInput input, CancellationToken stop)
    {
        try
        {
            var options = SolverMapping.ToSearchOptions(start) with
            {
                Threads = reservation.Threads,
                MemoryLimit = reservation.Memory,
                Mate = _mate,
            };
            return input.TakeSearch(options, _outbox, stop);
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
        catch (OperationCanceledException)
        {
            throw NotBegun();
        }
    }

    private async Task ListenAsync(
        IAsyncStreamReader<SearchRequest> requests, CancellationTokenSource stop, CancellationToken leave)
    {
        var values = new ValueAssembler(start.VertexCount);
        while (await requests.MoveNext(leave))
        {
            values.Append(requests.Current.Values);
            switch (requests.Current.KindCase)
            {
                case SearchRequest.KindOneofCase.Part:
                    break;
                case SearchRequest.KindOneofCase.None:
                    values.Take();
                    break;
                case SearchRequest.KindOneofCase.Stop:
                    await stop.CancelAsync();
                    break;
                case SearchRequest.KindOneofCase.Offer:
                    Offer(await _search.Task.WaitAsync(leave), values.Take());
                    break;
                case SearchRequest.KindOneofCase.Child:
                    var child = SolverMapping.ToSolver(requests.Current.Child, values.Take());
                    _mate?.Receive(child);
                    break;
                default:
                    throw new InvalidDataException("Only `offer`, `child` and `stop` may follow `run`.");
            }
        }
    }

    private static void Offer(ISearch search, int[] colors)
    {
        try
        {
            search.Offer(colors);
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    private async Task SendAsync(
        IServerStreamWriter<SearchResponse> responses, Task solving, Task listening, CancellationToken call)
    {
        _outbox.Changed.SetAfter(solving);
        _outbox.Changed.SetAfter(listening);
        var eliteInterval = start.EliteInterval?.ToTimeSpan() ?? TimeSpan.MaxValue;
        var sinceElite = Stopwatch.StartNew();
        var sinceReport = Stopwatch.StartNew();
        while (true)
        {
            // The elite goes first, so that the gateway has it in hand when the report makes it show its figures.
            if (sinceElite.Elapsed >= eliteInterval)
            {
                sinceElite.Restart();
                ShareElite();
            }

            if (sinceReport.Elapsed >= reportInterval)
            {
                sinceReport.Restart();
                Report();
            }

            if (_outbox.Take() is var (message, values))
            {
                await WriteAsync(responses, message, values, call);
                if (message.Result is not null)
                {
                    return;
                }
            }
            else if (solving.IsFaulted || listening.IsFaulted)
            {
                await (solving.IsFaulted ? solving : listening);
            }
            else
            {
                var left = Math.Min(
                    (reportInterval - sinceReport.Elapsed).TotalMilliseconds,
                    (eliteInterval - sinceElite.Elapsed).TotalMilliseconds);
                await _outbox.Changed.WaitAsync(TimeSpan.FromMilliseconds(Math.Max(Math.Ceiling(left), 1)), call);
            }
        }
    }

    private static async Task WriteAsync(
        IServerStreamWriter<SearchResponse> responses, SearchResponse message, int[] values, CancellationToken call)
    {
        foreach (var (piece, isLast) in PackedValues.Split(values, PackedValues.PieceLength))
        {
            var part = isLast ? message : new() { Part = new() };
            part.Values = piece;
            await responses.WriteAsync(part, call);
        }
    }

    private void Report()
    {
        if (Search is not { } search)
        {
            return;
        }

        var (tryingColors, conflicts, iterations) = search.Progress;
        CountIterations(iterations);
        var progress = new Progress { TryingColors = tryingColors, Conflicts = conflicts, Iterations = iterations };
        _outbox.Post(new() { Progress = progress }, []);
    }

    private void ShareElite()
    {
        if ((Search as ColoringSearch)?.GetElite() is { } elite && !elite.AsSpan().SequenceEqual(_lastElite))
        {
            _lastElite = elite;
            _outbox.Post(new() { Elite = new() }, elite);
        }
    }

    private void CountIterations(long total) =>
        metrics?.AddIterations(total - Interlocked.Exchange(ref _countedIterations, total));
}

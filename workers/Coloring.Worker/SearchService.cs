using Coloring.ServiceDefaults;
using Coloring.Solver;
using Coloring.Worker.Searches;
using Coloring.Worker.Telemetry;
using Coloring.WorkerProtocol.V1;
using Grpc.Core;
using Microsoft.Extensions.Logging.Abstractions;

namespace Coloring.Worker;

/// <summary>
/// The solver behind the worker protocol. It needs no host, so a gateway can call it in its own process.
/// </summary>
internal sealed partial class SearchService : WorkerService.WorkerServiceBase, IDisposable
{
    private readonly WorkerOptions _options;
    private readonly ILogger _logger;
    private readonly LoadLedger _ledger;
    private readonly CancellationTokenSource _draining = new();

    // Null without a host, where nothing exports them.
    private readonly WorkerMetrics? _metrics;

    public SearchService(WorkerOptions options, ILogger<SearchService>? logger = null)
    {
        _options = options;
        _logger = logger ?? (ILogger)NullLogger.Instance;
        _ledger = new(options);
        _metrics = logger is null ? null : new(options.Threads, () =>
        {
            var load = Load;
            return (load.Jobs, load.Threads, load.Memory);
        });
    }

    /// <summary>What its searches take up. A search counts until its last thread has ended.</summary>
    public Load Load => _ledger.Total();

    /// <summary>Refuses new searches, and hands the running ones back with their results so far.</summary>
    public void Drain()
    {
        _ledger.Close();
        _draining.Cancel();
    }

    public override async Task Search(
        IAsyncStreamReader<SearchRequest> requestStream,
        IServerStreamWriter<SearchResponse> responseStream,
        ServerCallContext context)
    {
        var call = context.CancellationToken;
        try
        {
            var start = await SearchInput.ReadStartAsync(requestStream, call);
            using var scope = _logger.BeginJob(start.JobId);
            using var reservation = _ledger.Reserve(start);
            var session = new SearchSession(start, reservation, _options.ReportInterval, _metrics);
            LogSearching(start.VertexCount, start.EdgeCount, reservation.Threads);
            var searching = session.RunAsync(requestStream, responseStream, _draining.Token, call);
            if (_metrics is not null && reservation.IsLarge)
            {
                _ = ReturnMemoryAfterAsync(searching);
            }

            await searching;
        }
        catch (Exception error) when (call.IsCancellationRequested || error is IOException)
        {
            LogDropped();
        }
        catch (Exception error) when (error is not RpcException)
        {
            throw new RpcException(Explain(error));
        }
    }

    public override async Task WatchStatus(
        WatchStatusRequest request, IServerStreamWriter<WatchStatusResponse> responseStream, ServerCallContext context)
    {
        var call = context.CancellationToken;
        using var watch = _ledger.Watch(request.GatewayId);
        try
        {
            // Heartbeats go on until the last search is handed back, or the gateway would give those searches up.
            for (var drained = false; !drained;)
            {
                var draining = _ledger.IsClosed;
                drained = draining && Load.Jobs == 0;
                await responseStream.WriteAsync(
                    new()
                    {
                        Threads = _options.Threads,
                        VectorWidth = ColoringSearch.VectorWidth,
                        Memory = _options.Memory,
                        MemoryCost = LoadLedger.MemoryCost,
                        OtherLoad = _ledger.Total(exceptGateway: request.GatewayId),
                        Draining = draining,
                        TakesCosts = true,
                    },
                    call);
                if (!drained)
                {
                    await watch.Changed.WaitAsync(_options.ReportInterval, call);
                }
            }
        }
        catch (Exception) when (call.IsCancellationRequested)
        {
            // The gateway has left.
        }
    }

    public void Dispose()
    {
        _metrics?.Dispose();
        _draining.Dispose();
    }

    /// <summary>An idle server allocates nothing, so nothing else would make it collect a large graph.</summary>
    private static async Task ReturnMemoryAfterAsync(Task searching)
    {
        await searching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.Delay(TimeSpan.FromMilliseconds(100));
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }

    private Status Explain(Exception error)
    {
        switch (error)
        {
            case InvalidDataException:
                return new(StatusCode.InvalidArgument, error.Message);
            case OutOfMemoryException:
                return new(StatusCode.ResourceExhausted, error.Message);
            default:
                LogFailed(error);
                return new(StatusCode.Internal, $"The search failed: {error.Message}");
        }
    }

    [LoggerMessage(LogLevel.Debug, "Searching {Vertices} vertices and {Edges} edges on {Threads} threads")]
    private partial void LogSearching(int vertices, int edges, int threads);

    [LoggerMessage(LogLevel.Debug, "The gateway dropped a search")]
    private partial void LogDropped();

    [LoggerMessage(LogLevel.Error, "A search failed")]
    private partial void LogFailed(Exception error);
}

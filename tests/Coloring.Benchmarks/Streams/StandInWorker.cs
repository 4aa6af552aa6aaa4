using System.Diagnostics;
using Coloring.WorkerProtocol.V1;
using Grpc.Core;

namespace Coloring.Benchmarks.Streams;

/// <summary>
/// Sends what a worker sends in a long search that finds nothing new, a heartbeat and a progress report each second,
/// and does not search. A thousand of these fit on a machine that a few real workers would fill.
/// </summary>
internal sealed class StandInWorker : WorkerService.WorkerServiceBase
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    public override async Task WatchStatus(
        WatchStatusRequest request, IServerStreamWriter<WatchStatusResponse> responseStream, ServerCallContext context)
    {
        var status = new WatchStatusResponse { Threads = 1, Memory = 1 << 30, MemoryCost = new(), OtherLoad = new() };
        using var timer = new PeriodicTimer(Interval);
        do
        {
            await responseStream.WriteAsync(status);
        }
        while (await timer.WaitForNextTickAsync(context.CancellationToken));
    }

    public override async Task Search(
        IAsyncStreamReader<SearchRequest> requestStream,
        IServerStreamWriter<SearchResponse> responseStream,
        ServerCallContext context)
    {
        var requests = requestStream.ReadAllAsync(context.CancellationToken);
        var timeLimit = (await requests.FirstAsync()).Start.Options.TimeLimit.ToTimeSpan();
        await requests.FirstAsync(request => request.Run is not null);
        await responseStream.WriteAsync(new() { Started = new() });

        var clock = Stopwatch.StartNew();
        var stopped = requests.AnyAsync(request => request.Stop is not null).AsTask();
        while (await Task.WhenAny(stopped, Task.Delay(Interval)) != stopped && clock.Elapsed < timeLimit)
        {
            await responseStream.WriteAsync(new() { Progress = new() { Iterations = clock.ElapsedMilliseconds } });
        }

        var reason = stopped.IsCompleted ? V1.StopReason.Canceled : V1.StopReason.TimeLimit;
        await responseStream.WriteAsync(new() { Result = new() { StopReason = reason } });
    }
}

using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Coloring.Gateway.Api;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Telemetry;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Jobs;

/// <summary>A job that lives as long as one reader of its events, and is stored nowhere.</summary>
internal sealed class SolveJob(Assignment assignment, ISearchPool pool, GatewayMetrics metrics, TimeProvider time)
{
    /// <summary>Past this many unread events the job stops listening, and the pool keeps only the latest for it.</summary>
    private const int UnreadEvents = 8;

    private readonly TaskCompletionSource<Ending> _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Event?> _finished = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The job as it was accepted.</summary>
    public Job Summary { get; } = JobRecords.NewSummary(Ids.NewJobId(), assignment, time.GetUtcNow());

    /// <summary>Fail after this long without any worker. Null: wait for ever.</summary>
    public TimeSpan? WorkerWait { get; init; }

    /// <summary>The <c>finished</c> event, or null if the reader left before it.</summary>
    public Task<Event?> Finished => _finished.Task;

    /// <summary>Ends the search, so that <c>finished</c> follows. The first reason given counts.</summary>
    public void Stop(StopReason reason, Status? failure = null) => _stopped.TrySetResult(new(reason, failure));

    /// <summary>Runs the job. Leaving early ends the search.</summary>
    /// <exception cref="RpcException">After a <c>finished</c> event with STOP_REASON_FAILED: the failure.</exception>
    public async IAsyncEnumerable<Event> RunAsync([EnumeratorCancellation] CancellationToken token = default)
    {
        var events = Channel.CreateBounded<Event>(UnreadEvents);
        var running = Task.Run(() => ProduceAsync(events.Writer), CancellationToken.None);
        try
        {
            await foreach (var next in events.Reader.ReadAllAsync(token))
            {
                yield return next;
            }

            if (await running is { } failure)
            {
                throw ApiErrors.SearchFailed(failure);
            }
        }
        finally
        {
            Stop(StopReason.Canceled);
            await foreach (var unread in events.Reader.ReadAllAsync(CancellationToken.None))
            {
                // Making room lets the job wind down as it always does.
            }
        }
    }

    private async Task<Status?> ProduceAsync(ChannelWriter<Event> events)
    {
        using var telemetry = metrics.TrackSolve(Summary.JobId);
        using var stop = new CancellationTokenSource();
        try
        {
            await events.WriteAsync(assignment.AcceptedEvent(Summary.JobId));
            using var run = new JobRun(Summary, assignment, telemetry, time, Publish);
            var search = run.SearchAsync(pool, WorkerWait, stop.Token);
            if (await Task.WhenAny(search, _stopped.Task) != search)
            {
                await stop.CancelAsync();
            }

            var ending = await search;
            ending = ending.Reason == StopReason.Canceled && stop.IsCancellationRequested ? await _stopped.Task : ending;
            await run.FinishAsync(ending);
            return ending.Failure;
        }
        finally
        {
            _finished.TrySetResult(null);
            events.Complete();
        }

        ValueTask Publish(Event next)
        {
            if (next.Finished is not null)
            {
                _finished.SetResult(next);
            }

            return events.WriteAsync(next);
        }
    }
}

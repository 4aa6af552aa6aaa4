using System.Runtime.CompilerServices;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Telemetry;
using Coloring.Problems;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Jobs;

/// <summary>A job that lives as long as one reader of its events, and is stored nowhere.</summary>
internal sealed class TransientJob(Assignment assignment, ISearchPool pool, GatewayMetrics metrics, TimeProvider time)
{
    private readonly EventMailbox _events = new();
    private readonly TaskCompletionSource<Ending> _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<Event?> _finished = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The job as it was accepted.</summary>
    public Job Summary { get; } = JobRecords.NewSummary(Ids.NewJobId(), assignment, time.GetUtcNow());

    /// <inheritdoc cref="ISearchJob.Owner"/>
    public string Owner { get; init; } = "";

    /// <summary>Fail after this long without any worker. Null: wait for ever.</summary>
    public TimeSpan? WorkerWait { get; init; }

    /// <summary>The <c>finished</c> event, or null if the job broke off without one.</summary>
    public Task<Event?> Finished => _finished.Task;

    /// <summary>Ends the search, so that <c>finished</c> follows. The first reason given counts.</summary>
    public void Stop(StopReason reason, Status? failure = null) => _stopped.TrySetResult(new(reason, failure));

    /// <summary>Runs the job. Leaving early ends the search.</summary>
    /// <exception cref="RpcException">After a <c>finished</c> event with STOP_REASON_FAILED: the failure.</exception>
    public async IAsyncEnumerable<Event> RunAsync([EnumeratorCancellation] CancellationToken token = default)
    {
        using var abandoned = new CancellationTokenSource();
        var running = Task.Run(() => ProduceAsync(abandoned.Token), CancellationToken.None);
        try
        {
            while (await _events.ReadAsync(token) is { } next)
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
            await abandoned.CancelAsync();
            await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<Status?> ProduceAsync(CancellationToken abandoned)
    {
        using var telemetry = metrics.TrackSolve(Summary.JobId);
        using var stop = new CancellationTokenSource();
        try
        {
            _events.Post(assignment.AcceptedEvent(Summary.JobId));
            using var run = new RunningJob(Summary, assignment, telemetry, time, Publish)
            {
                Owner = Owner,
                WorkerWait = WorkerWait,
                Abandoned = abandoned,
            };
            var search = run.SearchAsync(pool, stop.Token);
            if (await Task.WhenAny(search, _stopped.Task) != search)
            {
                await stop.CancelAsync();
            }

            var ending = await search;
            ending = ending.Reason == StopReason.Canceled && stop.IsCancellationRequested
                ? await _stopped.Task
                : ending;
            await run.FinishAsync(ending);
            return ending.Failure;
        }
        finally
        {
            _finished.TrySetResult(null);
            _events.Close();
        }

        // A checkpoint needs no keeping here: the judge holds it, and `finished` will carry it.
        ValueTask Publish(Event next, Standing? checkpoint)
        {
            if (next.Finished is not null)
            {
                _finished.SetResult(next);
            }

            _events.Post(next);
            return ValueTask.CompletedTask;
        }
    }
}

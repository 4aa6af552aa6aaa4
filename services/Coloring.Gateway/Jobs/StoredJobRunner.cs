using System.Collections.Concurrent;
using Coloring.Gateway.Budget;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Telemetry;
using Coloring.Graphs;
using Coloring.Problems;
using Coloring.ServiceDefaults;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// Claims stored jobs and runs them. Whatever goes wrong with the store, the answer is the same: let go of the job, so
/// that its next holder goes on from what was really written.
/// </summary>
internal sealed class StoredJobRunner(
    IJobStore store,
    ISearchPool pool,
    JobFeeds feeds,
    MemoryBudget budget,
    GatewayOptions options,
    GatewayMetrics metrics,
    TimeProvider time,
    IHostApplicationLifetime lifetime,
    ILogger<StoredJobRunner> logger) : BackgroundService
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(2);

    /// <summary>Within this time a stopped job may still be loaded, so that its judge writes its end.</summary>
    private static readonly TimeSpan LoadingGrace = TimeSpan.FromMilliseconds(700);

    private readonly ConcurrentDictionary<Task, bool> _runs = new();

    /// <summary>Ends a job as canceled, from what the store holds, whoever was running it.</summary>
    public async Task CancelByForceAsync(string jobId, CancellationToken token)
    {
        await using var lease = await store.TakeOverAsync(jobId, token);
        try
        {
            await (lease is null ? Task.CompletedTask : RunAsync(new(lease), new CancellationToken(canceled: true)));
        }
        catch (LeaseLostException)
        {
            // Another canceler came after us, and ends the job.
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var places = new JobPlaces(store, options.MaxActiveJobs);
        using var stopping =
            CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);
        try
        {
            while (true)
            {
                var place = await FillAsync(places, stopping.Token);
                var run = Task.Run(() => HoldAsync(place, places, stopping.Token), CancellationToken.None);
                _runs[run] = true;
                _ = run.ContinueWith(ended => _runs.TryRemove(ended, out _), TaskScheduler.Default);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await Task.WhenAll(_runs.Keys);
        }
    }

    private async Task<JobPlace> FillAsync(JobPlaces places, CancellationToken token)
    {
        while (true)
        {
            try
            {
                return await places.FillAsync(token);
            }
            catch (JobStoreException error)
            {
                logger.ClaimFailed(error.Message);
                await Task.Delay(RetryDelay, time, token);
            }
        }
    }

    private async Task HoldAsync(JobPlace place, JobPlaces places, CancellationToken stopping)
    {
        var lease = place.Lease;
        using var scope = logger.BeginJob(lease.Job.Id);
        try
        {
            await RunAsync(place, lease.CancelRequested);
        }
        catch (LeaseLostException)
        {
            logger.JobLost();
        }
        catch (UnknownConstraintsException error)
        {
            // The job may wait for long, so others get its place meanwhile.
            places.Free(place);
            await RestAsync(error.Message, "a newer gateway, which knows its constraints", bug: null);
        }
        catch (Exception error)
        {
            var bug = error is JobStoreException ? null : error;
            await RestAsync(error.Message, $"the job store. {error.Message}", bug);
        }
        finally
        {
            await lease.DisposeAsync();
            places.Free(place);
        }

        async Task RestAsync(string reason, string waitingFor, Exception? bug)
        {
            logger.JobInterrupted(reason, bug);
            feeds.ReportObstacle(lease.Job.Id, waitingFor);
            await Task.Delay(RetryDelay, time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task RunAsync(JobPlace place, CancellationToken cancel)
    {
        var lease = place.Lease;
        var job = lease.Job;
        using var telemetry = place.Telemetry = metrics.TrackStored(job.Summary, time.GetUtcNow(), job.TraceParent);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            cancel, lease.Lost, place.MakeWay.Token, lifetime.ApplicationStopping);
        try
        {
            using var memory = await JobMemory.ReserveAsync(budget, job, WriteAsync, time, stop.Token);
            using var run = await ResumeAsync(job, telemetry, WriteAsync, stop.Token);
            var ending = await run.SearchAsync(pool, stop.Token);
            if (ending.Reason == StopReason.Canceled && !cancel.IsCancellationRequested)
            {
                await run.PauseAsync("a gateway to take the job");
                logger.JobHandedOver();
                return;
            }

            await run.FinishAsync(ending);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && !cancel.IsCancellationRequested)
        {
            // It was stopped before it was in memory, so the store has all that is known of it.
            logger.JobHandedOver();
            return;
        }
        catch (Exception error)
            when (error is UnknownConstraintsException or OperationCanceledException && cancel.IsCancellationRequested)
        {
            await WriteAsync(await EndAsStoredAsync(job, StopReason.Canceled, failure: ""), null);
            telemetry.Finished(StopReason.Canceled);
        }
        catch (Exception error) when (!job.HasEnded && IsFatal(error))
        {
            // Running it again would fail again. Its best coloring stays where it was stored.
            logger.JobFailed(error is JobStoreException or RpcException ? null : error);
            var failure = error is RpcException refusal ? refusal.Status.Detail : error.Message;
            await WriteAsync(await EndAsStoredAsync(job, StopReason.Failed, failure), null);
            telemetry.Finished(StopReason.Failed);
        }

        var result = job.Summary.Result;
        logger.JobEnded(LogLevel.Information, result.StopReason, result.ColorCount, result.Failure);

        async ValueTask WriteAsync(Event next, Standing? standing)
        {
            var checkpoint = standing is null ? null : ResultMapping.ToFinished(standing);
            var after = job.After(next, checkpoint, time.GetUtcNow());
            await lease.WriteAsync(after, next, checkpoint, CancellationToken.None);
            job = after;
        }
    }

    private static bool IsFatal(Exception error) =>
        error is not (LeaseLostException or UnknownConstraintsException
            or JobStoreException { Fault: not StoreFault.Damaged });

    private static StoredInput ParseToRun(byte[] bytes) =>
        StoredInput.Parse(bytes) is { HasUnknownConstraints: false } input
            ? input
            : throw new UnknownConstraintsException();

    private async Task<RunningJob> ResumeAsync(
        StoredJob job, JobTelemetry telemetry, EventSink sink, CancellationToken stop)
    {
        using var giveUp = new CancellationTokenSource();
        using var stopping = stop.Register(() => giveUp.CancelAfter(LoadingGrace));
        var guard = WorkGuard.Until(giveUp.Token);
        var input = await store.GetInputAsync(job.Id, CancellationToken.None) ?? [];
        var result = (await store.ReadWholeAsync(job, CancellationToken.None))?.Result ?? new();
        var bound = await store.ReadBoundAsync(job, CancellationToken.None) ?? new();
        var (graph, solveOptions, constraints) =
            await HeavyWork.RunAsync(input.Length, guard, () => ParseToRun(input));
        var assignment = await Assignment.CreateAsync(graph, solveOptions, constraints, options.Limits, guard);

        // The result's own proof may be another than the highest bound's: that of "impossible".
        assignment.Judge.Restore(
            [.. result.Colors],
            ResultMapping.FromStored(bound.LowerBound, bound.Clique, bound.Proof),
            ResultMapping.FromStored(result.LowerBound, result.Clique, result.Proof));
        return new(job.Summary, assignment, telemetry, time, sink) { Owner = job.Owner };
    }

    /// <summary>The last event of a job that cannot be run here, with the best result that is stored.</summary>
    private async Task<Event> EndAsStoredAsync(StoredJob job, StopReason reason, string failure)
    {
        var figures = job.Summary.Result;
        var result =
            new Finished { LowerBound = figures.LowerBound, Iterations = figures.Iterations, Seed = figures.Seed };
        try
        {
            result = (await store.ReadWholeAsync(job, CancellationToken.None))?.Result ?? result;
        }
        catch (JobStoreException unreadable) when (unreadable.Fault == StoreFault.Damaged)
        {
            // The job then ends without a coloring.
        }

        result.StopReason = reason;
        result.Failure = failure;
        return new()
        {
            JobId = job.Id,
            Sequence = job.Summary.LastSequence + 1,
            Elapsed = job.Summary.Elapsed,
            Finished = result,
        };
    }

    private sealed class UnknownConstraintsException()
        : Exception("It has constraints that this gateway does not know, so it waits for a newer one.");
}

using System.Collections.Concurrent;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Telemetry;
using Coloring.ServiceDefaults;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// Claims stored jobs and runs them. Whatever goes wrong with the store, the answer is the same: let go of the job, so
/// that its next holder goes on from what was really written.
/// </summary>
internal sealed partial class JobRunner(
    IJobStore store,
    ISearchPool pool,
    JobFeeds feeds,
    GatewayOptions options,
    GatewayMetrics metrics,
    TimeProvider time,
    IHostApplicationLifetime lifetime,
    ILogger<JobRunner> logger) : BackgroundService
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<Task, bool> _runs = new();

    /// <summary>Ends a job as canceled, from what the store holds, whoever was running it.</summary>
    public async Task CancelByForceAsync(string jobId, CancellationToken token)
    {
        await using var lease = await store.TakeOverAsync(jobId, token);
        try
        {
            await (lease is null ? Task.CompletedTask : RunAsync(lease, new CancellationToken(canceled: true)));
        }
        catch (LeaseLostException)
        {
            // Another canceler came after us, and ends the job.
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var places = new SemaphoreSlim(options.MaxActiveJobs);
        using var stopping =
            CancellationTokenSource.CreateLinkedTokenSource(stoppingToken, lifetime.ApplicationStopping);
        try
        {
            while (true)
            {
                await places.WaitAsync(stopping.Token);
                var lease = await ClaimAsync(stopping.Token);
                var run = Task.Run(() => HoldAsync(lease, places, stopping.Token), CancellationToken.None);
                _runs[run] = true;
                _ = run.ContinueWith(ended => _runs.TryRemove(ended, out _), TaskScheduler.Default);
            }
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            await Task.WhenAll(_runs.Keys);
        }
    }

    private async Task<IJobLease> ClaimAsync(CancellationToken token)
    {
        while (true)
        {
            try
            {
                return await store.ClaimAsync(token);
            }
            catch (JobStoreException error)
            {
                LogClaimFailed(error.Message);
                await Task.Delay(RetryDelay, time, token);
            }
        }
    }

    private async Task HoldAsync(IJobLease lease, SemaphoreSlim places, CancellationToken stopping)
    {
        using var scope = logger.BeginJob(lease.Job.Id);
        try
        {
            await RunAsync(lease, lease.CancelRequested);
        }
        catch (LeaseLostException)
        {
            LogLost();
        }
        catch (Exception error)
        {
            LogInterrupted(error.Message, error is JobStoreException ? null : error);
            feeds.ReportObstacle(lease.Job.Id, $"the job store. {error.Message}");
            await Task.Delay(RetryDelay, time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            await lease.DisposeAsync();
            places.Release();
        }
    }

    private async Task RunAsync(IJobLease lease, CancellationToken cancel)
    {
        var job = lease.Job;
        using var telemetry = metrics.TrackStored(job.Summary, time.GetUtcNow(), job.TraceParent);
        using var stop =
            CancellationTokenSource.CreateLinkedTokenSource(cancel, lease.Lost, lifetime.ApplicationStopping);
        try
        {
            using var run = await ResumeAsync(job, telemetry, WriteAsync);
            var ending = await run.SearchAsync(pool, workerWait: null, stop.Token);
            if (ending.Reason == StopReason.Canceled && !cancel.IsCancellationRequested)
            {
                await run.PauseAsync("a gateway to take the job");
                LogHandedOver();
                return;
            }

            await run.FinishAsync(ending);
        }
        catch (Exception error) when (!job.HasEnded && IsFatal(error))
        {
            // Running it again would fail again. Its best coloring stays where it was stored.
            LogFailed(error is JobStoreException or RpcException ? null : error);
            await WriteAsync(await FailureAsync(job, error));
            telemetry.Finished(StopReason.Failed);
        }

        LogEnded(job.Summary.Result.StopReason, job.Summary.Result.ColorCount, job.Summary.Result.Failure);

        async ValueTask WriteAsync(Event next)
        {
            var after = job.After(next, time.GetUtcNow());
            await lease.WriteAsync(after, next, CancellationToken.None);
            job = after;
        }
    }

    private static bool IsFatal(Exception error) =>
        error is not (LeaseLostException or JobStoreException { Fault: not StoreFault.Damaged });

    private async Task<JobRun> ResumeAsync(StoredJob job, JobTelemetry telemetry, Func<Event, ValueTask> publish)
    {
        var input = await store.GetInputAsync(job.Id, CancellationToken.None) ?? [];
        var coloring = await store.ReadEventAsync(job.Id, job.ColoringSequence, CancellationToken.None);
        var bound = await store.ReadEventAsync(job.Id, job.BoundSequence, CancellationToken.None);
        var (graph, solveOptions, constraints) = await HeavyWork.RunAsync(input.Length, () => StoredInput.Parse(input));
        var assignment = await Assignment.CreateAsync(
            graph, solveOptions, constraints, options.Limits, CancellationToken.None);
        assignment.Incumbent.Restore(
            coloring?.Improved.Colors.ToArray(),
            bound?.BoundRaised.LowerBound ?? 0,
            [.. bound?.BoundRaised.Clique ?? []]);
        return new(job.Summary, assignment, telemetry, time, publish);
    }

    private async Task<Event> FailureAsync(StoredJob job, Exception error)
    {
        var result = job.Summary.Result.Clone();
        result.StopReason = StopReason.Failed;
        result.Failure = error is RpcException refusal ? refusal.Status.Detail : error.Message;
        try
        {
            var best = await store.ReadEventAsync(job.Id, job.ColoringSequence, CancellationToken.None);
            result.Colors.AddRange(best?.Improved.Colors ?? []);
        }
        catch (JobStoreException unreadable) when (unreadable.Fault == StoreFault.Damaged)
        {
            (result.Valid, result.ColorCount) = (false, 0);
        }

        return new()
        {
            JobId = job.Id,
            Sequence = job.Summary.LastSequence + 1,
            Elapsed = job.Summary.Elapsed,
            Finished = result,
        };
    }

    [LoggerMessage(LogLevel.Warning, "Could not claim a job. {Reason}")]
    private partial void LogClaimFailed(string reason);

    [LoggerMessage(LogLevel.Warning, "The job is interrupted, and will go on from its last stored event. {Reason}")]
    private partial void LogInterrupted(string reason, Exception? error);

    [LoggerMessage(LogLevel.Information, "The job has passed to another holder.")]
    private partial void LogLost();

    [LoggerMessage(LogLevel.Information, "Handed the job back to the queue.")]
    private partial void LogHandedOver();

    [LoggerMessage(LogLevel.Error, "The job cannot be run.")]
    private partial void LogFailed(Exception? error);

    [LoggerMessage(LogLevel.Information, "The job ended: {StopReason}, {ColorCount} colors. {Failure}")]
    private partial void LogEnded(StopReason stopReason, int colorCount, string failure);
}

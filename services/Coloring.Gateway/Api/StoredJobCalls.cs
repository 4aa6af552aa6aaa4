using System.Diagnostics;
using System.Security.Cryptography;
using Coloring.Gateway.Budget;
using Coloring.Gateway.Jobs;
using Coloring.Gateway.Security;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Uploads;
using Coloring.Graphs;
using Coloring.V1;
using Google.Protobuf;

namespace Coloring.Gateway.Api;

/// <summary>
/// What callers do with stored jobs. Another owner's job is answered for exactly as one that does not exist.
/// </summary>
internal sealed class StoredJobCalls(
    IJobStore store,
    StorageQuota quota,
    GraphIntake intake,
    Admission admission,
    JobFeeds feeds,
    SharedReservations shared,
    StoredJobRunner runner,
    GatewayOptions options,
    TimeProvider time)
{
    private const int MaxLabelLength = 256;
    private const int DefaultPageSize = 50;
    private const int MaxPageSize = 500;

    /// <summary>
    /// How long a job's holder gets to end it with the worker's last word, before the job is taken from it.
    /// </summary>
    private static readonly TimeSpan RunningCancelGrace = TimeSpan.FromSeconds(3);

    /// <summary>A queued job may have no holder to wait for.</summary>
    private static readonly TimeSpan QueuedCancelGrace = TimeSpan.FromMilliseconds(300);

    public async Task<Job> CreateAsync(CreateJobRequest request, Caller caller, CancellationToken token)
    {
        var (owner, memory) = caller;
        CheckLabel("request_id", request.RequestId);
        CheckLabel("display_name", request.DisplayName);
        var solveOptions = OptionsValidator.Resolve(request.Options, options.MaxTimeLimit);
        var repeatable = request.RequestId.Length > 0;
        var jobId = repeatable ? Ids.JobIdFor(owner, request.RequestId) : Ids.NewJobId();
        var hash = repeatable ? Convert.ToHexStringLower(SHA256.HashData(request.ToByteArray())) : "";

        // A repeated call is answered even when the queue has filled up or the upload has expired since.
        var job = (repeatable ? await store.GetAsync(jobId, token) : null) ?? await StoreAsync();
        return job.RequestHash == hash && job.Owner == owner
            ? await DescribeAsync(job, token)
            : throw ApiErrors.RequestIdReused(jobId);

        async Task<StoredJob> StoreAsync()
        {
            using var place = await admission.AdmitJobAsync(owner, token);
            var graph = await intake.ReadAsync(request.Graph, request.Constraints, caller, token);
            var assignment = await admission.AssignAsync(graph, solveOptions, request.Constraints, caller, token);
            memory.Hold(MemoryUse.Output, MemoryNeeds.ToStore(graph));
            var input = await HeavyWork.RunAsync(
                assignment.Problem.Size,
                WorkGuard.Until(token),
                new StoredInput(graph, solveOptions, request.Constraints).Pack);
            var summary = JobRecords.NewSummary(jobId, assignment, time.GetUtcNow());
            summary.DisplayName = request.DisplayName.Length > 0
                ? request.DisplayName
                : string.Concat((request.Graph.File?.Name ?? "").EnumerateRunes().Take(MaxLabelLength));
            var created = new StoredJob
            {
                Owner = owner,
                Summary = summary,
                RequestHash = hash,
                MemoryBytes = memory[MemoryUse.Graph] + memory[MemoryUse.Transform],
                TraceParent = Activity.Current?.Id ?? "",
            };
            return await quota.CreateJobAsync(created, input, assignment.AcceptedEvent(jobId), token);
        }
    }

    public async Task<Job> GetAsync(string jobId, Caller caller, CancellationToken token)
    {
        var job = await FindAsync(jobId, caller.Owner, token);
        caller.Memory.Hold(MemoryUse.Output, MemoryNeeds.OfResult(job.ColoringLength));
        return await DescribeAsync(job, token);
    }

    public async Task<ListJobsResponse> ListAsync(ListJobsRequest request, string owner, CancellationToken token)
    {
        var size = request.PageSize switch
        {
            < 0 => throw ApiErrors.Invalid("page_size", "must not be negative."),
            0 => DefaultPageSize,
            _ => Math.Min(request.PageSize, MaxPageSize),
        };
        var jobs = await store.ListAsync(owner, PageTokens.Parse(request.PageToken), size + 1, token);
        return new()
        {
            Jobs = { jobs.Take(size).Select(job => job.Summary) },
            NextPageToken = jobs.Count > size ? PageTokens.For(jobs[size - 1].Position) : "",
        };
    }

    public async Task WatchAsync(
        WatchJobRequest request, Caller caller, Func<Event, Task> send, CancellationToken token)
    {
        if (request.AfterSequence < 0)
        {
            throw ApiErrors.Invalid("after_sequence", "must not be negative.");
        }

        var (owner, memory) = caller;
        var job = await FindAsync(request.JobId, owner, token);
        memory.Hold(MemoryUse.Request, MemoryNeeds.Watcher);
        using var feed = shared.Join((job.Position, job.HasEnded), owner, JobFeed.BytesFor(job));
        await foreach (var next in feeds.WatchAsync(job, request.AfterSequence, token))
        {
            await send(next.AsRequested(job.Summary.Options));
            if (next.Finished is not null)
            {
                return;
            }
        }

        // Only a watcher that has seen the end may be sent away without an error.
        job = await FindAsync(request.JobId, owner, token);
        if (!job.HasEnded || request.AfterSequence < job.Summary.LastSequence)
        {
            throw new JobStoreException(StoreFault.Unavailable, "The job's events broke off before its end.");
        }

        if (request.AfterSequence > job.Summary.LastSequence)
        {
            throw ApiErrors.PastLastEvent(job.Summary.LastSequence);
        }
    }

    public async Task<Job> CancelAsync(string jobId, string owner, CancellationToken token)
    {
        var job = await FindAsync(jobId, owner, token);
        if (!job.HasEnded)
        {
            await store.RequestCancelAsync(jobId, token);
        }

        for (var grace = job.Summary.State == JobState.Running ? RunningCancelGrace : QueuedCancelGrace;
            !job.HasEnded;
            grace *= 2)
        {
            if (!await EndsWithinAsync(job, grace, token))
            {
                await runner.CancelByForceAsync(jobId, token);
            }

            job = await FindAsync(jobId, owner, token);
        }

        return await DescribeAsync(job, token);
    }

    public async Task DeleteAsync(string jobId, string owner, CancellationToken token)
    {
        StoredJob job;
        try
        {
            job = await FindAsync(jobId, owner, token);
        }
        catch (JobStoreException error) when (error.Fault == StoreFault.Damaged)
        {
            if (await store.DeleteDamagedAsync(owner, jobId, token))
            {
                return;
            }

            throw;
        }

        await (job.HasEnded ? store.DeleteAsync(jobId, token) : throw ApiErrors.JobNotEnded(jobId));
    }

    private static void CheckLabel(string field, string label)
    {
        if (label.Length > MaxLabelLength)
        {
            throw ApiErrors.Invalid(field, $"must be at most {MaxLabelLength} characters long.");
        }
    }

    public async Task<StoredJob> FindAsync(string jobId, string owner, CancellationToken token)
    {
        if (jobId.Length == 0)
        {
            throw ApiErrors.Invalid("job_id", "is missing.");
        }

        var job = Ids.IsWellFormed(jobId, Ids.JobIdLength) ? await store.GetAsync(jobId, token) : null;
        return job?.Owner == owner ? job : throw ApiErrors.JobNotFound(jobId);
    }

    private async Task<Job> DescribeAsync(StoredJob job, CancellationToken token) =>
        JobViews.InOneMessage(await store.ReadWholeAsync(job, token) ?? throw ApiErrors.JobNotFound(job.Id));

    private async Task<bool> EndsWithinAsync(StoredJob job, TimeSpan grace, CancellationToken token)
    {
        using var timeout = new CancellationTokenSource(grace, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(token, timeout.Token);
        try
        {
            return await feeds.WatchAsync(job, job.Summary.LastSequence, either.Token)
                .AnyAsync(next => next.Finished is not null, either.Token);
        }
        catch (OperationCanceledException) when (!token.IsCancellationRequested)
        {
            return false;
        }
    }
}

using Coloring.Client;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.EndToEnd.Tests.Chaos;

/// <summary>Runs jobs one after another through one gateway, and holds the store to what it has seen of them.</summary>
internal sealed class ChaosCaller(string gatewayUrl, string key, CancellationToken token) : IDisposable
{
    private readonly ColoringClient _client = new(gatewayUrl, new() { ApiKey = key });
    private readonly List<List<Event>> _kept = [];

    public string Key => key;

    public IEnumerable<string> KeptJobIds => _kept.Select(events => events[0].JobId);

    public async Task RunAsync(ChaosJob job, bool deletes, Action<Event> onEvent)
    {
        // A connection may break before or after the job is stored. The request id covers both.
        var created = await RetryAsync(
            () => _client.Stub.CreateJobAsync(job.Request, cancellationToken: token).ResponseAsync);
        var jobId = created.Job.JobId;
        var seen = new List<Event>();
        await foreach (var next in _client.WatchJobAsync(jobId, cancellationToken: token))
        {
            seen.Add(next);
            onEvent(next);
        }

        var numbered = seen.FindAll(e => e.Progress is null);
        Assert.Equal(Enumerable.Range(1, numbered.Count), numbered.Select(e => (int)e.Sequence));
        Assert.True(seen[^1].Finished is not null, $"The watch of job {jobId} ended without its result.");
        await AssertStoredAsync(numbered);
        job.AssertNeverWorse(seen);
        if (deletes)
        {
            await RetryAsync(() => TryDeleteAsync(jobId));
        }
        else
        {
            _kept.Add(numbered);
        }
    }

    public async Task AssertAllAreKeptAsync()
    {
        foreach (var events in _kept)
        {
            await AssertStoredAsync(events);
            var endpoints = await RetryAsync(() => CountEndpointsAsync(events[0].JobId));
            Assert.Equal(2 * events[0].Accepted.EdgeCount, endpoints);
        }
    }

    public Task<List<string>> ListJobIdsAsync() =>
        RetryAsync(() => _client.ListJobsAsync(token).Select(job => job.JobId).ToListAsync(token).AsTask());

    public void Dispose() => _client.Dispose();

    private async Task AssertStoredAsync(List<Event> seen)
    {
        var job = await RetryAsync(() => _client.GetJobAsync(seen[0].JobId, token));
        Assert.True(job.State == JobState.Succeeded, $"Job {job.JobId} is {job.State}. {job.Result.Failure}");
        Assert.Equal(seen[^1].Finished, job.Result);
        Assert.Equal(seen, await _client.WatchJobAsync(job.JobId, cancellationToken: token).ToListAsync(token));
    }

    private async Task<long> CountEndpointsAsync(string jobId)
    {
        using var call = _client.Stub.DownloadGraph(new() { JobId = jobId }, cancellationToken: token);
        return await call.ResponseStream.ReadAllAsync(token).Select(next => next.Edges.Endpoints.Count).SumAsync(token);
    }

    /// <returns>False if an earlier try, whose answer was lost, has deleted it.</returns>
    private async Task<bool> TryDeleteAsync(string jobId)
    {
        try
        {
            await _client.DeleteJobAsync(jobId, token);
            return true;
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.NotFound)
        {
            return false;
        }
    }

    private async Task<T> RetryAsync<T>(Func<Task<T>> call)
    {
        while (true)
        {
            try
            {
                return await call();
            }
            catch (RpcException error)
                when (error.StatusCode == StatusCode.Unavailable || error.Status.DebugException is not null)
            {
                await Task.Delay(100, token);
            }
        }
    }
}

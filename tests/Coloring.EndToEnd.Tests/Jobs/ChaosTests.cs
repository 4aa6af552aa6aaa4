using Coloring.Client;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Coloring.EndToEnd.Tests.Jobs;

/// <summary>Submits and watches jobs while the gateway and its workers are killed in a seeded order.</summary>
public sealed class ChaosTests(ITestOutputHelper output)
{
    private const int Submitters = 4;

    [Fact]
    public Task A_short_run_loses_nothing() => RunAsync(jobCount: 24, killCount: 4, TimeSpan.FromMinutes(4));

    [Fact(Explicit = true)]
    public Task The_full_run_loses_nothing() => RunAsync(jobCount: 200, killCount: 30, TimeSpan.FromMinutes(15));

    /// <summary>Creates a job and follows it to its end. Returns every stored event that the watcher saw.</summary>
    private static async Task<List<Event>> RunJobAsync(
        ColoringClient client, int number, TestGraph graph, Action onImproved, CancellationToken token)
    {
        var request = new CreateJobRequest
        {
            Graph = new() { Edges = new() { VertexCount = graph.VertexCount, Endpoints = { graph.Endpoints } } },
            Options = new() { TimeLimit = Duration.FromTimeSpan(TimeSpan.FromMilliseconds(400)), Threads = 1 },
            RequestId = $"chaos-{number}",
        };
        Job? job = null;
        while (job is null)
        {
            try
            {
                job = (await client.Stub.CreateJobAsync(request, cancellationToken: token)).Job;
            }
            catch (RpcException error) when (error.Status.DebugException is not null && !token.IsCancellationRequested)
            {
                // The connection broke, before or after the job was stored. The request id covers both.
                await Task.Delay(100, token);
            }
        }

        var seen = new List<Event>();
        var events = client.WatchJobAsync(job.JobId, cancellationToken: token);
        await foreach (var next in events.Where(e => e.Progress is null))
        {
            seen.Add(next);
            if (next.Improved is not null && seen.Count(earlier => earlier.Improved is not null) == 1)
            {
                onImproved();
            }
        }

        return seen;
    }

    private static async Task AssertNothingLostAsync(
        ColoringClient client, TestGraph graph, List<Event> seen, CancellationToken token)
    {
        var job = await client.GetJobAsync(seen[0].JobId, token);
        var colorCounts = seen.Where(e => e.Improved is not null).Select(e => graph.AssertValid(e.Improved.Colors))
            .ToList();

        Assert.Equal(Enumerable.Range(1, seen.Count), seen.Select(e => (int)e.Sequence));
        Assert.Equal(colorCounts.Distinct().OrderDescending(), colorCounts);
        Assert.Equal(seen, await client.WatchJobAsync(job.JobId, cancellationToken: token).ToListAsync(token));
        Assert.Equal((JobState.Succeeded, seen[^1].Finished), (job.State, job.Result));
        Assert.InRange(graph.AssertValid(job.Result.Colors), 1, colorCounts.Min());
    }

    private async Task RunAsync(int jobCount, int killCount, TimeSpan patience)
    {
        using var timeout = new CancellationTokenSource(patience);
        await using var first = await ColoringCommand.WorkerAsync();
        await using var second = await ColoringCommand.WorkerAsync();
        await using var gateway = await ColoringCommand.ServeAsync("--worker", first.Url, "--worker", second.Url);
        using var client = new ColoringClient(gateway.Url);
        using var mayStart = new SemaphoreSlim(0);
        using var improvedJobs = new SemaphoreSlim(0);
        var graphs = Enumerable.Range(0, jobCount).Select(seed => TestGraph.Random(150, 0.5, seed)).ToArray();
        var seen = new List<Event>[jobCount];
        var random = new Random(1);
        ServerProcess[] victims =
            [.. Enumerable.Range(0, killCount).Select(i => i % 2 == 0 ? gateway : i % 4 == 1 ? first : second)];
        random.Shuffle(victims);

        var submitting = Parallel.ForAsync(
            0,
            jobCount,
            new ParallelOptions { MaxDegreeOfParallelism = Submitters, CancellationToken = timeout.Token },
            async (i, token) =>
            {
                await mayStart.WaitAsync(token);
                seen[i] = await RunJobAsync(client, i, graphs[i], () => improvedJobs.Release(), token);
            });
        var (jobsPerKill, started, killsInMidJob) = (jobCount / killCount, 0, 0);
        foreach (var victim in victims)
        {
            // Kills and jobs keep step with each other, not with the clock, so that kills land in mid-search.
            mayStart.Release(jobsPerKill);
            started += jobsPerKill;
            for (var i = 0; i < jobsPerKill; i++)
            {
                await Task.WhenAny(improvedJobs.WaitAsync(timeout.Token), submitting);
            }

            await Task.Delay(random.Next(200), timeout.Token);
            killsInMidJob += seen.Count(events => events is not null) < started ? 1 : 0;
            await victim.KillAsync();
            await victim.RestartAsync();
        }

        mayStart.Release(jobCount);
        await submitting;
        Assert.Equal(jobCount, await client.ListJobsAsync(timeout.Token).CountAsync(timeout.Token));
        for (var i = 0; i < jobCount; i++)
        {
            await AssertNothingLostAsync(client, graphs[i], seen[i], timeout.Token);
        }

        Assert.InRange(killsInMidJob, 1, killCount);
        output.WriteLine(
            $"{jobCount} jobs, {seen.Sum(events => events.Count)} events, {killsInMidJob} kills in mid-job.");
    }
}

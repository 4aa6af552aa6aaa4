using System.Net;
using Coloring.V1;

namespace Coloring.Operations.Tests.Failures;

/// <summary>Two gateways that share NATS and some workers, with one job that is sure to be held by the first.</summary>
public abstract class SharedStoreTest : ProcessTest
{
    protected ServerProcess A { get; private set; } = null!;

    protected ServerProcess B { get; private set; } = null!;

    protected string JobId { get; private set; } = "";

    /// <summary>All that a watcher on B has been shown.</summary>
    protected List<Event> Seen { get; } = [];

    /// <summary>Ends once the watcher on B has seen the job end.</summary>
    protected Task Watching { get; private set; } = Task.CompletedTask;

    /// <summary>Returns once the watcher on B has seen a coloring.</summary>
    protected async Task StartJobAsync(string nats, int workerCount, double seconds, string ackWait = "3s")
    {
        var workers = Enumerable.Range(0, workerCount).Select(_ => Loopback.NewEndPoint()).ToList();
        string[] flags = ["--nats", nats, "--nats-ack-wait", ackWait, "--worker", string.Join(',', workers)];

        // B starts after A has claimed the job, and the workers last, so that its time limit does not run meanwhile.
        A = await ServeAsync(flags);
        await Scrape.ShowsAsync(A, 1, "coloring_store_up");
        JobId = (await ClientOf(A).CreateJobAsync(Hard, For(seconds), cancellationToken: Token)).JobId;
        await Scrape.ShowsAsync(A, 1, "coloring_jobs_queued");
        B = await ServeAsync(flags);
        var improved = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Watching = WatchAsync(improved);
        await Task.WhenAll(workers.Select(StartWorkerAsync));
        await await Task.WhenAny(improved.Task, Watching);
    }

    /// <summary>The watcher saw no gap, no repeat and no step back, and the store now holds just what it saw.</summary>
    protected async Task AssertNothingWasLostAsync(ServerProcess gateway, StopReason reason)
    {
        await Watching;
        Assert.Equal(Enumerable.Range(1, Seen.Count), Seen.Select(seen => (int)seen.Sequence));
        var counts = Seen.Where(seen => seen.Improved is not null)
            .Select(seen => TestGraph.Hard.AssertValid(seen.Improved.Colors)).ToList();
        Assert.Equal(counts.Distinct().OrderDescending(), counts);
        var result = Assert.Single(Seen, seen => seen.Finished is not null).Finished;
        Assert.Equal((reason, counts[^1]), (result.StopReason, TestGraph.Hard.AssertValid(result.Colors)));
        Assert.Equal(Seen, await ClientOf(gateway).WatchJobAsync(JobId, 0, Token).ToListAsync(Token));
    }

    private Task<ServerProcess> StartWorkerAsync(IPEndPoint address) =>
        WorkerAsync("--host", $"{address.Address}", "--port", $"{address.Port}");

    private async Task WatchAsync(TaskCompletionSource improved)
    {
        await foreach (var next in ClientOf(B).WatchJobAsync(JobId, 0, Token).Where(next => next.Progress is null))
        {
            Seen.Add(next);
            if (next.Improved is not null)
            {
                improved.TrySetResult();
            }
        }
    }
}

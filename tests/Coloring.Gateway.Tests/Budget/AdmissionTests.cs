using System.Net;
using Coloring.Gateway.Tests.Harness;
using Coloring.Testing;
using Coloring.V1;
using Google.Rpc;
using Grpc.Core;
using static Coloring.Gateway.Tests.Harness.Calls;

namespace Coloring.Gateway.Tests.Budget;

/// <summary>What each kind of call holds of the memory budget, and that it gives all of it back.</summary>
public sealed class AdmissionTests
{
    private const string TooLarge = "TOO_LARGE_FOR_MEMORY";

    /// <summary>About 5 MB to keep.</summary>
    private static readonly Graph Large = Edges(110_000, 0, 1);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_body_a_graph_or_a_transform_that_can_never_fit_is_refused_with_the_cure()
    {
        await using var gateway = await TestGateway.StartAsync("--memory-budget=8MiB");
        var client = gateway.Client;
        var group = TextFile(CostlyFiles.OneGroup(members: 2000));
        group.File.Format = "groups";
        var star = Edges(2000, [.. Enumerable.Range(1, 1999).SelectMany(leaf => new[] { 0, leaf })]);
        Func<Task>[] calls =
        [
            () => client.GetAsync(new string('a', 3_000_000)),
            () => client.Solve(group).NextAsync(),
            () => client.UploadAsync(group),
            () => client.CreateAsync(Edges(1_000_000)),
            () => client.CreateJobAsync(new() { Graph = star, Constraints = new() { Kind = ColoringKind.Edge } })
                .ResponseAsync,
        ];

        foreach (var call in calls)
        {
            var refusal = await call().FailsAsync(StatusCode.ResourceExhausted, TooLarge);
            Assert.Contains("--memory-budget", refusal.Message);
        }

        await AssertRefusedAsync("verify", new string(' ', 1_000_000));
        await AssertRefusedAsync("inspect?format=groups", CostlyFiles.OneGroup(members: 2000));
        await Eventually.HoldsAsync(() => gateway.Budget.Reserved == 0);

        async Task AssertRefusedAsync(string route, string body)
        {
            using var answer =
                await Scrape.Http.PostAsync($"{gateway.Addresses.Http}v1/{route}", new StringContent(body), Token);
            Assert.Equal(HttpStatusCode.TooManyRequests, answer.StatusCode);
            Assert.Contains(TooLarge, await answer.Content.ReadAsStringAsync(Token));
        }
    }

    [Fact]
    public async Task A_call_that_does_not_fit_now_may_try_again_and_small_ones_go_on()
    {
        await using var gateway = await TestGateway.StartAsync("--memory-budget=8MiB");
        var graphId = (await gateway.Client.UploadAsync(Large)).GraphId;
        var holder = gateway.Client.Solve(Large);
        await holder.NextAsync();

        var refusal = await gateway.Client.Solve(new() { GraphId = graphId }, options: null).NextAsync()
            .FailsAsync(StatusCode.ResourceExhausted, "MEMORY_FULL");

        Assert.NotNull(refusal.GetRpcStatus()!.GetDetail<RetryInfo>());
        Assert.True((await gateway.Client.VerifyAsync(PathGraph(), Stripes(12, 2))).Valid);
        holder.Dispose();
        await Eventually.HoldsAsync(() => gateway.Budget.Reserved == 0);
        Assert.NotNull(await gateway.Client.CreateAsync(new() { GraphId = graphId }));
    }

    [Fact]
    public async Task A_stored_job_waits_for_memory_and_can_be_canceled_meanwhile()
    {
        await using var gateway = await TestGateway.StartAsync("--memory-budget=18MiB");
        await gateway.Client.CreateAsync(Large);
        var running = await gateway.Pool.NextAsync();
        var canceled = await gateway.Client.CreateAsync(Large);
        var next = await gateway.Client.CreateAsync(Large);
        using var watch = gateway.Client.Watch(next.JobId);

        await watch.NextAsync(waiting => waiting.Progress?.WaitingFor == "memory on the gateway");
        Assert.Equal(JobState.Canceled, (await gateway.Client.CancelAsync(canceled.JobId)).State);
        running.End(StopReason.TimeLimit);

        var search = await gateway.Pool.NextAsync();
        Assert.Equal(next.JobId, search.Job.JobId);
        await search.ImproveAsync(3);
        search.End(StopReason.TimeLimit);
        Assert.Equal(Stripes(110_000, 3), (await watch.FinishedAsync()).Colors);
        await Eventually.HoldsAsync(() => gateway.Budget.Reserved == 0);
    }

    [Fact]
    public async Task Watchers_past_the_budget_are_refused_and_leave_room_for_another_key()
    {
        using var folder = new TempFolder();
        folder.Write("keys.txt", "key-of-ann-0123456789\nkey-of-bob-0123456789\n");
        await using var gateway =
            await TestGateway.StartAsync("--memory-budget=16MiB", "--api-keys-file", folder.PathOf("keys.txt"));
        var ann = gateway.ClientWith("key-of-ann-0123456789");
        var job = await ann.CreateAsync();
        var watchers = new List<EventStream>();

        await WatchManyAsync().FailsAsync(StatusCode.ResourceExhausted, "MEMORY_FULL");

        Assert.InRange(watchers.Count, 100, 128);
        Assert.NotNull(await gateway.ClientWith("key-of-bob-0123456789").CreateAsync());
        watchers.ForEach(watcher => watcher.Dispose());
        await ann.CancelAsync(job.JobId);

        async Task WatchManyAsync()
        {
            while (watchers.Count < 200)
            {
                watchers.Add(ann.Watch(job.JobId));
                await watchers[^1].NextAsync();
            }
        }
    }
}

using Coloring.Client;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Operations.Tests.Stores;

/// <summary>One key takes all that it can of a real gateway, and another key goes on.</summary>
[Slow]
public sealed class GreedyKeyTests : ProcessTest
{
    public static TheoryData<string> Stores => ["sqlite", "nats"];

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task A_key_cannot_fill_the_disk(string store)
    {
        var (greedy, other, folder) = await StartAsync(store, "--upload-quota=16MiB", "--local-workers=0");
        var edges = new EdgeList { VertexCount = 1000, Endpoints = { TestGraph.Random(1000, 0.8, 1).Endpoints } };
        using var upload = greedy.Stub.UploadGraph(cancellationToken: Token);
        await upload.RequestStream.WriteAsync(new() { Edges = edges }, Token);
        await upload.RequestStream.CompleteAsync();
        var uploaded = new Graph { GraphId = (await upload).GraphId };

        // The graph takes 400 kB.
        for (var i = 0; i < 25; i++)
        {
            await CreateAsync(greedy, uploaded);
        }

        var files = new DirectoryInfo(folder).EnumerateFiles("*", SearchOption.AllDirectories);
        Assert.InRange(files.Sum(file => file.Length), 400_000, 4_000_000);

        // A request of a few bytes, with colorings of 5 MB. The quota is four times that of the uploads.
        var vast = new Graph { Edges = new() { VertexCount = 5_000_000 } };
        var admitted = await CreateAsync(greedy, vast);
        var refusal = await Assert.ThrowsAsync<RpcException>(() => CreateAsync(greedy, vast));
        Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);
        Assert.Contains("Delete jobs", refusal.Status.Detail);
        await CreateAsync(other, vast);

        await greedy.CancelJobAsync(admitted.JobId, Token);
        await greedy.DeleteJobAsync(admitted.JobId, Token);
        await CreateAsync(greedy, vast);
    }

    [Theory]
    [MemberData(nameof(Stores))]
    public async Task Behind_fifty_jobs_of_another_key_a_job_starts_when_the_running_one_ends(string store)
    {
        var worker = await WorkerAsync();
        var (greedy, other, _) = await StartAsync(store, "--worker", worker.Url, "--oversubscription=1");
        var running = await greedy.CreateJobAsync(Hard, For(3600), cancellationToken: Token);
        await greedy.WatchJobAsync(running.JobId, 0, Token).FirstAsync(next => next.Improved is not null, Token);
        for (var i = 0; i < 50; i++)
        {
            await greedy.CreateJobAsync(Hard, For(3600), cancellationToken: Token);
        }

        var late = await other.CreateJobAsync(Hard, For(3600), cancellationToken: Token);

        // An express run shows that the gateway holds the job. After it, the job waits for the worker.
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        await other.WatchJobAsync(late.JobId, 0, Token).FirstAsync(next => next.Improved is not null, patience.Token);
        await Eventually.HoldsAsync(async () => await StateAsync() == JobState.Queued);
        await greedy.CancelJobAsync(running.JobId, Token);
        await Eventually.HoldsAsync(async () => await StateAsync() == JobState.Running);

        async Task<JobState> StateAsync() => (await other.GetJobAsync(late.JobId, Token)).State;
    }

    private async Task<Job> CreateAsync(ColoringClient client, Graph graph) =>
        (await client.Stub.CreateJobAsync(new() { Graph = graph }, cancellationToken: Token)).Job;

    private async Task<(ColoringClient Greedy, ColoringClient Other, string Folder)> StartAsync(
        string store, params string[] flags)
    {
        var nats = store == "nats" ? Own(await NatsServer.StartNewAsync()) : null;
        var folder = nats?.DataFolder ?? Own(new TempFolder()).Path;
        string[] storeFlags = nats is null ? ["--data-dir", folder] : ["--nats", nats.Url];
        var gateway = await ServeAsync(
            ["--api-keys=greedy-key,other-key", "--max-active-jobs=3", .. storeFlags, .. flags]);
        return (ClientWith("greedy-key"), ClientWith("other-key"), folder);

        ColoringClient ClientWith(string key) => Own(new ColoringClient(gateway.Url, new() { ApiKey = key }));
    }
}

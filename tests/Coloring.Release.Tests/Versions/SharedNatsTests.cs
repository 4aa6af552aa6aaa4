using System.Text.Json.Nodes;
using Coloring.Release.Tests.Support;

namespace Coloring.Release.Tests.Versions;

/// <summary>Release 0.1.0 and today's gateway on one NATS, as during an upgrade.</summary>
[Slow]
public sealed class SharedNatsTests
{
    [Fact]
    public async Task The_released_gateway_leaves_todays_job_and_its_graph_alone()
    {
        var release = await ReleasedBuild.OfAsync("0.1.0");
        await using var nats = await NatsServer.StartNewAsync();
        await using var worker = await ColoringCommand.WorkerAsync();
        string[] store = ["--nats", nats.Url, "--nats-ack-wait", "1s"];
        var request = JsonNode.Parse("""{"options": {"timeLimit": "0.2s"}, "graph": {"file": {}}}""")!;
        request["graph"]!["file"]!["content"] = Convert.ToBase64String(
            System.Text.Encoding.ASCII.GetBytes(TestGraph.Hard.ToDimacs()));
        var equitable = request.DeepClone();
        equitable["constraints"] = new JsonObject { ["equitable"] = true };
        await using var today = await ColoringCommand.ServeAsync([.. store, "--local-workers", "0"]);
        var jobId = await new JsonGateway(today).CreateJobAsync(equitable);
        await today.StopAsync();

        await using var released =
            await ServerProcess.StartAsync(release.Command, "serve", [.. store, "--worker", worker.Url]);

        // It is delivered the job, and goes on to one of its own. Its sweep would take the shared graph for litter.
        await released.Process.Error.WaitForAsync($"Job {jobId} is queued but cannot be run");
        await released.Process.Error.WaitForAsync("Could not remove expired jobs");
        var old = new JsonGateway(released);
        await old.WatchAsync(await old.CreateJobAsync(request));
        await released.StopAsync();

        await using var heir = await ColoringCommand.ServeAsync([.. store, "--worker", worker.Url]);
        var events = await new JsonGateway(heir).WatchAsync(jobId);
        Assert.True((bool?)events[^1]!["finished"]!["valid"]);
    }
}

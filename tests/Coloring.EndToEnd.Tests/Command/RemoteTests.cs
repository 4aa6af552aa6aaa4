using Coloring.V1;

namespace Coloring.EndToEnd.Tests.Command;

[Collection<UsesSharedGateway>]
public sealed class RemoteTests(SharedGateway gateway) : CommandTest
{
    private string Server => $"--server {gateway.Url}";

    [Fact]
    public async Task A_large_file_is_uploaded_and_its_events_are_printed_whole()
    {
        const int vertices = 150_000;
        var path = Enumerable.Range(1, vertices - 1).Select(v => $"{Name(v - 1)},{Name(v)}\n");

        var result = await RunAsync(
            $"solve - --json --algorithm dsatur {Server}", $"source,target\n{string.Concat(path)}");

        var events = Events(result.Expect(0));
        Assert.DoesNotContain(events, e => e.Chunked || e.Chunk is not null);
        Assert.Equal(Enumerable.Range(0, vertices).Select(Name), events[0].Accepted.VertexNames);
        Assert.Equal(vertices, events[^1].Finished.Colors.Count);
        Assert.Contains("Uploading standard input", result.Error);

        static string Name(int vertex) => $"a vertex with a rather long name {vertex}";
    }

    [Fact]
    public async Task The_flags_for_reading_reach_the_gateway()
    {
        Folder.Write("latin2.csv", [.. "a,b\n"u8, 0xA3, .. ",b\n"u8]);

        var result = await RunAsync(
            $"solve latin2.csv --format csv --no-header --encoding windows-1250 --json {Server}");

        Assert.Equal(["a", "b", "Ł"], Events(result.Expect(0))[0].Accepted.VertexNames);
    }

    [Fact]
    public async Task Standard_input_serves_both_the_gateway_and_an_initial_coloring()
    {
        Folder.Write("start.txt", "0\n1\n2\n3\n4\n");

        var result = await RunAsync(
            $"solve - --initial start.txt -o - --output-format dot {Server}", TestGraph.Cycle(5).ToDimacs());

        Assert.Equal(5, result.Expect(0).OutputLines.Count(line => line.Contains(" -- ", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_bad_graph_is_exit_code_2() =>
        AssertRefused(await RunAsync($"solve - {Server}", "p edge 3 2\ne 1 2\ne 2 9\n"), "Line 3");

    [Fact]
    public async Task The_HTTP_port_is_told_from_the_gRPC_port() =>
        AssertRefused(await RunAsync($"solve petersen.col --server {gateway.HttpUrl}"), "gRPC port", exitCode: 1);

    [Fact]
    public async Task Ctrl_C_writes_the_best_coloring()
    {
        await using var solve = Start($"solve hard.col --time-limit 10m --threads 1 --json -o out.csv {Server}");
        await solve.Output.WaitForAsync("improved");

        solve.Send(Signal.Interrupt);

        var events = Events((await solve.WaitForExitAsync()).Expect(130));
        Assert.Equal(StopReason.Canceled, events[^1].Finished.StopReason);
        Assert.Equal(events.Min(e => e.Improved?.ColorCount), TestGraph.Hard.AssertValid(ReadColors("out.csv")));
    }

    [Fact]
    public async Task A_job_is_submitted_watched_listed_and_deleted()
    {
        var submit = $"jobs submit hard.col --target-colors 27 --threads 1 --name odd\e[5m --request-id once {Server}";
        var id = Assert.Single((await RunAsync(submit)).Expect(0).OutputLines);
        Assert.Equal([id], (await RunAsync(submit)).OutputLines);

        var events = Events((await RunAsync($"jobs watch {id} --json -o out.csv {Server}")).Expect(0));
        Assert.Equal(1, events[0].Sequence);
        Assert.Equal(events[^1].Finished.Colors, ReadColors("out.csv"));

        var list = await ColoringCommand.RunAsync(
            new ProcessOptions { Environment = { ["COLORING_SERVER"] = gateway.Url } }, "jobs", "list");
        var colors = events[^1].Finished.ColorCount;
        Assert.Matches($@"{id} +succeeded +{colors} .* odd\\u001B\[5m\n", list.Expect(0).Output);

        (await RunAsync($"jobs delete {id} {Server}")).Expect(0);
        AssertRefused(await RunAsync($"jobs get {id} {Server}"), "There is no job");
    }

    [Fact]
    public async Task Get_fetches_a_coloring_that_is_too_large_for_the_job_message()
    {
        const int vertices = 1_100_000;
        var id = (await RunAsync($"jobs submit - {Server}", $"p edge {vertices} 0\n")).Expect(0).Output.Trim();
        (await RunAsync($"jobs watch {id} {Server}")).Expect(0);

        (await RunAsync($"jobs get {id} -o out.txt {Server}")).Expect(0);

        Assert.Equal(vertices, File.ReadLines(Folder.PathOf("out.txt")).Count(color => color == "0"));
    }

    [Fact]
    public async Task A_job_outlives_its_watch_and_keeps_its_coloring_when_canceled()
    {
        var id = (await RunAsync($"jobs submit hard.col --time-limit 9m --threads 1 {Server}")).Expect(0).Output.Trim();
        await using var watch = Start($"jobs watch {id} -o watched.csv {Server}");
        await watch.Output.WaitForAsync(" colors ");

        watch.Send(Signal.Interrupt);

        Assert.Contains("The job goes on", (await watch.WaitForExitAsync()).Expect(130).Error);
        TestGraph.Hard.AssertValid(ReadColors("watched.csv"));
        Assert.Contains("State:   running", (await RunAsync($"jobs get {id} -o out.dot {Server}")).Expect(0).Output);
        Assert.Equal(TestGraph.Hard.Edges.Count, Read("out.dot").Split(" -- ").Length - 1);
        var cancel = await RunAsync($"jobs cancel {id} --json -o out.csv {Server}");
        var job = Job.Parser.ParseJson(cancel.Expect(0).Output);
        Assert.Equal(JobState.Canceled, job.State);
        Assert.Equal(job.Result.ColorCount, TestGraph.Hard.AssertValid(ReadColors("out.csv")));
    }
}

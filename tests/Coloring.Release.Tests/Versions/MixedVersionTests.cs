using System.Text.Json.Nodes;
using Coloring.Release.Tests.Support;

namespace Coloring.Release.Tests.Versions;

/// <summary>A release's own programs, against today's servers.</summary>
[Slow]
public sealed class MixedVersionTests : IDisposable
{
    private const string Key = "sample-key";

    /// <summary>Those of a release's Python tests that need one gateway, and no proxy or certificate.</summary>
    private static readonly string[] PythonTests =
    [
        "test_constraints", "test_graphs", "test_search.SearchTest",
        "test_search.JobTest.test_a_job_is_found_again_canceled_and_deleted",
        "test_search.JobTest.test_a_job_refuses_its_graph_in_another_order",
        "test_search.JobTest.test_a_request_id_makes_submit_repeatable",
        "test_search.ConnectionTest.test_a_missing_or_wrong_key_is_refused",
    ];

    private readonly TempFolder _folder = new();

    public static TheoryData<string> Versions => [.. Releases.Versions];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task The_released_command_works_against_todays_gateway(string version)
    {
        var release = await ReleasedBuild.OfAsync(version);
        await using var gateway = await ColoringCommand.ServeAsync();

        await AssertAllWorksAsync(new(release.Command, gateway, _folder));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task The_released_gateway_works_with_todays_workers(string version)
    {
        var release = await ReleasedBuild.OfAsync(version);
        await using var first = await ColoringCommand.WorkerAsync();
        await using var second = await ColoringCommand.WorkerAsync();
        await using var gateway =
            await ServerProcess.StartAsync(release.Command, "serve", ["--worker", $"{first.Url},{second.Url}"]);

        await AssertAllWorksAsync(new(release.Command, gateway, _folder));

        // The gateway would hide a message that it cannot use, by trying the search again.
        var metrics = await Scrape.OfAsync(gateway);
        Assert.Equal(0, metrics.Sum("coloring_colorings_rejected_total"));
        Assert.Equal(0, metrics.Sum("coloring_retries_total"));
    }

    [Fact]
    public async Task A_gateway_that_would_ignore_a_chosen_column_gets_no_job()
    {
        await using var gateway = await ServerProcess.StartAsync(
            (await ReleasedBuild.OfAsync("0.1.0")).Command, "serve", []);
        var table = _folder.Write("edges.csv", "source,target,other\na,b,c\n");

        var result = await ColoringCommand.RunAsync(
            "jobs", "submit", table, "--target-column", "other", "--server", gateway.Url);

        Assert.Contains("too old", result.Expect(2).Error);
        Assert.Empty(result.Output);

        const string Submit = "import coloring, sys; coloring.Client(sys.argv[1]).submit(sys.argv[2], target_column=3)";
        var fromPython = await TestProcess.RunAsync(
            await Python.RequireAsync(),
            ["-c", Submit, gateway.Url, table],
            new() { Environment = { ["PYTHONPATH"] = Repository.PathOf("clients/python/src") } });
        Assert.Contains("too old to know target_column", fromPython.Expect(1).Error);
    }

    [Fact]
    public async Task A_gateway_that_would_ignore_a_cost_gives_no_result_and_keeps_no_job()
    {
        await using var gateway = await ServerProcess.StartAsync(
            (await ReleasedBuild.OfAsync("0.1.0")).Command, "serve", []);
        var caller = new Caller(ColoringCommand.Path, gateway, _folder);
        _folder.Write("petersen.col", TestGraph.Petersen.ToDimacs());

        var solved = await caller.RunAsync("solve petersen.col --capacity 2", exitCode: 2);
        var submitted = await caller.RunAsync("jobs submit petersen.col --equitable", exitCode: 2);

        Assert.Contains("too old to honor capacity", solved.Error);
        Assert.Contains("too old to honor equitable", submitted.Error);
        Assert.Empty(solved.Output + submitted.Output + (await caller.RunAsync("jobs list --json")).Output);
    }

    [Fact]
    public async Task A_worker_that_would_ignore_a_cost_gets_only_plain_jobs()
    {
        await using var worker = await ServerProcess.StartAsync(
            (await ReleasedBuild.OfAsync("0.1.0")).Command, "worker", []);
        await using var gateway = await ColoringCommand.ServeAsync("--worker", worker.Url, "--worker-wait", "2s");
        var caller = new Caller(ColoringCommand.Path, gateway, _folder);
        _folder.Write("petersen.col", TestGraph.Petersen.ToDimacs());

        await Scrape.ShowsAsync(gateway, 1, "coloring_workers", "ready");
        var plain = await caller.ResultAsync("solve petersen.col");
        var costly = await caller.RunAsync("solve petersen.col --capacity 2", exitCode: 1);

        Assert.Equal(3, TestGraph.Petersen.AssertValid(Colors(plain)));
        Assert.Contains("too old to know costs", costly.Error);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task The_released_python_client_passes_its_own_tests_against_todays_gateway(string version)
    {
        var python = await Python.RequireAsync();
        var client = Path.Combine((await ReleasedBuild.OfAsync(version)).Checkout, "clients/python");
        await using var gateway = await ColoringCommand.ServeAsync("--api-keys", Key);

        var result = await TestProcess.RunAsync(
            python,
            ["-W", "ignore", "-m", "unittest", .. PythonTests],
            new()
            {
                WorkingDirectory = Path.Combine(client, "tests"),
                Environment =
                {
                    ["PYTHONPATH"] = Path.Combine(client, "src"),
                    ["COLORING_SERVER"] = gateway.Url,
                    ["COLORING_API_KEY"] = Key,
                    ["TEST_LONG_NAMES"] = _folder.Write("long.csv", LargeGraphs.LongNames()),
                },
            });

        Assert.Matches(@"Ran \d\d tests", result.Expect(0).Error);
    }

    private static async Task AssertAllWorksAsync(Caller caller)
    {
        caller.Folder.Write("petersen.col", TestGraph.Petersen.ToDimacs());
        caller.Folder.Write("hard.col", TestGraph.Hard.ToDimacs());
        caller.Folder.Write("pins.csv", "vertex,color\n1,7\n");

        var optimal = await caller.ResultAsync("solve petersen.col");
        Assert.Equal((3, true), (TestGraph.Petersen.AssertValid(Colors(optimal)), (bool?)optimal["optimal"]));
        Assert.Equal(7, Colors(await caller.ResultAsync("solve petersen.col --pins pins.csv"))[0]);
        Assert.Equal(4, (int?)(await caller.ResultAsync("solve petersen.col --edges"))["colorCount"]);
        Assert.Equal(10, (int?)(await caller.ResultAsync("solve petersen.col --distance-2"))["colorCount"]);
        Assert.Equal(4, (int?)(await caller.ResultAsync("solve petersen.col --balanced"))["largestClass"]);
        TestGraph.Hard.AssertValid(Colors(await caller.ResultAsync("solve hard.col --workers 2 --time-limit 2s")));

        var tooFew = await caller.ResultAsync("solve hard.col --colors 18 --time-limit 1s", exitCode: 3);
        var colors = Colors(tooFew);
        var conflicts = TestGraph.Hard.Edges.Count(edge => colors[edge.U] == colors[edge.V]);
        Assert.Equal($"{conflicts}", (string?)tooFew["conflicts"]);

        var id = (await caller.RunAsync("jobs submit petersen.col")).Output.Trim();
        var watched = await caller.ResultAsync($"jobs watch {id}");
        Assert.Equal(3, TestGraph.Petersen.AssertValid(Colors(watched)));

        var endless = (await caller.RunAsync("jobs submit hard.col --time-limit 1h")).Output.Trim();
        await caller.RunAsync($"jobs cancel {endless}");
        await caller.RunAsync($"jobs delete {endless}");
        await caller.RunAsync($"jobs get {endless}", exitCode: 2);
        var listed = Assert.Single((await caller.RunAsync("jobs list --json")).OutputLines);
        Assert.Equal(id, (string?)JsonNode.Parse(listed)!["jobId"]);
    }

    private static int[] Colors(JsonNode result) => [.. result["colors"]!.AsArray().GetValues<int>()];

    private sealed record Caller(string Command, ServerProcess Gateway, TempFolder Folder)
    {
        public async Task<ProcessResult> RunAsync(string commandLine, int exitCode = 0)
        {
            string[] arguments = [.. commandLine.Split(' '), "--server", Gateway.Url];
            return (await TestProcess.RunAsync(Command, arguments, new() { WorkingDirectory = Folder.Path }))
                .Expect(exitCode);
        }

        public async Task<JsonNode> ResultAsync(string commandLine, int exitCode = 0) =>
            JsonNode.Parse((await RunAsync($"{commandLine} --json", exitCode)).OutputLines[^1])!["finished"]!;
    }
}

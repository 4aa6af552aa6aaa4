using Coloring.Gateway.Api;
using Coloring.Gateway.Tests.Harness;
using Coloring.V1;
using Google.Rpc;
using Grpc.Core;
using static Coloring.Gateway.Tests.Harness.Calls;

namespace Coloring.Gateway.Tests.Api;

public sealed class BadInputTests
{
    [Theory]
    [InlineData("""{"timeLimit": "-1s"}""", "time_limit")]
    [InlineData("""{"timeLimit": "-0.5s"}""", "time_limit")]
    [InlineData("""{"timeLimit": "61s"}""", "time_limit")]
    [InlineData("""{"timeLimit": "315576000000s"}""", "time_limit")]
    [InlineData("""{"stallLimit": "0s"}""", "stall_limit")]
    [InlineData("""{"targetColors": 0}""", "target_colors")]
    [InlineData("""{"colors": -3}""", "colors")]
    [InlineData("""{"colors": 3, "targetColors": 3}""", "target_colors")]
    [InlineData("""{"maxIterations": -1}""", "max_iterations")]
    [InlineData("""{"threads": 0}""", "threads")]
    [InlineData("""{"workers": 5000}""", "workers")]
    [InlineData("""{"algorithm": 99}""", "algorithm")]
    [InlineData("""{"genetic": {}}""", "genetic")]
    [InlineData("""{"algorithm": 3, "genetic": {"populationSize": 1}}""", "genetic.population_size")]
    [InlineData("""{"algorithm": 3, "genetic": {"crossoverProbability": "NaN"}}""", "genetic.crossover_probability")]
    [InlineData("""{"algorithm": 3, "genetic": {"mutationProbability": 1.5}}""", "genetic.mutation_probability")]
    [InlineData("""{"algorithm": 3, "genetic": {"generations": 0}}""", "genetic.generations")]
    public void A_bad_option_is_named(string json, string field)
    {
        var error = Assert.Throws<RpcException>(
            () => OptionsValidator.Resolve(SolveOptions.Parser.ParseJson(json), TimeSpan.FromMinutes(1)));

        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        Assert.Equal([$"options.{field}"], error.BadFields());
        Assert.StartsWith($"options.{field} ", error.Status.Detail);
    }

    [Theory]
    [InlineData(60, 10)]
    [InlineData(4, 4)]
    public void The_default_time_limit_keeps_within_the_cap(int cap, int expected) =>
        Assert.Equal(Seconds(expected), OptionsValidator.Resolve(null, TimeSpan.FromSeconds(cap)).TimeLimit);

    [Fact]
    public async Task Every_bad_option_is_reported_at_once()
    {
        await using var gateway = await TestGateway.StartAsync("--max-time-limit=1m");
        var options = new SolveOptions { TimeLimit = Seconds(61), Threads = -1 };

        var solve = await gateway.Client.Solve(PathGraph(), options).NextAsync()
            .FailsAsync(StatusCode.InvalidArgument, "INVALID_FIELD");
        var create = await gateway.Client.CreateAsync(options: options)
            .FailsAsync(StatusCode.InvalidArgument, "INVALID_FIELD");

        Assert.Equal(["options.time_limit", "options.threads"], solve.BadFields());
        Assert.Equal(solve.Status.Detail, create.Status.Detail);
        Assert.Empty((await gateway.Client.ListAsync()).Jobs);
    }

    [Fact]
    public async Task A_bad_graph_is_refused_with_its_field()
    {
        await using var gateway = await TestGateway.StartAsync("--max-vertices=100", "--max-edges=20");
        (Graph? Graph, string Reason, string Field)[] cases =
        [
            (null, "INVALID_FIELD", "graph"),
            (Edges(2, 0, 2), "INVALID_INPUT", "graph.edges.endpoints"),
            (Edges(2, 0, -1), "INVALID_INPUT", "graph.edges.endpoints"),
            (Edges(2, 0, 1, 0), "INVALID_INPUT", "graph.edges.endpoints"),
            (Edges(-1), "INVALID_INPUT", "graph.edges.vertex_count"),
            (PathGraph(30), "LIMIT_EXCEEDED", "graph.edges.endpoints"),
            (TextFile("p edge 2000000000 0\n"), "LIMIT_EXCEEDED", "graph.file.content"),
        ];

        foreach (var (graph, reason, field) in cases)
        {
            var error = await gateway.Client.Solve(graph).NextAsync().FailsAsync(StatusCode.InvalidArgument, reason);
            Assert.Equal([field], error.BadFields());
        }
    }

    [Fact]
    public async Task A_malformed_line_is_named()
    {
        await using var gateway = await TestGateway.StartAsync();

        var error = await gateway.Client.Solve(TextFile("p edge 3 2\ne 1 2\ne 2 4\n")).NextAsync()
            .FailsAsync(StatusCode.InvalidArgument, "INVALID_INPUT");

        Assert.StartsWith("Line 3: ", error.Status.Detail);
        Assert.Equal("3", error.GetRpcStatus()!.GetDetail<ErrorInfo>().Metadata["line"]);
    }

    [Fact]
    public async Task An_initial_coloring_of_the_wrong_length_is_refused()
    {
        await using var gateway = await TestGateway.StartAsync();

        var error = await gateway.Client.CreateAsync(options: new() { InitialColoring = { 0, 1 } })
            .FailsAsync(StatusCode.InvalidArgument, "INVALID_INPUT");

        Assert.Equal(["options.initial_coloring"], error.BadFields());
    }

    [Fact]
    public async Task Repeated_edges_are_merged_and_self_loops_are_counted_in_a_warning()
    {
        await using var gateway = await TestGateway.StartAsync();
        using var call = gateway.Client.Solve(Edges(3, 0, 1, 1, 0, 0, 1, 2, 2, 1, 1));

        var accepted = (await call.NextAsync()).Accepted;

        Assert.Equal(1, accepted.EdgeCount);
        Assert.Contains("2 self-loops", Assert.Single(accepted.Warnings));
    }

    [Fact]
    public async Task A_callers_text_comes_back_short_and_harmless()
    {
        await using var gateway = await TestGateway.StartAsync();

        var error = await gateway.Client.GetAsync($"\u001b[2J{new string('é', 100_000)}")
            .FailsAsync(StatusCode.NotFound, "JOB_NOT_FOUND");

        Assert.DoesNotContain('\u001b', error.Status.Detail);
        Assert.InRange(error.Status.Detail.Length, 1, 200);
    }

    [Fact]
    public async Task VerifyColoring_names_conflicts_and_refuses_a_wrong_length()
    {
        await using var gateway = await TestGateway.StartAsync();

        var valid = await gateway.Client.VerifyAsync(PathGraph(3), 5, 0, 5);
        var invalid = await gateway.Client.VerifyAsync(PathGraph(3), 0, 1, 1);
        var error = await gateway.Client.VerifyAsync(PathGraph(3), 0)
            .FailsAsync(StatusCode.InvalidArgument, "INVALID_INPUT");

        Assert.Equal(new() { Valid = true, ColorCount = 2, LargestClass = 2, SmallestClass = 1 }, valid);
        Assert.Equal(
            (false, new Edge { Source = 1, Target = 2 }), (invalid.Valid, Assert.Single(invalid.ConflictingEdges)));
        Assert.Equal(["colors"], error.BadFields());
    }
}

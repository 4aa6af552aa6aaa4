using Coloring.Gateway.Tests.Harness;
using Coloring.Problems;
using Coloring.V1;
using Grpc.Core;
using static Coloring.Gateway.Tests.Harness.Calls;

namespace Coloring.Gateway.Tests.Costs;

public sealed class CostJobTests
{
    private const string WeightedPath = "source,target,weight\na,b,0.1\nb,c,0.2\n";

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Each_lower_cost_is_an_event_and_outlives_a_restart()
    {
        await using var gateway = await TestGateway.StartAsync();
        var job = await CreateAsync(gateway, TextFile(WeightedPath), new() { Weights = true, Spread = { 4, 1 } }, 4);
        var search = await gateway.Pool.NextAsync();
        await search.OfferAsync([0, 0, 0]);
        await search.OfferAsync([0, 1, 0]);
        await search.OfferAsync([1, 1, 0]);
        await search.OfferAsync([0, 2, 0]);
        var running = (await gateway.Client.GetAsync(job.JobId)).Result;

        await gateway.RestartAsync();
        var after = await gateway.Pool.NextAsync();
        await after.SendAsync(new Finding.Result([0, 1, 3]));
        after.End(StopReason.TimeLimit);
        var events = await gateway.Client.Watch(job.JobId).RestAsync();

        Assert.Equal(["weights", "spread"], job.HonoredConstraints);
        Assert.Equal(["weights", "spread"], events[0].Accepted.HonoredConstraints);
        Assert.DoesNotContain(events, next => next.Improved is not null);
        Assert.Equal(
            [(false, 0.3, 0), (true, 0, 1.2), (true, 0, 0.3)],
            events.Select(next => next.CostLowered).OfType<CostLowered>()
                .Select(lower => (lower.Valid, lower.Cost.ConflictWeight, lower.Cost.Spread)));
        Assert.Equal(0.3, running.Cost.Spread);
        Assert.Equal([0, 2, 0], running.Colors);
        Assert.Equal([0, 2, 0], after.Search.InitialColoring!);
        Assert.Equal([0, 2, 0], events[^1].Finished.Colors);
        Assert.Equal((true, false), (events[^1].Finished.Valid, events[^1].Finished.Optimal));
    }

    [Fact]
    public async Task On_a_large_graph_later_costs_wait_as_checkpoints()
    {
        const int Vertices = 700_000;
        await using var gateway = await TestGateway.StartAsync();
        var near = new Constraints { StayNear = new() { Colors = { new int[Vertices] } } };
        var id = (await CreateAsync(gateway, Edges(Vertices, 0, 1), near)).JobId;
        var search = await gateway.Pool.NextAsync();
        for (var moves = 12; moves >= 2; moves--)
        {
            await search.OfferAsync([.. Enumerable.Range(1, moves), .. new int[Vertices - moves]]);
        }

        await gateway.RestartAsync();
        var job = await gateway.Client.GetAsync(id);

        Assert.Equal(2, job.Result.Cost.Moves);
        Assert.InRange(job.LastSequence, 4, 13);
    }

    [Theory]
    [InlineData(0, 4, 0)]
    [InlineData(1, 0, 1)]
    [InlineData(0, 1, -1)]
    public async Task A_worker_that_leaves_the_slots_or_a_pin_is_refused(params int[] colors)
    {
        await using var gateway = await TestGateway.StartAsync();
        var asked = new Constraints { Spread = { 1 }, Pins = { new Pin { Name = "a", Color = 0 } } };
        await CreateAsync(gateway, TextFile(WeightedPath), asked, 4);

        Assert.False(await (await gateway.Pool.NextAsync()).OfferAsync(colors));
    }

    [Fact]
    public async Task Sizes_that_cannot_fit_are_proved_impossible()
    {
        await using var gateway = await TestGateway.StartAsync();
        var id = (await CreateAsync(gateway, PathGraph(7), new() { Capacity = 2 }, 3)).JobId;
        var search = await gateway.Pool.NextAsync();
        await search.OfferAsync(Stripes(7, 3));
        search.End(StopReason.TimeLimit);

        var result = await gateway.Client.Watch(id).FinishedAsync();

        Assert.Equal((false, true, 1), (result.Valid, result.Impossible, result.Cost.Overload));
        Assert.Equal((V1.ProofKind.Sizes, 4, true), (result.Proof.Kind, result.Proof.LowerBound, result.Proof.Checked));
    }

    [Fact]
    public async Task An_earlier_coloring_may_lack_vertices_and_have_others()
    {
        await using var gateway = await TestGateway.StartAsync();
        Pin[] earlier = [new() { Name = "a", Color = 7 }, new() { Name = "b", Color = 7 }, new() { Name = "gone" }];

        var near = new Constraints { StayNear = new() { Vertices = { earlier } } };
        var job = await CreateAsync(gateway, TextFile(WeightedPath), near);
        var search = await gateway.Pool.NextAsync();
        await search.OfferAsync([0, 7, 0]);
        search.End(StopReason.Completed);
        var events = await gateway.Client.Watch(job.JobId).RestAsync();

        Assert.Contains(events[0].Accepted.Warnings, warning => warning.Contains("taken as new: \"c\""));
        Assert.Contains(events[0].Accepted.Warnings, warning => warning.Contains("the graph lacks: \"gone\""));
        Assert.Equal([new MovedVertex { Vertex = 0, OldColor = 7, NewColor = 0 }], events[^1].Finished.Cost.Moved);
        Assert.Equal(StopReason.Optimal, events[^1].Finished.StopReason);
    }

    [Fact]
    public async Task What_cannot_be_honored_is_refused_with_its_cause()
    {
        await using var gateway = await TestGateway.StartAsync();
        var (a, b) = (new Pin { Name = "a", Color = 0 }, new Pin { Name = "b", Color = 1 });
        (string Rows, string Constraints, int? Colors, string Cause)[] cases =
        [
            ("a,b,-1", "'weights': true", 2, "Line 2: an edge's value is 0 or more"),
            ("a,b,1\nb,c,", "'weights': true", 2, "Line 3"),
            ("a,b,0.30000000000000004", "'weights': true", 2, "\"a\" - \"b\" has the value 0.30000000000000004"),
            ("a,b,6e14\nb,c,7e14", "'weights': true", 2, "\"b\" - \"c\" has the value 700000000000000, and"),
            ("a,b,1e14", "'weights': true, 'spread': [16]", 2, "more than 15 digits"),
            ("a,b,1.5", "'separations': true", null, "a separation is a whole number"),
            ("a,b,1", "'spread': [1]", null, "--spread needs --colors"),
            ("a,b,1", "'spread': [1, -2]", 2, "the penalty -2"),
            ("a,b,1", "'weights': true, 'separations': true", 2, "either --weights or --separations"),
            ("a,b,1", "'equitable': true, 'balanced': true", null, "--balanced does not combine"),
            ("a,b,1", "'equitable': true", 3, "cannot fill 3 classes"),
            ("a,b,1", "'equitable': true, 'separations': true", null, "needs --colors"),
            ("a,b,1", "'spread': [1], 'kind': 'COLORING_KIND_DISTANCE_2'", 2, "nor distance 2"),
            ("a,b,1", "'capacity': 0", null, "1 or more"),
            ("a,b,1", "'sizes': [{'name': 'a', 'size': 3}]", null, "--sizes needs --capacity"),
            ("a,b,1", "'capacity': 2, 'sizes': [{'name': 'b', 'size': 3}]", null, "\"b\" has size 3, which is above"),
            ("a,b,1", "'capacity': 2, 'sizes': [{'name': 'b', 'size': -1}]", null, "\"b\" is given size -1"),
            ("a,b,1", "'capacity': 2, 'sizes': [{'name': 'z', 'size': 1}]", null, "\"z\", which is not in the graph"),
            ("a,b,1", "'stayNear': {'colors': [0]}", null, "has 1 color, but the graph has 2"),
            ("a,b,1", "'stayNear': {'vertices': [{'name': 'z'}]}", null, "none of the graph's vertices"),
            ("a,b,1", $"'spread': [1], 'pins': [{b}]", 1, "the colors of a spread are 0 to 0"),
            ("a,b,2", $"'separations': true, 'pins': [{a}, {b}]", null, "must be 2 apart, but are pinned to 0 and 1"),
        ];

        foreach (var (rows, constraints, colors, cause) in cases)
        {
            var asked = Constraints.Parser.ParseJson($"{{{constraints.Replace('\'', '"')}}}");
            var refusal = await CreateAsync(gateway, TextFile($"source,target,weight\n{rows}\n"), asked, colors)
                .FailsAsync(StatusCode.InvalidArgument, "INVALID_INPUT");
            Assert.Contains(cause, refusal.Status.Detail);
        }

        var bare = await CreateAsync(gateway, PathGraph(), new() { Weights = true }, 2)
            .FailsAsync(StatusCode.InvalidArgument, "INVALID_INPUT");
        Assert.Contains("needs a value for each edge", bare.Status.Detail);
    }

    [Fact]
    public async Task A_field_that_the_gateway_does_not_know_is_refused_at_any_depth()
    {
        await using var gateway = await TestGateway.StartAsync();

        // Field 99, with the value 1.
        byte[] newer = [0x98, 0x06, 0x01];
        var pinned = new Constraints { Pins = { Pin.Parser.ParseFrom(newer) } };
        var solve = gateway.Client.Solve(PathGraph(), SolveOptions.Parser.ParseFrom(newer)).NextAsync();
        (Task Call, string Field)[] calls =
        [
            (CreateAsync(gateway, PathGraph(), Constraints.Parser.ParseFrom(newer)), "constraints"),
            (CreateAsync(gateway, PathGraph(), pinned), "constraints.pins"),
            (solve, "options"),
            (gateway.Client.UploadAsync(new Graph { Edges = EdgeList.Parser.ParseFrom(newer) }), "edges"),
        ];

        foreach (var (call, field) in calls)
        {
            var refusal = await call.FailsAsync(StatusCode.InvalidArgument, "INVALID_FIELD");
            Assert.StartsWith($"{field} has a field number 99", refusal.Status.Detail);
        }
    }

    private static async Task<Job> CreateAsync(TestGateway gateway, Graph graph, Constraints asked, int? colors = null)
    {
        var options = colors is null ? null : new SolveOptions { Colors = colors.Value };
        var request = new CreateJobRequest { Graph = graph, Constraints = asked, Options = options };
        return (await gateway.Client.CreateJobAsync(request, cancellationToken: Token)).Job;
    }
}

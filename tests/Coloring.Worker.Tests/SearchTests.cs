using Coloring.V1;
using Coloring.WorkerProtocol.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Kind = Coloring.WorkerProtocol.V1.SearchResponse.KindOneofCase;

namespace Coloring.Worker.Tests;

public sealed class SearchTests
{
    private static readonly TestGraph Triangle = TestGraph.Complete(3);
    private static readonly SearchRequest Start = new() { Start = TestWorker.StartOf(Triangle) };
    private static readonly SearchRequest Edges = Endpoints(0, 1, 1, 2, 2, 0);
    private static readonly SearchRequest Run = new() { Run = new() };

    private static readonly Dictionary<string, SearchRequest[]> BadCalls = new()
    {
        ["no start"] = [Run],
        ["no options"] = [new() { Start = new() }],
        ["a negative count"] = [new() { Start = new() { VertexCount = -1, Options = new() } }],
        ["more edges than an array holds"] = [new() { Start = new() { EdgeCount = int.MaxValue, Options = new() } }],
        ["two starts"] = [Start, Start],
        ["too few edges"] = [Start, Endpoints(0, 1), Run],
        ["too many edges"] = [Start, Edges, Endpoints(0, 1), Run],
        ["half a number"] = [Start, new() { Endpoints = ByteString.CopyFrom(1, 2) }, Run],
        ["a vertex out of range"] = [Start, Endpoints(0, 1, 1, 2, 2, 3), Run],
        ["a short coloring"] = [Start, Edges, new() { Run = new(), Values = PackedValues.Wrap(new[] { 0 }) }],
        ["an unknown algorithm"] =
            [new() { Start = TestWorker.StartOf(Triangle, new() { Algorithm = (Algorithm)99 }) }, Edges, Run],
    };

    public static TheoryData<string> BadCallNames => [.. BadCalls.Keys];

    public static TheoryData<Algorithm> Algorithms => [.. System.Enum.GetValues<Algorithm>()];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public async Task Every_algorithm_streams_falling_valid_colorings_and_then_the_best(Algorithm algorithm)
    {
        await using var worker = await TestWorker.StartAsync();
        using var call = await worker.SearchAsync(
            TestGraph.Hard,
            new() { Algorithm = algorithm, TimeLimit = Duration.FromTimeSpan(TimeSpan.FromMilliseconds(50)) });

        var (_, result) = await call.ReadAsync(Kind.Result);

        Assert.Equal(Kind.Started, call.Received[0].KindCase);
        var counts = call.Received.Where(message => message.Improved is not null)
            .Select(message => TestGraph.Hard.AssertValid(PackedValues.Read(message.Values).ToArray())).ToList();
        Assert.Equal(counts.Distinct().OrderDescending(), counts);
        Assert.Equal(counts[^1], TestGraph.Hard.AssertValid(result));
        Assert.Equal(0, worker.Load.Jobs);
    }

    [Fact]
    public async Task Stop_brings_the_result_so_far()
    {
        await using var worker = await TestWorker.StartAsync();
        using var call = await worker.SearchAsync(TestGraph.Hard);
        await call.ReadAsync(Kind.Progress);

        await call.SendAsync(new() { Stop = new() });

        var (message, colors) = await call.ReadAsync(Kind.Result);
        Assert.Equal(StopReason.Canceled, message.Result.StopReason);
        TestGraph.Hard.AssertValid(colors);
    }

    [Fact]
    public async Task A_message_from_a_newer_gateway_is_skipped_and_a_malformed_offer_is_not()
    {
        await using var worker = await TestWorker.StartAsync();
        using var call = await worker.SearchAsync(TestGraph.Hard);
        var oneValue = PackedValues.Wrap(new[] { 0 });

        await call.SendAsync(new() { Values = oneValue });
        await call.SendAsync(new() { Offer = new(), Values = PackedValues.Wrap(new int[TestGraph.Hard.VertexCount]) });
        await call.ReadAsync(Kind.Progress);
        await call.ReadAsync(Kind.Progress);
        await call.SendAsync(new() { Offer = new(), Values = oneValue });

        Assert.Equal(StatusCode.InvalidArgument, (await call.ReadFailureAsync()).StatusCode);
    }

    [Fact]
    public async Task A_dropped_call_ends_the_search()
    {
        await using var worker = await TestWorker.StartAsync();
        var call = await worker.SearchAsync(TestGraph.Hard, new() { TimeLimit = new() { Seconds = 3600 } });
        await call.ReadAsync(Kind.Improved);
        Assert.Equal(1, worker.Load.Jobs);

        call.Dispose();

        await Eventually.HoldsAsync(() => worker.Load.Equals(new Load()));
    }

    [Fact]
    public async Task An_offered_coloring_counts_as_found()
    {
        // dbg-ga would not find these ten hidden classes by itself.
        var graph = TestGraph.Random(400, 0.2, seed: 1);
        graph = graph with { Edges = [.. graph.Edges.Where(edge => edge.U % 10 != edge.V % 10)] };
        int[] planted = [.. Enumerable.Range(0, 400).Select(vertex => vertex % 10)];
        await using var worker = await TestWorker.StartAsync();
        using var call = await worker.SearchAsync(graph, new() { Algorithm = Algorithm.DbgGa, TargetColors = 10 });

        await call.SendAsync(new() { Offer = new(), Values = PackedValues.Wrap(planted) });

        var (message, colors) = await call.ReadAsync(Kind.Result);
        Assert.Equal(StopReason.TargetReached, message.Result.StopReason);
        Assert.Equal(planted, colors);
    }

    [Fact]
    public async Task A_worker_with_a_mate_sends_its_children_and_takes_the_mate_s()
    {
        // These 80 hidden classes are far too hard to find, and a child takes milliseconds.
        var graph = TestGraph.Random(1000, 0.5, seed: 1);
        graph = graph with { Edges = [.. graph.Edges.Where(edge => edge.U % 80 != edge.V % 80)] };
        int[] planted = [.. Enumerable.Range(0, 1000).Select(vertex => vertex % 80)];
        var start = TestWorker.StartOf(graph, new() { Algorithm = Algorithm.Memetic, Colors = 80 });
        start.Role = Role.Leader;
        await using var worker = await TestWorker.StartAsync();
        using var call = await worker.SendAsync(new() { Start = start }, Endpoints(graph.Endpoints.ToArray()), Run);
        var (sent, child) = await call.ReadAsync(Kind.Child);

        await call.SendAsync(new() { Child = sent.Child, Values = PackedValues.Wrap(planted) });

        Assert.Equal((1000, 79), (child.Length, child.Max()));
        Assert.Equal(planted, (await call.ReadAsync(Kind.Result)).Values);
    }

    [Fact]
    public async Task Under_fixed_colors_the_elite_keeps_to_them()
    {
        await using var worker = await TestWorker.StartAsync();
        using var call = await worker.SearchAsync(TestGraph.Hard, new() { Colors = 20 }, sendElites: true);

        var (_, elite) = await call.ReadAsync(Kind.Elite);

        Assert.Equal(TestGraph.Hard.VertexCount, elite.Length);
        Assert.All(elite, color => Assert.InRange(color, 0, 19));
    }

    [Fact]
    public async Task A_long_search_on_every_thread_does_not_block_a_short_one()
    {
        await using var worker = await TestWorker.StartAsync();
        using var busy = await worker.SearchAsync(TestGraph.Hard);
        await busy.ReadAsync(Kind.Improved);

        using var call = await worker.SearchAsync(TestGraph.Petersen);

        Assert.Equal(StopReason.Optimal, (await call.ReadAsync(Kind.Result)).Message.Result.StopReason);
        Assert.Equal(1, worker.Load.Jobs);
    }

    [Theory]
    [MemberData(nameof(BadCallNames))]
    public async Task A_malformed_call_is_refused_and_keeps_nothing(string name)
    {
        await using var worker = await TestWorker.StartAsync();

        using var call = await worker.SendAsync(BadCalls[name]);

        Assert.Equal(StatusCode.InvalidArgument, (await call.ReadFailureAsync()).StatusCode);
        Assert.Equal(new Load(), worker.Load);
    }

    private static SearchRequest Endpoints(params int[] endpoints) =>
        new() { Endpoints = PackedValues.Wrap(endpoints) };
}

using Coloring.V1;
using Coloring.Worker.Searches;
using Coloring.WorkerProtocol.V1;
using Grpc.Core;
using Kind = Coloring.WorkerProtocol.V1.SearchResponse.KindOneofCase;

namespace Coloring.Worker.Tests;

public sealed class LoadTests
{
    private static readonly long Need =
        LoadLedger.MemoryCost.Of(TestGraph.Hard.VertexCount, TestGraph.Hard.Edges.Count);

    private static SearchRequest StartOnly => new() { Start = TestWorker.StartOf(TestGraph.Hard) };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_graph_larger_than_the_workers_memory_is_refused_before_it_is_sent()
    {
        await using var worker = await TestWorker.StartAsync(memory: Need - 1);

        using var call = await worker.SendAsync(StartOnly);

        Assert.Equal(StatusCode.ResourceExhausted, (await call.ReadFailureAsync()).StatusCode);
    }

    [Fact]
    public async Task A_full_worker_turns_a_search_away_for_now()
    {
        await using var worker = await TestWorker.StartAsync(memory: Need);
        using var first = await worker.SearchAsync(TestGraph.Hard);
        await first.ReadAsync(Kind.Improved);

        using var second = await worker.SearchAsync(TestGraph.Petersen);

        Assert.Equal(StatusCode.Aborted, (await second.ReadFailureAsync()).StatusCode);
    }

    [Fact]
    public async Task Each_gateway_hears_of_the_load_of_the_others_only()
    {
        await using var worker = await TestWorker.StartAsync();
        using var call = await worker.SearchAsync(TestGraph.Hard, new() { Threads = 64 });
        await call.ReadAsync(Kind.Started);

        using var own = worker.Watch("one");
        using var other = worker.Watch("two");

        Assert.True(await own.ResponseStream.MoveNext(Cancellation));
        Assert.True(await other.ResponseStream.MoveNext(Cancellation));
        Assert.Equal(new(), own.ResponseStream.Current.OtherLoad);
        Assert.Equal(
            new() { Jobs = 1, Threads = 1, Memory = worker.Load.Memory }, other.ResponseStream.Current.OtherLoad);
        Assert.InRange(worker.Load.Memory, Need, long.MaxValue);
    }

    [Theory]
    [InlineData(50, false)]
    [InlineData(5_000_000, true)]
    public void Only_a_large_graph_is_worth_a_full_garbage_collection(int vertexCount, bool isLarge)
    {
        var ledger = new LoadLedger(new() { Threads = 2, Memory = 16L << 30 });

        using var reservation = ledger.Reserve(new() { VertexCount = vertexCount, Options = new() });

        Assert.Equal(isLarge, reservation.IsLarge);
    }

    [Fact]
    public void What_its_searches_may_use_never_adds_up_to_more_than_the_worker_has()
    {
        var ledger = new LoadLedger(new() { Threads = 1, Memory = 1000 * Need });

        var granted = Enumerable.Range(0, 5).Select(_ => ledger.Reserve(StartOnly.Start).Memory).ToList();

        Assert.All(granted, memory => Assert.InRange(memory, 2 * Need, long.MaxValue));
        Assert.Equal(granted.Sum(), ledger.Total().Memory);
        Assert.InRange(granted.Sum(), 0, 1000 * Need);
    }

    [Fact]
    public async Task A_worker_that_shuts_down_hands_its_searches_back()
    {
        await using var worker = await TestWorker.StartAsync();
        using var watch = worker.Watch("one");
        using var call = await worker.SearchAsync(TestGraph.Hard);
        using var unfinished = await worker.SendAsync(StartOnly);
        await call.ReadAsync(Kind.Improved);
        await Eventually.HoldsAsync(() => worker.Load.Jobs == 2);

        var stopping = worker.StopAsync();

        var (message, colors) = await call.ReadAsync(Kind.Result);
        call.Dispose();
        Assert.Equal(StopReason.Canceled, message.Result.StopReason);
        TestGraph.Hard.AssertValid(colors);
        Assert.Equal(StatusCode.Aborted, (await unfinished.ReadFailureAsync()).StatusCode);
        Assert.True((await watch.ResponseStream.ReadAllAsync(Cancellation).LastAsync(Cancellation)).Draining);
        await stopping;
    }

    [Fact]
    public void Large_colorings_give_way_to_their_successors_and_small_ones_all_wait()
    {
        Assert.Equal(["3", "2", "1"], Backlog(vertexCount: 1000));
        Assert.Equal(["1"], Backlog(vertexCount: Outbox.MaxBacklogValues));

        static IEnumerable<string> Backlog(int vertexCount)
        {
            var outbox = new Outbox();
            outbox.OnBoundProved(new(1, Solver.ProofKind.Exhaustive, [0], []));
            foreach (var count in new[] { 3, 2, 1 })
            {
                outbox.OnImproved(new int[vertexCount], count, $"{count}");
            }

            Assert.Equal(1, outbox.Take()?.Message.BoundRaised.LowerBound);
            while (outbox.Take() is var (message, _))
            {
                yield return message.Improved.Method;
            }
        }
    }
}

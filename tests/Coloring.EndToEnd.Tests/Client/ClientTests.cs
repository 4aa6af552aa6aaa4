using System.Text;
using Coloring.Client;
using Coloring.EndToEnd.Tests.Command;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;

namespace Coloring.EndToEnd.Tests.Client;

[Collection<UsesSharedGateway>]
public sealed class ClientTests(SharedGateway gateway) : IDisposable
{
    private readonly ColoringClient _client = new(gateway.Url);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private static GraphSource Hard => GraphSource.FromEdges(TestGraph.Hard.Edges);

    private static SolveOptions Endless => new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(10).ToDuration() };

    public void Dispose() => _client.Dispose();

    [Fact]
    public async Task A_search_yields_ever_better_valid_colorings()
    {
        var events = await _client.SolveAsync(Hard, new(Endless) { TargetColors = 26 }, null, Cancellation)
            .ToListAsync(Cancellation);

        var counts = events.Select(e => e.Improved).OfType<Improved>()
            .Select(e => TestGraph.Hard.AssertValid(e.Colors));
        Assert.InRange(counts.Count(), 2, 50);
        Assert.Equal(counts.Distinct().OrderDescending(), counts);
        Assert.InRange(TestGraph.Hard.AssertValid(events[^1].Finished.Colors), 1, 26);
    }

    [Fact]
    public async Task A_bad_graph_gets_a_readable_error()
    {
        var error = await Assert.ThrowsAsync<ColoringException>(
            () => _client.ColorAsync(GraphSource.FromEdges([(0, 77)], vertexCount: 3), null, null, Cancellation));

        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);
        Assert.Contains("77", error.Message);
        Assert.DoesNotContain("Status(", error.Message);
    }

    [Fact]
    public async Task A_bad_line_early_in_a_large_upload_is_named()
    {
        var text = "p edge 3 3\ne 1 9\n" + string.Concat(Enumerable.Repeat("e 1 2\n", 3_000_000));
        using var content = new MemoryStream(Encoding.UTF8.GetBytes(text));

        var error = await Assert.ThrowsAsync<ColoringException>(
            () => _client.UploadAsync(GraphSource.FromStream(content), Cancellation));

        Assert.Contains("Line 2", error.Message);
    }

    [Fact]
    public async Task Leaving_the_loop_ends_the_search()
    {
        await _client.SolveAsync(Hard, Endless, null, Cancellation)
            .FirstAsync(e => e.Improved is not null, Cancellation);

        await Eventually.HoldsAsync(async () => (await _client.ListWorkersAsync(Cancellation)).Single().Jobs == 0);
    }

    [Fact]
    public async Task Canceling_throws_the_usual_exception()
    {
        using var cancel = new CancellationTokenSource(TimeSpan.FromMilliseconds(100));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => _client.ColorAsync(Hard, Endless, null, cancel.Token));
    }

    [Fact]
    public async Task A_graph_past_the_message_limit_goes_up_and_comes_back_in_chunks()
    {
        var cycle = TestGraph.Cycle(1_200_000);
        var upload = await _client.UploadAsync(GraphSource.FromEdges(cycle.Edges), Cancellation);
        var graph = GraphSource.FromId(upload.GraphId);

        var result = await _client.ColorAsync(graph, new() { Algorithm = Algorithm.Dsatur }, null, Cancellation);

        Assert.Equal(cycle.Edges.Count, upload.EdgeCount);
        Assert.Equal(2, cycle.AssertValid(result.Colors));
        Assert.True((await _client.VerifyAsync(graph, result.Colors, null, Cancellation)).Valid);
    }

    [Fact]
    public async Task A_watch_that_breaks_between_chunks_yields_each_event_once_and_whole()
    {
        var names = Enumerable.Range(0, 60_000).Select(vertex => $"v{vertex}".PadRight(100, 'x')).ToList();
        using var folder = new TempFolder();
        var rows = names.Chunk(2).Select(pair => $"{pair[0]},{pair[1]}\n");
        var path = folder.Write("pairs.csv", $"source,target\n{string.Concat(rows)}");
        var job = await _client.CreateJobAsync(GraphSource.FromFile(path), cancellationToken: Cancellation);
        using var proxy = new CuttingProxy(gateway.Url, bytes: 4_500_000);
        var outages = 0;
        using var client = new ColoringClient(proxy.Url, new() { OnReconnecting = _ => outages++ });

        var events = await client.WatchJobAsync(job.JobId, 0, Cancellation).Where(e => e.Progress is null)
            .ToListAsync(Cancellation);

        Assert.Equal(1, outages);
        Assert.Equal("pairs.csv", job.DisplayName);
        Assert.Equal(names, events[0].Accepted.VertexNames);
        Assert.Equal(Enumerable.Range(1, events.Count), events.Select(e => (int)e.Sequence));
        Assert.Equal(names.Count, events[^1].Finished.Colors.Count);
    }

    [Fact]
    public async Task A_watch_waits_for_a_gateway_that_has_answered_only_the_stub()
    {
        var job = await _client.CreateJobAsync(GraphSource.FromEdges([(0, 1)]), cancellationToken: Cancellation);
        using var proxy = new CuttingProxy(gateway.Url);
        var noticed = new TaskCompletionSource();
        using var client = new ColoringClient(proxy.Url, new() { OnReconnecting = _ => noticed.TrySetResult() });
        await client.Stub.GetJobAsync(new() { JobId = job.JobId }, cancellationToken: Cancellation);
        proxy.StallUntil(noticed.Task);
        _ = proxy.BreakUntilAsync(noticed.Task);

        var last = await client.WatchJobAsync(job.JobId, 0, Cancellation).LastAsync(Cancellation);

        Assert.True(noticed.Task.IsCompleted);
        Assert.Equal(2, last.Finished.ColorCount);
    }

    [Fact]
    public async Task Listing_goes_through_every_page()
    {
        var edge = GraphSource.FromEdges([(0, 1)]);
        var created = new List<string>();
        while (created.Count < 51)
        {
            created.Add((await _client.CreateJobAsync(edge, cancellationToken: Cancellation)).JobId);
            await _client.WatchJobAsync(created[^1], 0, Cancellation).LastAsync(Cancellation);
        }

        var listed = await _client.ListJobsAsync(Cancellation).Select(job => job.JobId).ToListAsync(Cancellation);

        Assert.Empty(created.Except(listed));
        Assert.Distinct(listed);
    }
}

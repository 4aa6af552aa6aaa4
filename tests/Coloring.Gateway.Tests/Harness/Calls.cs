using Coloring.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Client = Coloring.V1.ColoringService.ColoringServiceClient;

namespace Coloring.Gateway.Tests.Harness;

/// <summary>Short ways to build requests, make calls and read their answers.</summary>
internal static class Calls
{
    /// <summary>A path, on which every coloring of <see cref="Stripes"/> with two colors or more is valid.</summary>
    public static Graph PathGraph(int vertexCount = 12) =>
        Edges(vertexCount, [.. Enumerable.Range(1, vertexCount - 1).SelectMany(v => new[] { v - 1, v })]);

    /// <summary>
    /// A strip of triangles, which needs three colors and takes any <see cref="Stripes"/> with three or more.
    /// </summary>
    public static Graph Triangles(int vertexCount = 12) => Edges(
        vertexCount, [0, 1, .. Enumerable.Range(2, vertexCount - 2).SelectMany(v => new[] { v - 1, v, v - 2, v })]);

    public static int[] Stripes(int vertexCount, int colorCount) =>
        [.. Enumerable.Range(0, vertexCount).Select(v => v % colorCount)];

    public static Graph Edges(int vertexCount, params int[] endpoints) =>
        new() { Edges = new() { VertexCount = vertexCount, Endpoints = { endpoints } } };

    public static Graph TextFile(string text, string name = "") =>
        new() { File = new() { Content = ByteString.CopyFromUtf8(text), Name = name } };

    public static Duration Seconds(double seconds) => TimeSpan.FromSeconds(seconds).ToDuration();

    public static EventStream Solve(
        this Client client, Graph? graph, SolveOptions? options = null, DateTime? deadline = null)
    {
        var call = client.Solve(new SolveRequest { Graph = graph, Options = options }, deadline: deadline);
        return new(call, call.ResponseStream.ReadAllAsync().Select(response => response.Event));
    }

    public static EventStream Watch(this Client client, string jobId, long afterSequence = 0)
    {
        var call = client.WatchJob(new() { JobId = jobId, AfterSequence = afterSequence });
        return new(call, call.ResponseStream.ReadAllAsync().Select(response => response.Event));
    }

    public static async Task<Job> CreateAsync(
        this Client client, Graph? graph = null, SolveOptions? options = null, string requestId = "") =>
        (await client.CreateJobAsync(new() { Graph = graph ?? PathGraph(), Options = options, RequestId = requestId }))
            .Job;

    public static async Task<Job> GetAsync(this Client client, string jobId) =>
        (await client.GetJobAsync(new() { JobId = jobId })).Job;

    public static async Task<Job> CancelAsync(this Client client, string jobId) =>
        (await client.CancelJobAsync(new() { JobId = jobId })).Job;

    public static async Task DeleteAsync(this Client client, string jobId) =>
        await client.DeleteJobAsync(new() { JobId = jobId });

    public static async Task<ListJobsResponse> ListAsync(this Client client, int pageSize = 0, string pageToken = "") =>
        await client.ListJobsAsync(new() { PageSize = pageSize, PageToken = pageToken });

    public static async Task<List<EdgeList>> DownloadAsync(this Client client, string jobId, long maxEdges = 0)
    {
        using var call = client.DownloadGraph(new() { JobId = jobId, MaxEdges = maxEdges });
        return await call.ResponseStream.ReadAllAsync().Select(response => response.Edges).ToListAsync();
    }

    public static async Task<VerifyColoringResponse> VerifyAsync(
        this Client client, Graph graph, params int[] colors) =>
        await client.VerifyColoringAsync(new() { Graph = graph, Colors = { colors } });

    public static async Task<UploadGraphResponse> UploadAsync(this Client client, params IEnumerable<Graph> pieces)
    {
        using var call = client.UploadGraph();
        foreach (var piece in pieces)
        {
            await call.RequestStream.WriteAsync(
                piece.File is null ? new() { Edges = piece.Edges } : new() { File = piece.File });
        }

        await call.RequestStream.CompleteAsync();
        return await call;
    }

    /// <summary>Asserts that a call fails with this code and reason.</summary>
    public static async Task<RpcException> FailsAsync(this Task call, StatusCode code, string reason)
    {
        var error = await Assert.ThrowsAsync<RpcException>(() => call);
        Assert.True(error.StatusCode == code, $"Not {code}: {error}");
        Assert.Equal(reason, error.GetRpcStatus()?.GetDetail<ErrorInfo>()?.Reason);
        return error;
    }

    public static IEnumerable<string> BadFields(this RpcException error) =>
        error.GetRpcStatus()!.GetDetail<BadRequest>().FieldViolations.Select(violation => violation.Field);
}

/// <summary>The events of a Solve or WatchJob call. Disposal drops the call.</summary>
internal sealed class EventStream(IDisposable call, IAsyncEnumerable<Event> events) : IDisposable
{
    private readonly IAsyncEnumerator<Event> _events = events.GetAsyncEnumerator();

    /// <summary>Skips to the next event that matches: by default, the next that is not progress.</summary>
    public async Task<Event> NextAsync(Func<Event, bool>? matches = null)
    {
        do
        {
            Assert.True(await _events.MoveNextAsync(), "The stream ended.");
        }
        while (!(matches?.Invoke(_events.Current) ?? _events.Current.Progress is null));
        return _events.Current;
    }

    /// <summary>The remaining events, without progress.</summary>
    public async Task<List<Event>> RestAsync()
    {
        var rest = new List<Event>();
        while (await _events.MoveNextAsync())
        {
            rest.Add(_events.Current);
        }

        return rest.FindAll(next => next.Progress is null);
    }

    public async Task<Finished> FinishedAsync() => (await NextAsync(next => next.Finished is not null)).Finished;

    public void Dispose() => call.Dispose();
}

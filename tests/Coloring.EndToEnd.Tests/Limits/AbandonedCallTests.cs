using System.Text;
using Coloring.V1;
using Google.Protobuf;
using Grpc.Core;
using Grpc.Net.Client;

namespace Coloring.EndToEnd.Tests.Limits;

/// <summary>
/// Each call here would take many seconds. Its caller leaves once the gateway is at work, and what the gateway does
/// after that is measured in processor time, which a loaded machine does not stretch.
/// </summary>
[Slow]
public sealed class AbandonedCallTests(AbandonedCallTests.Gateway gateway) : IClassFixture<AbandonedCallTests.Gateway>
{
    private static readonly Graph TwoSides =
        new() { File = new() { Content = ByteString.CopyFromUtf8(CostlyFiles.TwoSides) } };

    private static readonly V1.Constraints Distance2 = new() { Kind = ColoringKind.Distance2 };
    private static readonly GraphFile Endless = new() { Content = ByteString.CopyFrom(CostlyFiles.EndlessRepeats()) };

    private ColoringService.ColoringServiceClient Client => gateway.Client;

    [Fact]
    public Task A_check_stops() => AbandonAsync(token => Client.VerifyColoringAsync(
        new() { Graph = TwoSides, Constraints = Distance2, Colors = { new int[CostlyFiles.TwoSidesVertexCount] } },
        cancellationToken: token).ResponseAsync);

    [Fact]
    public Task The_transform_of_a_solve_stops() => AbandonAsync(token =>
        Client.Solve(new() { Graph = TwoSides, Constraints = Distance2 }, cancellationToken: token)
            .ResponseStream.MoveNext(token));

    [Fact]
    public Task The_reading_for_a_stored_job_stops() => AbandonAsync(token =>
        Client.CreateJobAsync(new() { Graph = new() { File = Endless } }, cancellationToken: token).ResponseAsync);

    [Fact]
    public Task An_upload_stops() => AbandonAsync(async token =>
    {
        using var call = Client.UploadGraph(cancellationToken: token);
        await call.RequestStream.WriteAsync(new() { File = Endless }, token);
        await call.RequestStream.CompleteAsync();
        await call;
    });

    [Fact]
    public Task An_inspection_over_HTTP_stops() => AbandonAsync(token => PostAsync("inspect", Endless.Content, token));

    [Fact]
    public Task The_transform_of_a_file_over_HTTP_stops() =>
        AbandonAsync(token => PostAsync("color?kind=distance_2", TwoSides.File.Content, token));

    [Fact]
    public Task The_parsing_of_JSON_stops()
    {
        var colors = new StringBuilder("{\"colors\": [0]}").Insert(13, ",0", count: 30_000_000);
        var body = ByteString.CopyFromUtf8(colors.ToString());
        return AbandonAsync(token => PostAsync("verify", body, token));
    }

    [Fact]
    public async Task The_writing_of_a_coloring_stops()
    {
        var graph = new Graph
        {
            File = new() { Content = ByteString.CopyFromUtf8(CostlyFiles.OneGroup(members: 5000)), Format = "groups" },
        };
        var options = new SolveOptions { InitialColoring = { Enumerable.Range(0, 5000) } };
        var token = TestContext.Current.CancellationToken;
        var jobId = (await Client.CreateJobAsync(new() { Graph = graph, Options = options }, cancellationToken: token))
            .Job.JobId;
        using var watch = Client.WatchJob(new() { JobId = jobId }, cancellationToken: token);
        await watch.ResponseStream.ReadAllAsync(token).FirstAsync(next => next.Event.Improved is not null, token);

        await AbandonAsync(token => Scrape.Http.GetAsync(Url($"jobs/{jobId}/coloring?format=graphml"), token));
    }

    private string Url(string route) => $"{gateway.Server.HttpUrl}/v1/{route}";

    private Task<HttpResponseMessage> PostAsync(string route, ByteString body, CancellationToken token) =>
        Scrape.Http.PostAsync(Url(route), new ReadOnlyMemoryContent(body.Memory), token);

    private async Task AbandonAsync(Func<CancellationToken, Task> start)
    {
        var process = gateway.Server.Process;
        using var leave = new CancellationTokenSource();
        var atWork = process.ProcessorTime + TimeSpan.FromSeconds(0.6);
        var call = start(leave.Token);
        await Eventually.HoldsAsync(() => call.IsCompleted || process.ProcessorTime > atWork);
        Assert.False(call.IsCompleted, $"The call ended too soon to be abandoned. {call.Exception}");

        await leave.CancelAsync();
        await Task.WhenAny(call);
        var whenLeft = process.ProcessorTime;
        await process.WaitUntilIdleAsync();

        var afterwards = (process.ProcessorTime - whenLeft).TotalSeconds;
        TestContext.Current.TestOutputHelper?.WriteLine($"{afterwards:0.00} s of processor time afterwards");
        Assert.InRange(afterwards, 0, 1);
        Assert.False($"{process}".Contains("Exception", StringComparison.Ordinal), $"{process}");
    }

    /// <summary>A gateway without workers.</summary>
    public sealed class Gateway : IAsyncLifetime
    {
        private GrpcChannel _channel = null!;

        public ServerProcess Server { get; private set; } = null!;

        public ColoringService.ColoringServiceClient Client => new(_channel);

        public async ValueTask InitializeAsync()
        {
            Server = await ColoringCommand.ServeAsync("--local-workers", "0", "--max-expansion", "10000");
            _channel = Channels.To(Server);
        }

        public async ValueTask DisposeAsync()
        {
            _channel.Dispose();
            await Server.DisposeAsync();
        }
    }
}

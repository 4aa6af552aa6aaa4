using Coloring.ServiceDefaults;
using Coloring.V1;
using Coloring.Worker.Hosting;
using Coloring.WorkerProtocol.V1;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Coloring.Worker.Tests;

/// <summary>A real worker on Kestrel, and a client of it.</summary>
internal sealed class TestWorker(WebApplication app, ListeningAddresses addresses) : IAsyncDisposable
{
    public ListeningAddresses Addresses => addresses;

    public GrpcChannel Channel { get; } = GrpcChannel.ForAddress(
        addresses.Grpc, new() { HttpHandler = ClientHandler.Create(), DisposeHttpClient = true });

    public WorkerService.WorkerServiceClient Client => new(Channel);

    public Load Load => app.Services.GetRequiredService<SearchService>().Load;

    public static async Task<TestWorker> StartAsync(long memory = 1 << 30, string? token = null)
    {
        var app = WorkerHost.Build(new WorkerSettings
        {
            Server = new(ServerRole.Worker) { Port = 0, HttpPort = 0, LogLevel = LogLevel.Error },
            Options = new() { Threads = 1, Memory = memory, ReportInterval = TimeSpan.FromMilliseconds(50) },
            Token = token,
        });
        return new(app, await app.StartListeningAsync());
    }

    public static Start StartOf(TestGraph graph, SolveOptions? options = null)
    {
        options ??= new();
        options.TimeLimit ??= Duration.FromTimeSpan(Eventually.Patience);
        var (vertices, edges) = (graph.VertexCount, graph.Edges.Count);
        return new() { GatewayId = "one", VertexCount = vertices, EdgeCount = edges, Options = options };
    }

    public async Task<TestCall> SendAsync(params SearchRequest[] requests)
    {
        var call = new TestCall(Client.Search(deadline: DateTime.UtcNow + Eventually.Patience));
        foreach (var request in requests)
        {
            await call.SendAsync(request);
        }

        return call;
    }

    public Task<TestCall> SearchAsync(TestGraph graph, SolveOptions? options = null, bool sendElites = false)
    {
        var start = StartOf(graph, options);
        start.EliteInterval = sendElites ? Duration.FromTimeSpan(TimeSpan.FromMilliseconds(50)) : null;
        var endpoints = PackedValues.Wrap(graph.Endpoints.ToArray());
        return SendAsync(new() { Start = start }, new() { Endpoints = endpoints }, new() { Run = new() });
    }

    public AsyncServerStreamingCall<WatchStatusResponse> Watch(string gatewayId, Metadata? headers = null) =>
        Client.WatchStatus(new() { GatewayId = gatewayId }, headers, DateTime.UtcNow + Eventually.Patience);

    public Task StopAsync() => app.StopAsync();

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
    }
}

using System.Net;
using Coloring.V1;
using Grpc.Core;
using Grpc.Net.Client;
using Grpc.Net.Client.Web;
using Grpc.Reflection.V1;
using static Coloring.Clients.Tests.Http.JsonClient;

namespace Coloring.Clients.Tests.Http;

public sealed class GrpcWebTests(LockedGateway gateway) : IClassFixture<LockedGateway>
{
    private static Metadata Key => new() { { "authorization", $"Bearer {LockedGateway.Key}" } };

    [Theory]
    [InlineData(GrpcWebMode.GrpcWeb)]
    [InlineData(GrpcWebMode.GrpcWebText)]
    public async Task Solve_streams_while_it_runs(GrpcWebMode mode)
    {
        using var channel = await ConnectAsync(mode);
        var graph = TestGraph.Hard;
        var request = new SolveRequest
        {
            Graph = new() { Edges = new() { VertexCount = graph.VertexCount, Endpoints = { graph.Endpoints } } },
            Options = new() { TimeLimit = new() { Seconds = 600 }, Threads = 1 },
        };
        var client = new ColoringService.ColoringServiceClient(channel);
        using var call = client.Solve(request, Key, cancellationToken: Token);

        var improvements = await call.ResponseStream.ReadAllAsync(Token).Select(response => response.Event.Improved)
            .Where(improved => improved is not null).Take(3).ToListAsync(Token).AsTask()
            .WaitAsync(Eventually.Patience, Token);

        Assert.Equal(3, improvements.Count);
        Assert.All(improvements, found => Assert.Equal(found.ColorCount, graph.AssertValid(found.Colors)));
    }

    [Theory]
    [InlineData(GrpcWebMode.GrpcWeb)]
    [InlineData(GrpcWebMode.GrpcWebText)]
    public async Task Errors_and_refusals_keep_their_status(GrpcWebMode mode)
    {
        using var channel = await ConnectAsync(mode);
        var client = new ColoringService.ColoringServiceClient(channel);
        Metadata foreign = [.. Key, new("origin", "http://localhost:1")];

        Assert.Equal(StatusCode.NotFound, await StatusAsync(Key));
        Assert.Equal(StatusCode.Unauthenticated, await StatusAsync([]));
        Assert.Equal(StatusCode.PermissionDenied, await StatusAsync(foreign));

        async Task<StatusCode> StatusAsync(Metadata headers) =>
            (await Assert.ThrowsAsync<RpcException>(
                async () => await client.GetJobAsync(new() { JobId = "x" }, headers))).StatusCode;
    }

    [Fact]
    public async Task The_service_behind_the_json_routes_is_not_offered_over_grpc()
    {
        using var channel = GrpcChannel.ForAddress((await gateway.GetAsync()).Url);
        var client = new ServerReflection.ServerReflectionClient(channel);
        using var reflection = client.ServerReflectionInfo(Key, cancellationToken: Token);
        await reflection.RequestStream.WriteAsync(new() { ListServices = "" }, Token);
        await reflection.ResponseStream.MoveNext(Token);
        var names = reflection.ResponseStream.Current.ListServicesResponse.Service.Select(service => service.Name);
        Assert.Equal(["coloring.v1.ColoringService"], names.Where(name => name.Split('.')[0] == "coloring"));

        var bytes = Marshallers.Create<byte[]>(message => message, message => message);
        var method = new Method<byte[], byte[]>(
            MethodType.Unary, "coloring.http.JsonService", "ListWorkers", bytes, bytes);
        var error = await Assert.ThrowsAsync<RpcException>(
            () => channel.CreateCallInvoker().AsyncUnaryCall(method, null, new(Key), []).ResponseAsync);
        Assert.Equal(StatusCode.Unimplemented, error.StatusCode);
    }

    private async Task<GrpcChannel> ConnectAsync(GrpcWebMode mode) => GrpcChannel.ForAddress(
        (await gateway.GetAsync()).HttpUrl,
        new()
        {
            HttpHandler = new GrpcWebHandler(mode, new SocketsHttpHandler()),
            HttpVersion = HttpVersion.Version11,
            DisposeHttpClient = true,
        });
}

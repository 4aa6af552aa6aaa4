using Coloring.ServiceDefaults;
using Coloring.Worker.Hosting;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;

namespace Coloring.Worker.Tests;

public sealed class HostTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(null)]
    [InlineData("Bearer wrong")]
    [InlineData("Bearer secre")]
    [InlineData("secret")]
    public async Task Every_call_without_the_token_is_refused(string? authorization)
    {
        await using var worker = await TestWorker.StartAsync(token: "secret");
        Metadata headers = authorization is null ? [] : [new("authorization", authorization)];

        using var search = worker.Client.Search(headers, cancellationToken: Cancellation);
        using var watch = worker.Watch("one", headers);
        using var reflection = new ServerReflection.ServerReflectionClient(worker.Channel)
            .ServerReflectionInfo(headers, cancellationToken: Cancellation);

        Task[] reads =
            [search.ResponseStream.MoveNext(), watch.ResponseStream.MoveNext(), reflection.ResponseStream.MoveNext()];
        foreach (var read in reads)
        {
            Assert.Equal(StatusCode.Unauthenticated, (await Assert.ThrowsAsync<RpcException>(() => read)).StatusCode);
        }
    }

    [Fact]
    public async Task The_token_opens_reflection_and_probes_need_none()
    {
        await using var worker = await TestWorker.StartAsync(token: "secret");
        using var http = new HttpClient(ClientHandler.Create()) { BaseAddress = worker.Addresses.Http };
        using var reflection = new ServerReflection.ServerReflectionClient(worker.Channel)
            .ServerReflectionInfo([new("authorization", "Bearer secret")], cancellationToken: Cancellation);

        await reflection.RequestStream.WriteAsync(new() { ListServices = "" }, Cancellation);
        await reflection.ResponseStream.MoveNext(Cancellation);
        var health = await new Health.HealthClient(worker.Channel).CheckAsync(new(), cancellationToken: Cancellation);

        Assert.Contains(
            reflection.ResponseStream.Current.ListServicesResponse.Service,
            service => service.Name == "coloring.worker.v1.WorkerService");
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
        Assert.Equal("Healthy", await http.GetStringAsync("/healthz", Cancellation));
        Assert.Contains("coloring_worker_iterations_total", await http.GetStringAsync("/metrics", Cancellation));
    }

    [Theory]
    [InlineData(false, "--host", "0.0.0.0")]
    [InlineData(false, "--worker-token", "two words")]
    [InlineData(false, "--threads", "0")]
    [InlineData(true, "--host", "0.0.0.0", "--worker-token", "secret")]
    [InlineData(true, "--host", "0.0.0.0", "--allow-anonymous")]
    [InlineData(true)]
    public void Beyond_loopback_it_needs_a_token_or_an_opt_out(bool accepted, params string[] args)
    {
        var values = SettingValues.Read(WorkerSettings.Table, args, _ => null);

        WorkerSettings.From(values);

        Assert.Equal(accepted, Record.Exception(values.ThrowIfInvalid) is null);
    }
}

using System.Net;
using System.Security.Cryptography.X509Certificates;
using Coloring.Testing;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Reflection.V1;
using Microsoft.AspNetCore.Builder;

namespace Coloring.ServiceDefaults.Tests;

public sealed class ServerHostTests : IDisposable
{
    private static readonly ServerSettings FreePorts = new(ServerRole.Worker) { Port = 0, HttpPort = 0 };

    private readonly TempFolder _folder = new();

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_server_answers_health_reflection_and_metrics_at_the_addresses_that_it_announces()
    {
        await using var app = Build(FreePorts);

        var line = (await app.StartListeningAsync(Token)).ToLine(ServerRole.Worker);

        Assert.True(ListeningAddresses.TryParse(line, out var addresses));
        Assert.Equal(("127.0.0.1", "127.0.0.1"), (addresses.Grpc.Host, addresses.Http.Host));
        using var http = new HttpClient(ClientHandler.Create()) { BaseAddress = addresses.Http };
        Assert.Equal("Healthy", await http.GetStringAsync("/healthz", Token));
        Assert.Contains(
            "dotnet_process_memory", await http.GetStringAsync("/metrics", Token), StringComparison.Ordinal);
        using var channel = Connect(addresses.Grpc, null);
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, await CheckHealthAsync(channel));
        using var reflection =
            new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo(cancellationToken: Token);
        await reflection.RequestStream.WriteAsync(new() { ListServices = "" }, Token);
        await reflection.ResponseStream.MoveNext(Token);
        var services = reflection.ResponseStream.Current.ListServicesResponse.Service;
        Assert.Contains(services, found => found.Name == "grpc.health.v1.Health");
    }

    [Fact]
    public async Task A_server_that_is_shutting_down_is_unhealthy()
    {
        await using var app = Build(FreePorts);
        var addresses = await app.StartListeningAsync(Token);

        app.Lifetime.StopApplication();

        using var http = new HttpClient(ClientHandler.Create()) { BaseAddress = addresses.Http };
        using var channel = Connect(addresses.Grpc, null);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await http.GetAsync("/healthz", Token)).StatusCode);
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.NotServing, await CheckHealthAsync(channel));
    }

    [Fact]
    public async Task A_port_in_use_is_named()
    {
        await using var first = Build(FreePorts);
        var taken = (await first.StartListeningAsync(Token)).Http.Port;
        await using var second = Build(FreePorts with { HttpPort = taken });

        var error = await Assert.ThrowsAsync<StartupException>(() => second.StartListeningAsync(Token));

        Assert.Contains($"{taken}", error.Message, StringComparison.Ordinal);
        Assert.Contains("--http-port", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_a_certificate_both_ports_speak_tls_to_clients_that_trust_it_and_its_name()
    {
        var (certificate, key) = WriteCertificate("server");
        await using var app = Build(FreePorts with { Certificate = ServerCertificate.Load(certificate, key) });
        var addresses = await app.StartListeningAsync(Token);
        var trusted = ClientHandler.LoadAuthorities(certificate);
        var other = ClientHandler.LoadAuthorities(WriteCertificate("other").Certificate);

        using var channel = Connect(addresses.Grpc, trusted);

        Assert.Equal(("https", "https"), (addresses.Grpc.Scheme, addresses.Http.Scheme));
        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, await CheckHealthAsync(channel));
        Assert.Equal("Healthy", await GetHealthAsync(trusted, "127.0.0.1"));
        await Assert.ThrowsAsync<HttpRequestException>(() => GetHealthAsync(trusted, "localhost"));
        await Assert.ThrowsAsync<HttpRequestException>(() => GetHealthAsync(other, "127.0.0.1"));
        await Assert.ThrowsAsync<HttpRequestException>(() => GetHealthAsync(null, "127.0.0.1"));

        async Task<string> GetHealthAsync(X509Certificate2Collection? authorities, string name)
        {
            using var http =
                new HttpClient(ClientHandler.Create(authorities)) { DefaultRequestHeaders = { Host = name } };
            return await http.GetStringAsync(new Uri(addresses.Http, "/healthz"), Token);
        }
    }

    [Fact]
    public void Files_that_are_not_a_certificate_and_its_key_are_named()
    {
        var (certificate, key) = WriteCertificate("server");
        var wrongKey = WriteCertificate("other").Key;

        var mismatch = Assert.Throws<FormatException>(() => ServerCertificate.Load(certificate, wrongKey));

        Assert.Contains(wrongKey, mismatch.Message, StringComparison.Ordinal);
        Assert.Throws<FormatException>(() => ServerCertificate.Load(certificate, null));
        Assert.Throws<FormatException>(() => ClientHandler.LoadAuthorities(key));
        Assert.Throws<FormatException>(() => ClientHandler.LoadAuthorities(_folder.PathOf("absent.pem")));
    }

    [Theory]
    [InlineData("secret", true)]
    [InlineData("Secret", false)]
    [InlineData("secre", false)]
    [InlineData("secret\0", false)]
    [InlineData("", false)]
    public void Only_the_very_secret_matches(string offered, bool matches) =>
        Assert.Equal(matches, Secrets.Match(offered, "secret"));

    private static WebApplication Build(ServerSettings settings)
    {
        var app = ServerHost.CreateBuilder(settings).Build();
        app.MapServerDefaults();
        return app;
    }

    private static GrpcChannel Connect(Uri address, X509Certificate2Collection? authorities) =>
        GrpcChannel.ForAddress(
            address, new() { HttpHandler = ClientHandler.Create(authorities), DisposeHttpClient = true });

    private static async Task<HealthCheckResponse.Types.ServingStatus> CheckHealthAsync(GrpcChannel channel) =>
        (await new Health.HealthClient(channel).CheckAsync(new(), cancellationToken: Token)).Status;

    private SelfSigned WriteCertificate(string name) => SelfSigned.Write(_folder, name, IPAddress.Loopback);
}

using System.Net;
using Coloring.Gateway.Tests.Harness;

namespace Coloring.Gateway.Tests.Security;

/// <summary>
/// Sends a gateway on loopback the headers that a browser would. The names in them are never resolved.
/// </summary>
public sealed class BrowserGuardTests
{
    [Theory]
    [InlineData("ORIGIN_NOT_ALLOWED", "Origin: https://other.example")]
    [InlineData("ORIGIN_NOT_ALLOWED", "Origin: null")]
    [InlineData("ORIGIN_NOT_ALLOWED", "Host: localhost:8080", "Origin: http://localhost:3000")]
    [InlineData("ORIGIN_NOT_ALLOWED", "Sec-Fetch-Site: cross-site")]
    [InlineData("ORIGIN_NOT_ALLOWED", "Sec-Fetch-Site: same-site")]
    [InlineData("HOST_NOT_ALLOWED", "Host: other.example", "Sec-Fetch-Site: same-origin")]
    [InlineData("HOST_NOT_ALLOWED", "Host: localhost.other.example")]
    public async Task Another_origins_page_can_neither_drive_nor_read(string reason, params string[] headers)
    {
        await using var gateway = await TestGateway.StartAsync();
        (string, string)[] requests =
            [("POST", "/v1/jobs"), ("GET", "/v1/jobs"), ("OPTIONS", "/v1/jobs"), ("GET", "/metrics")];

        foreach (var (method, path) in requests)
        {
            using var response = await SendAsync(gateway, method, path, headers);

            Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
            Assert.Contains(reason, await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken));
            Assert.False(response.Headers.Contains("Access-Control-Allow-Origin"));
        }
    }

    [Theory]
    [InlineData("Host: localhost:8080", "Origin: http://localhost:8080")]
    [InlineData("Host: [::1]:8080", "Origin: http://[::1]:8080")]
    [InlineData("Host: colors.example", "Sec-Fetch-Site: same-origin")]
    [InlineData("Sec-Fetch-Site: none")]
    public async Task The_gateways_own_pages_and_names_pass(params string[] headers)
    {
        await using var gateway = await TestGateway.StartAsync("--allowed-host=colors.example");

        using var response = await SendAsync(gateway, "GET", "/metrics", headers);

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
        Assert.Equal(["DENY"], response.Headers.GetValues("X-Frame-Options"));
    }

    [Fact]
    public async Task A_probe_passes_under_any_name()
    {
        await using var gateway = await TestGateway.StartAsync();

        using var response = await SendAsync(gateway, "GET", "/healthz", "Host: gateway");

        Assert.Equal(HttpStatusCode.OK, response.StatusCode);
    }

    [Fact]
    public async Task An_allowed_origin_gets_its_preflight_and_still_needs_the_key()
    {
        await using var gateway = await TestGateway.StartAsync("--allowed-origin=https://app.example/", "--api-keys=k");
        string[] headers = ["Origin: https://app.example", "Access-Control-Request-Headers: authorization"];

        using var preflight = await SendAsync(gateway, "OPTIONS", "/v1/jobs", headers);
        using var call = await SendAsync(gateway, "GET", "/v1/jobs", headers);

        Assert.Equal(["authorization"], preflight.Headers.GetValues("Access-Control-Allow-Headers"));
        Assert.Equal(HttpStatusCode.Unauthorized, call.StatusCode);
        Assert.Equal(["https://app.example"], call.Headers.GetValues("Access-Control-Allow-Origin"));
    }

    private static async Task<HttpResponseMessage> SendAsync(
        TestGateway gateway, string method, string path, params string[] headers)
    {
        using var http =
            new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = gateway.Addresses.Http };
        using var request = new HttpRequestMessage(new(method), path);
        foreach (var header in headers.Select(line => line.Split(": ")))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        return await http.SendAsync(request, TestContext.Current.CancellationToken);
    }
}

using System.Net;
using static Coloring.Clients.Tests.Http.JsonClient;

namespace Coloring.Clients.Tests.Http;

/// <summary>The key check and the cross-origin guard stand before every route on the HTTP port.</summary>
public sealed class GuardTests(LockedGateway gateway) : IClassFixture<LockedGateway>
{
    public static TheoryData<string> JobRoutes { get; } =
    [
        "GET v1/jobs/ID", "GET v1/jobs/ID/events", "GET v1/jobs/ID/graph", "GET v1/jobs/ID/coloring",
        "POST v1/jobs/ID/cancel", "DELETE v1/jobs/ID",
    ];

    public static TheoryData<string> OtherRoutes { get; } =
        ["POST v1/solve", "POST v1/verify", "POST v1/graphs", "POST v1/jobs", "GET v1/jobs", "GET v1/workers"];

    [Theory]
    [MemberData(nameof(JobRoutes))]
    [MemberData(nameof(OtherRoutes))]
    public async Task A_route_refuses_a_missing_key_a_wrong_key_and_another_origin(string route)
    {
        var server = await gateway.GetAsync();
        using HttpClient keyless = server.Connect(null), wrong = server.Connect("wrong"), foreign = server.Connect();
        foreign.DefaultRequestHeaders.Add("Origin", "http://localhost:1");

        await SendAsync(keyless, route).JsonAsync(401);
        await SendAsync(wrong, route).JsonAsync(401);
        await SendAsync(foreign, route).JsonAsync(403);
    }

    [Theory]
    [MemberData(nameof(JobRoutes))]
    public async Task A_job_is_hidden_from_another_key(string route)
    {
        var server = await gateway.GetAsync();
        using HttpClient owner = server.Connect(), other = server.Connect(LockedGateway.OtherKey);
        var id = await owner.CreateJobAsync(new { graph = TestGraph.Cycle(4).ToJson() });
        await owner.StreamAsync($"v1/jobs/{id}/events").LastAsync(Token);

        await SendAsync(other, route.Replace("ID", id)).JsonAsync(404);
        using var own = await SendAsync(owner, route.Replace("ID", id));
        Assert.Equal(HttpStatusCode.OK, own.StatusCode);
    }

    [Fact]
    public async Task The_dashboard_needs_no_key_and_may_load_nothing_from_elsewhere()
    {
        using var http = (await gateway.GetAsync()).Connect(null);

        using var page = await http.GetAsync("/", Token);
        using var missing = await http.GetAsync("dashboard/tsconfig.json", Token);
        http.DefaultRequestHeaders.IfNoneMatch.Add(page.Headers.ETag!);
        using var again = await http.GetAsync("/", Token);

        Assert.StartsWith("default-src 'none';", page.Headers.GetValues("Content-Security-Policy").Single());
        Assert.Equal(HttpStatusCode.NotFound, missing.StatusCode);
        Assert.Equal(HttpStatusCode.NotModified, again.StatusCode);
    }

    private static Task<HttpResponseMessage> SendAsync(HttpClient http, string route) =>
        http.SendAsync(new(new(route.Split(' ')[0]), route.Split(' ')[1]));
}

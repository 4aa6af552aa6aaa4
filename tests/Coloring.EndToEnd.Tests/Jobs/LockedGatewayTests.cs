using System.Net;

namespace Coloring.EndToEnd.Tests.Jobs;

[Slow]
public sealed class LockedGatewayTests
{
    private const string OwnerKey = "owner-4f9c2d";
    private const string OtherKey = "other-8b1e77";
    private const string WrongKey = "wrong-3a6d05";

    [Fact]
    public async Task Only_the_right_key_gets_in_and_no_key_is_logged_or_stored()
    {
        using var folder = new TempFolder();
        var graph = folder.Write("petersen.col", TestGraph.Petersen.ToDimacs());
        await using var gateway = await ColoringCommand.ServeAsync(
            new ProcessOptions { Environment = { ["COLORING_API_KEYS"] = $"{OwnerKey},{OtherKey}" } },
            "--log-level", "debug", "--data-dir", folder.PathOf("data"));

        var id = (await RunAsync(OwnerKey, "jobs", "submit", graph)).Expect(0).Output.Trim();
        (await RunAsync(OwnerKey, "jobs", "watch", id)).Expect(0);
        var refused = await RunAsync(WrongKey, "solve", graph);

        Assert.NotEqual(0, refused.ExitCode);
        Assert.Contains("API key", refused.Error);
        Assert.Equal(HttpStatusCode.OK, await GetJobAsync(OwnerKey));
        Assert.Equal(HttpStatusCode.NotFound, await GetJobAsync(OtherKey));
        Assert.Equal(HttpStatusCode.Unauthorized, await GetJobAsync(WrongKey));
        var log = await gateway.StopAsync();
        var kept =
            log.Output + log.Error + string.Concat(Directory.GetFiles(folder.PathOf("data")).Select(File.ReadAllText));
        Assert.Contains(id, log.Error);
        Assert.All([OwnerKey, OtherKey, WrongKey], key => Assert.DoesNotContain(key, kept));

        Task<ProcessResult> RunAsync(string key, params string[] arguments) => ColoringCommand.RunAsync(
            new ProcessOptions { Environment = { ["COLORING_API_KEY"] = key } },
            [.. arguments, "--server", gateway.Url]);

        async Task<HttpStatusCode> GetJobAsync(string key)
        {
            using var http = new HttpClient { DefaultRequestHeaders = { Authorization = new("Bearer", key) } };
            using var response =
                await http.GetAsync($"{gateway.HttpUrl}/v1/jobs/{id}", TestContext.Current.CancellationToken);
            return response.StatusCode;
        }
    }
}

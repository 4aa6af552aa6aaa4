using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace Coloring.Clients.Tests.Http;

/// <summary>Calls the JSON API with no knowledge of the protos, as a script would.</summary>
internal static class JsonClient
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static HttpClient Connect(this ServerProcess gateway, string? key = LockedGateway.Key) => new()
    {
        BaseAddress = new(gateway.HttpUrl),
        DefaultRequestHeaders = { Authorization = key is null ? null : new("Bearer", key) },
    };

    public static object ToJson(this TestGraph graph) =>
        new { edges = new { vertexCount = graph.VertexCount, endpoints = graph.Endpoints } };

    public static async Task<JsonNode> JsonAsync(this Task<HttpResponseMessage> call, int status = 200)
    {
        using var response = await call;
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(status == (int)response.StatusCode, $"{(int)response.StatusCode}: {body}");
        return JsonNode.Parse(body)!;
    }

    public static async Task<string> CreateJobAsync(this HttpClient http, object request) =>
        (string)(await http.PostAsJsonAsync("v1/jobs", request).JsonAsync())["job"]!["jobId"]!;

    /// <summary>Each line of a stream, as it arrives.</summary>
    public static async IAsyncEnumerable<JsonNode> StreamAsync(this HttpClient http, string path, object? body = null)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path);
        request.Content = body is null ? null : JsonContent.Create(body);
        using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Token);
        using var lines = new StreamReader(await response.EnsureSuccessStatusCode().Content.ReadAsStreamAsync(Token));
        while (await lines.ReadLineAsync(Token).AsTask().WaitAsync(Eventually.Patience, Token) is { } line)
        {
            yield return JsonNode.Parse(line)!;
        }
    }

    public static int[] Numbers(this JsonNode? array) => [.. array!.AsArray().Select(number => (int)number!)];
}

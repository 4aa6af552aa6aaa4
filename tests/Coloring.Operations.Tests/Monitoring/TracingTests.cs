using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Coloring.Operations.Tests.Monitoring;

[Slow]
public sealed class TracingTests : ProcessTest
{
    [Fact]
    public async Task One_trace_spans_client_gateway_and_worker_and_the_logs_name_the_job_and_the_trace()
    {
        var receiver = Own(new OtlpReceiver());
        string[] flags =
            ["--otlp-endpoint", $"{await receiver.StartAsync()}", "--log-format", "json", "--log-level", "debug"];
        var worker = await WorkerAsync(flags);
        var gateway = await ServeAsync([.. flags, "--worker", worker.Url]);
        var client = ClientOf(gateway);

        var solved = await TraceAsync(
            async () => (await client.SolveAsync(Petersen, cancellationToken: Token).LastAsync(Token)).JobId);
        var stored =
            await TraceAsync(async () => (await client.CreateJobAsync(Petersen, cancellationToken: Token)).JobId);
        await client.WatchJobAsync(stored.JobId, 0, Token).LastAsync(Token);
        await Scrape.OfAsync(gateway);

        // A server sends its last spans as it shuts down.
        ProcessResult[] servers = [await gateway.StopAsync(), await worker.StopAsync()];
        foreach (var (caller, jobId) in new[] { solved, stored })
        {
            var trace = receiver.Spans.Where(span => span.TraceId == caller.TraceId.ToHexString()).ToList();
            var search = Assert.Single(trace, span => span.Service == "coloring-worker");
            var job = Assert.Single(trace, span => span.Id == search.ParentId);
            var call = Assert.Single(trace, span => span.Id == job.ParentId);
            Assert.EndsWith("WorkerService/Search", search.Name, StringComparison.Ordinal);
            Assert.Equal(("coloring-gateway", jobId), (job.Service, job.Tags["coloring.job_id"].Single()));
            Assert.Contains("ColoringService/", call.Name, StringComparison.Ordinal);
            Assert.NotEmpty(call.ParentId);

            Assert.All(servers, server => Assert.Contains(
                server.ErrorLines.Select(line => JsonNode.Parse(line)!),
                entry => (string?)entry["job_id"] == jobId && (string?)entry["trace_id"] == search.TraceId));
        }

        Assert.DoesNotContain(receiver.Spans, span => span.Name.Contains("metrics", StringComparison.Ordinal));
        Assert.DoesNotContain(receiver.Spans, span => span.Name.Contains("WatchStatus", StringComparison.Ordinal));
    }

    /// <summary>Makes a call inside a sampled span, as a caller that traces would.</summary>
    private static async Task<(ActivityContext Caller, string JobId)> TraceAsync(Func<Task<string>> call)
    {
        using var span = new Activity("caller") { ActivityTraceFlags = ActivityTraceFlags.Recorded }.Start();
        return (span.Context, await call());
    }
}

using Coloring.Client;
using Coloring.ServiceDefaults;
using Coloring.V1;
using Coloring.WorkerProtocol.V1;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;

namespace Coloring.Operations.Tests.Monitoring;

/// <summary>Every metric is made to move, on real processes.</summary>
[Slow]
public sealed class MetricsTests : ProcessTest
{
    [Fact]
    public async Task The_metrics_follow_a_job_from_the_queue_to_its_end_and_are_those_that_the_docs_list()
    {
        var address = Loopback.NewEndPoint();
        var gateway = await ServeAsync("--worker", $"{address}", "--max-jobs", "1");
        var client = ClientOf(gateway);

        var job = await client.CreateJobAsync(Hard, For(600), cancellationToken: Token);
        var second = new CreateJobRequest { Graph = new() { Edges = new() { VertexCount = 1 } } };
        await Assert.ThrowsAsync<RpcException>(
            () => client.Stub.CreateJobAsync(second, cancellationToken: Token).ResponseAsync);
        await Scrape.ShowsAsync(gateway, 1, "coloring_jobs_refused_total");
        await Scrape.ShowsAsync(gateway, 1, "coloring_jobs_queued", "kind=\"stored\"");
        await Scrape.ShowsAsync(gateway, 1, "coloring_store_unfinished_jobs");
        await Scrape.ShowsAsync(gateway, 0, "coloring_workers", "state=\"ready\"");

        var worker = await WorkerAsync("--host", $"{address.Address}", "--port", $"{address.Port}", "--threads", "3");
        await client.WatchJobAsync(job.JobId, 0, Token).FirstAsync(next => next.Progress?.Iterations > 0, Token);
        var running = new Scrape((await Scrape.OfAsync(gateway)).Text + (await Scrape.OfAsync(worker)).Text);
        Assert.Equal((0, 1), (running.Sum("coloring_jobs_queued"), running.Sum("coloring_jobs_running")));
        Assert.Equal(1, running.Sum("coloring_workers", "state=\"ready\""));
        Assert.Equal((3, 1), (running.Sum("coloring_worker_threads"), running.Sum("coloring_worker_busy_threads")));
        Assert.Equal(1, running.Sum("coloring_worker_searches"));
        Assert.True(running.Sum("coloring_worker_reserved_memory_bytes") > 0);

        var result = (await client.CancelJobAsync(job.JobId, Token)).Result;
        await Scrape.ShowsAsync(gateway, 1, "coloring_time_to_best_coloring_seconds_count");
        await Scrape.ShowsAsync(gateway, 0, "coloring_store_unfinished_jobs");
        await Scrape.ShowsAsync(worker, 0, "coloring_worker_busy_threads");
        var ended = new Scrape((await Scrape.OfAsync(gateway)).Text + (await Scrape.OfAsync(worker)).Text);
        Assert.Equal(1, ended.Sum("coloring_jobs_finished_total", "outcome=\"canceled\""));
        Assert.Equal(0, ended.Sum("coloring_jobs_running"));
        Assert.InRange(ended.Sum("coloring_worker_iterations_total") ?? 0, result.Iterations, double.MaxValue);
        var improvements =
            await client.WatchJobAsync(job.JobId, 0, Token).Where(next => next.Improved is not null).ToListAsync(Token);
        Assert.All(
            improvements.CountBy(next => next.Improved.Method),
            method => Assert.Equal(method.Value, ended.Sum("coloring_improvements_total", $"method=\"{method.Key}\"")));
        double?[] times =
        [
            0.001,
            ended.Sum("coloring_queue_wait_seconds_sum"),
            ended.Sum("coloring_time_to_first_coloring_seconds_sum"),
            ended.Sum("coloring_time_to_best_coloring_seconds_sum"),
        ];
        Assert.Equal(times.Order(), times);

        Assert.DoesNotContain(job.JobId, ended.Text, StringComparison.Ordinal);
        Assert.Equal(
            OperationsPage.Rows("## Metrics").Select(row => row[0]).Order(),
            ended.Names.Where(name => name.StartsWith("coloring_", StringComparison.Ordinal)).Order());
    }

    [Fact]
    public async Task A_worker_that_sends_wrong_colorings_shows_as_rejections_retries_and_an_open_breaker()
    {
        var faulty = Own(ServerHost.CreateBuilder(new(ServerRole.Worker) { Port = 0, HttpPort = 0 }).Build());
        faulty.MapGrpcService<OneColorWorker>();
        var address = (await faulty.StartListeningAsync(Token)).Grpc;
        var gateway = await ServeAsync("--worker", $"{address}", "--max-attempts", "2");
        var fail = () => Assert.ThrowsAsync<ColoringException>(
            () => ClientOf(gateway).ColorAsync(Petersen, cancellationToken: Token));

        await fail();

        await Scrape.ShowsAsync(gateway, 2, "coloring_colorings_rejected_total");
        await Scrape.ShowsAsync(gateway, 1, "coloring_retries_total");
        await Scrape.ShowsAsync(gateway, 1, "coloring_jobs_finished_total", "outcome=\"failed\"");
        await Scrape.ShowsAsync(gateway, 0, "coloring_breakers_open");

        // A breaker counts one failure for each job.
        var more = Task.WhenAll(Enumerable.Range(0, 3).Select(_ => fail()));
        await Scrape.ShowsAsync(gateway, 1, "coloring_breakers_open");
        await more;
    }

    private sealed class OneColorWorker : WorkerService.WorkerServiceBase
    {
        public override async Task WatchStatus(
            WatchStatusRequest request,
            IServerStreamWriter<WatchStatusResponse> responseStream,
            ServerCallContext context)
        {
            var status =
                new WatchStatusResponse { Threads = 1, Memory = 1 << 30, MemoryCost = new(), OtherLoad = new() };
            using var heartbeat = new PeriodicTimer(TimeSpan.FromSeconds(0.5));
            do
            {
                await responseStream.WriteAsync(status);
            }
            while (await heartbeat.WaitForNextTickAsync() && !context.CancellationToken.IsCancellationRequested);
        }

        public override async Task Search(
            IAsyncStreamReader<SearchRequest> requestStream,
            IServerStreamWriter<SearchResponse> responseStream,
            ServerCallContext context)
        {
            await requestStream.ReadAllAsync().FirstAsync(request => request.Run is not null);
            await responseStream.WriteAsync(new() { Started = new() });
            await responseStream.WriteAsync(new()
            {
                Improved = new() { Method = "wishful" },
                Values = ByteString.CopyFrom(new byte[TestGraph.Petersen.VertexCount * sizeof(int)]),
            });
            await Task.Delay(Timeout.Infinite, context.CancellationToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}

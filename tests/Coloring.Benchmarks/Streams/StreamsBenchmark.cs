using System.CommandLine;
using System.Diagnostics;
using System.Net;
using Coloring.Client;
using Coloring.Testing;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Coloring.Benchmarks.Streams;

/// <summary>
/// What a real gateway process spends on each worker of a large pool, each on a connection of its own.
/// </summary>
internal static class StreamsBenchmark
{
    private const int WaitingJobs = 100;

    private static readonly TimeSpan Settle = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan Window = TimeSpan.FromSeconds(5);

    public static Command Create()
    {
        var workers =
            new Option<int>("--workers") { Description = "Stand-in workers.", DefaultValueFactory = _ => 1000 };
        var command = new Command("streams", "A gateway's processor time and memory for each worker.") { workers };
        command.SetAction((parsed, _) => RunAsync(parsed.GetValue(workers)));
        return command;
    }

    private static async Task RunAsync(int count)
    {
        await using var standIns = await StartStandInsAsync(count);
        Console.WriteLine("| Workers | Running jobs | Waiting jobs | CPU, ms a second | Memory, MiB |");
        Console.WriteLine("|--:|--:|--:|--:|--:|");
        await using (var alone = await ColoringCommand.ServeAsync("--worker", standIns.Urls.First()))
        {
            await ReportAsync(alone);
        }

        await using var gateway = await ColoringCommand.ServeAsync(
            "--worker", string.Join(',', standIns.Urls), "--oversubscription", "1",
            "--max-jobs", $"{count + WaitingJobs}", "--log-level", "error");
        using var client = new ColoringClient(gateway.Url);
        await Eventually.HoldsAsync(
            async () => (await client.ListWorkersAsync()).All(worker => worker.State == WorkerState.Ready));
        await ReportAsync(gateway);

        using var stop = new CancellationTokenSource();
        var calls = new List<Task>();
        foreach (var jobs in new[] { count, WaitingJobs })
        {
            calls.AddRange(Enumerable.Range(0, jobs).Select(_ => SolveAsync(client, stop.Token)));
            await Eventually.HoldsAsync(async () => (await client.ListWorkersAsync()).All(worker => worker.Jobs > 0));
            await ReportAsync(gateway);
        }

        await stop.CancelAsync();
        await Task.WhenAll(calls).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task<WebApplication> StartStandInsAsync(int count)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.Services.AddRoutingCore().AddGrpc();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            for (var i = 0; i < count; i++)
            {
                kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = HttpProtocols.Http2);
            }
        });
        var app = builder.Build();
        app.MapGrpcService<StandInWorker>();
        await app.StartAsync();
        return app;
    }

    private static Task<Finished> SolveAsync(ColoringClient client, CancellationToken stop) => client.ColorAsync(
        GraphSource.FromEdges(TestGraph.Petersen.Edges),
        new() { TimeLimit = Duration.FromTimeSpan(TimeSpan.FromMinutes(10)) },
        cancellationToken: stop);

    /// <summary>The counts are the gateway's own, read at the end of the window.</summary>
    private static async Task ReportAsync(ServerProcess gateway)
    {
        using var process = Process.GetProcessById(gateway.Process.Id);
        await Task.Delay(Settle);
        var (before, clock) = (process.TotalProcessorTime, Stopwatch.StartNew());
        await Task.Delay(Window);
        process.Refresh();
        var load = (process.TotalProcessorTime - before).TotalMilliseconds / clock.Elapsed.TotalSeconds;
        var memory = process.WorkingSet64 >> 20;

        var scrape = await Scrape.OfAsync(gateway);
        Console.WriteLine(
            $"| {scrape.Sum("coloring_workers", "state=\"ready\"")} | {scrape.Sum("coloring_jobs_running")} "
            + $"| {scrape.Sum("coloring_jobs_queued")} | {load:0} | {memory} |");
    }
}

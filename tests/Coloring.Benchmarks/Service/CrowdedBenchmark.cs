using System.Diagnostics;
using System.Text;
using Coloring.Client;
using Coloring.Testing;
using Coloring.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Coloring.Benchmarks.Service;

/// <summary>
/// Times one key's small Solve while other keys do, all at once, everything that could take the gateway from it. The
/// load lasts no longer than the measurement, and the report says how much of each kind there really was.
/// </summary>
internal static class CrowdedBenchmark
{
    private const int StalledWatchers = 200;
    private const int QueuedJobs = 50;
    private const int GreedyJobs = 5;
    private const int GreedyWorkers = 4096;

    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan BetweenSolves = TimeSpan.FromMilliseconds(20);

    public static async Task RunAsync()
    {
        var keys = new ProcessOptions { Environment = { ["COLORING_API_KEYS"] = "small-key,crowd-key,disk-key" } };
        await using var gateway =
            await ColoringCommand.ServeAsync(keys, "--log-level", "warning", "--upload-quota", "16MiB");
        using var small = new ServiceLoad(gateway, "small-key");
        using var crowd = new ServiceLoad(gateway, "crowd-key");
        using var disk = new ServiceLoad(gateway, "disk-key");
        await Timings.RepeatAsync(500, atOnce: 4, small.SolveSmallAsync);
        Timings.Report("Solve alone", await Timings.TimeAsync(100, small.SolveSmallAsync));

        var large = await crowd.StoreLargeAsync(vertexCount: 1_000_000);
        var watchers = await Task.WhenAll(Enumerable.Range(0, StalledWatchers).Select(_ => crowd.StallAsync(large)));
        var graphId = (await disk.Client.UploadAsync(Groups(members: 2200))).GraphId;
        for (var job = 0; job < GreedyJobs + QueuedJobs; job++)
        {
            await crowd.StartLongAsync(TimeSpan.FromMinutes(1), workers: job < GreedyJobs ? GreedyWorkers : 1);
        }

        using var end = new CancellationTokenSource(Duration);
        var abandoning = AbandonChecksAsync(crowd.Client, end.Token);
        var filling = FillDiskAsync(disk.Client, graphId, end.Token);
        List<double> milliseconds = [];
        while (!end.IsCancellationRequested)
        {
            var start = Stopwatch.GetTimestamp();
            await small.SolveSmallAsync();
            milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            await Task.Delay(BetweenSolves);
        }

        Timings.Report($"Solve in the crowd, {milliseconds.Count} times", [.. milliseconds.Order()]);
        var (stored, refused) = await filling;
        Console.WriteLine(
            $"Beside it: {await abandoning} abandoned checks, {watchers.Length} stalled watchers, {stored} large jobs "
            + $"stored and {refused} refused, {QueuedJobs} long jobs, and {GreedyJobs} with {GreedyWorkers} workers");
        Array.ForEach(watchers, watcher => watcher.Dispose());
    }

    private static GraphSource Groups(int members) => GraphSource.FromStream(
        new MemoryStream(Encoding.UTF8.GetBytes(CostlyFiles.OneGroup(members))), new() { Format = "groups" });

    /// <summary>Starts one check that takes cubic time after another, and hangs up on each after a second.</summary>
    private static async Task<int> AbandonChecksAsync(ColoringClient client, CancellationToken end)
    {
        var request = new VerifyColoringRequest
        {
            Graph = new() { File = new() { Content = ByteString.CopyFromUtf8(CostlyFiles.TwoSides) } },
            Constraints = new() { Kind = ColoringKind.Distance2 },
            Colors = { new int[CostlyFiles.TwoSidesVertexCount] },
        };
        var abandoned = 0;
        while (!end.IsCancellationRequested)
        {
            using var hangUp = new CancellationTokenSource(TimeSpan.FromSeconds(1));
            try
            {
                await client.Stub.VerifyColoringAsync(request, cancellationToken: hangUp.Token);
            }
            catch (Exception) when (hangUp.IsCancellationRequested)
            {
                abandoned++;
            }
        }

        return abandoned;
    }

    /// <summary>Creates jobs from one large upload, ten a second, whether or not they are taken.</summary>
    private static async Task<(int Stored, int Refused)> FillDiskAsync(
        ColoringClient client, string graphId, CancellationToken end)
    {
        var stored = 0;
        var refused = 0;
        using var beat = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        while (!end.IsCancellationRequested && await beat.WaitForNextTickAsync(CancellationToken.None))
        {
            try
            {
                await client.Stub.CreateJobAsync(
                    new() { Graph = new() { GraphId = graphId } }, cancellationToken: CancellationToken.None);
                stored++;
            }
            catch (RpcException refusal) when (refusal.StatusCode == StatusCode.ResourceExhausted)
            {
                refused++;
            }
        }

        return (stored, refused);
    }
}

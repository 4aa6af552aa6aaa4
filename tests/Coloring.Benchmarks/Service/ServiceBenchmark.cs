using System.CommandLine;
using System.Diagnostics;
using Coloring.Testing;
using static Coloring.Benchmarks.Service.Timings;

namespace Coloring.Benchmarks.Service;

/// <summary>
/// Measures <c>coloring serve</c> with its local worker, as real processes on this machine's loopback.
/// </summary>
internal static class ServiceBenchmark
{
    private const int Callers = 16;
    private const int Watchers = 1000;
    private const int StalledWatchers = 200;
    private const int MemoryJobs = 20_000;

    private static readonly Dictionary<string, Func<Task>> Scenarios = new()
    {
        ["latency"] = () => OnGatewayAsync(LatencyAsync),
        ["busy"] = () => OnGatewayAsync(BusyAsync),
        ["watchers"] = () => OnGatewayAsync(WatchersAsync),
        ["stalled"] = () => OnGatewayAsync(StalledAsync),
        ["crowded"] = CrowdedBenchmark.RunAsync,
        ["memory"] = () => OnGatewayAsync(MemoryAsync),
    };

    public static Command Create()
    {
        var scenario = new Argument<string>("scenario") { Description = "What to measure." };
        scenario.AcceptOnlyFromAmong([.. Scenarios.Keys]);
        var command = new Command("service", "A gateway's latency, throughput, watchers and memory.") { scenario };
        command.SetAction((parsed, _) => Scenarios[parsed.GetRequiredValue(scenario)]());
        return command;
    }

    private static async Task OnGatewayAsync(Func<ServiceLoad, Task> scenario)
    {
        await using var gateway = await ColoringCommand.ServeAsync("--log-level", "warning");
        using var load = new ServiceLoad(gateway);
        await scenario(load);
    }

    private static async Task LatencyAsync(ServiceLoad load)
    {
        (string, Func<Task>)[] kinds = [("Solve", load.SolveSmallAsync), ("Stored job", load.StoreSmallAsync)];
        foreach (var (name, call) in kinds)
        {
            await RepeatAsync(2000, Callers, call);
            Report($"{name}, one at a time", await TimeAsync(1000, call));
            var clock = Stopwatch.StartNew();
            await RepeatAsync(3000, Callers, call);
            Console.WriteLine($"{name}, {Callers} at a time: {3000 / clock.Elapsed.TotalSeconds:0} a second");
        }
    }

    private static async Task BusyAsync(ServiceLoad load)
    {
        await RepeatAsync(2000, Callers, load.SolveSmallAsync);
        for (var running = 1; running <= 3; running++)
        {
            await load.WaitUntilSearchingAsync(await load.StartLongAsync(TimeSpan.FromMinutes(2)));
            Report($"Solve beside {running} long job(s) on every core", await TimeAsync(300, load.SolveSmallAsync));
        }
    }

    /// <summary>
    /// The same seeded search with one watcher and with many, in turns. The watchers' own clients share the cores, and
    /// count against the search. Both its iterations and its processor time are shown.
    /// </summary>
    private static async Task WatchersAsync(ServiceLoad load)
    {
        var gatewayId = load.Gateway.Process.Id;
        await SearchAsync(Watchers, seconds: 4);
        await SearchAsync(Watchers, seconds: 4);
        double alone = 0, watched = 0;
        for (var round = 0; round < 2; round++)
        {
            alone += await SearchAsync(1, seconds: 10);
            watched += await SearchAsync(Watchers, seconds: 10);
        }

        Console.WriteLine($"{Watchers} watchers cost the search {1 - (watched / alone):0.0%} of its processor time");

        async Task<double> SearchAsync(int watchers, int seconds)
        {
            var before = Used();
            var jobId = await load.StartLongAsync(TimeSpan.FromSeconds(seconds));
            var results = await Task.WhenAll(Enumerable.Range(0, watchers).Select(i => load.WatchAsync(jobId, i)));
            var used = Used().Zip(before, (now, then) => now - then).ToArray();
            Console.WriteLine(
                $"{watchers,4} watching for {seconds} s: {results.Distinct().Single().Iterations:N0} iterations; "
                + $"processor seconds: worker {used[0]:0.00}, gateway {used[1]:0.00}, clients {used[2]:0.00}");
            return used[0];
        }

        double[] Used() =>
            [Processes.ChildrenOf(gatewayId).Sum(Seconds), Seconds(gatewayId), Seconds(Environment.ProcessId)];

        static double Seconds(int processId)
        {
            using var process = Process.GetProcessById(processId);
            return process.TotalProcessorTime.TotalSeconds;
        }
    }

    private static async Task StalledAsync(ServiceLoad load)
    {
        var jobId = await load.StoreLargeAsync(vertexCount: 1_000_000);
        var before = Resident(load.Gateway.Process.Id);
        var watchers = await Task.WhenAll(Enumerable.Range(0, StalledWatchers).Select(_ => load.StallAsync(jobId)));

        // The gateway goes on sending until every connection's buffers are full.
        await load.Gateway.Process.WaitUntilIdleAsync();
        var added = Resident(load.Gateway.Process.Id) - before;
        Console.WriteLine($"{StalledWatchers} stalled watchers add {added} MiB to the gateway's {before} MiB");
        Array.ForEach(watchers, watcher => watcher.Dispose());
    }

    private static async Task MemoryAsync(ServiceLoad load)
    {
        const int Step = MemoryJobs / 10;
        var gatewayId = load.Gateway.Process.Id;
        for (var jobs = Step; jobs <= MemoryJobs; jobs += Step)
        {
            await Task.WhenAll(
                RepeatAsync(Step / 2, Callers / 2, load.SolveSmallAsync),
                RepeatAsync(Step / 2, Callers / 2, load.StoreSmallAsync));
            var worker = Processes.ChildrenOf(gatewayId).Sum(Resident);
            Console.WriteLine($"{jobs,6} jobs: gateway {Resident(gatewayId)} MiB, worker {worker} MiB");
        }
    }

    private static long Resident(int processId)
    {
        using var process = Process.GetProcessById(processId);
        return process.WorkingSet64 >> 20;
    }
}

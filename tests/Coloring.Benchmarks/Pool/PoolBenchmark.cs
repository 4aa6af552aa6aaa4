using System.CommandLine;
using System.Diagnostics;
using Coloring.Client;
using Coloring.Testing;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Benchmarks.Pool;

/// <summary>
/// How soon a search stops, how soon it moves off a lost worker, and what sending a large graph costs.
/// </summary>
internal static class PoolBenchmark
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(2);
    private static readonly SolveOptions Endless = new() { TimeLimit = new() { Seconds = 120 } };

    public static Command Create()
    {
        var graph =
            new Argument<FileInfo>("graph") { Description = "A graph that takes long to color." }.AcceptExistingOnly();
        var edges =
            new Option<int>("--edges") { Description = "The graph's size.", DefaultValueFactory = _ => 10_000_000 };
        Command stop = new("stop", "From a time limit, cancel or dropped client to idle threads.") { graph };
        Command failover = new("failover", "From the loss of a worker to the search running on another.") { graph };
        Command transfer =
            new("transfer", "From asking for a search of a large graph to its start on a worker.") { edges };
        stop.SetAction((parsed, _) => StopAsync(GraphSource.FromFile(parsed.GetRequiredValue(graph).FullName)));
        failover.SetAction((parsed, _) => FailoverAsync(GraphSource.FromFile(parsed.GetRequiredValue(graph).FullName)));
        transfer.SetAction((parsed, _) => TransferBenchmark.RunAsync(parsed.GetValue(edges)));
        return new("pool", "The gateway's pool of workers.") { stop, failover, transfer, IslandBenchmark.Create() };
    }

    private static async Task StopAsync(GraphSource file)
    {
        await using var cluster = await Cluster.StartAsync(1, Environment.ProcessorCount);
        var client = cluster.Client;
        var graph = GraphSource.FromId((await client.UploadAsync(file)).GraphId);
        using var http = new HttpClient { BaseAddress = new(cluster.Workers[0].HttpUrl) };
        await IsIdleAsync();

        List<double> limits = [], cancels = [], drops = [];
        for (var round = 0; round < 7; round++)
        {
            // Each round stops a little later, so that the rounds meet the search in different phases.
            var after = TimeSpan.FromMilliseconds(100 + (150 * round));
            var last = await client.SolveAsync(graph, new() { TimeLimit = Duration.FromTimeSpan(after) }).LastAsync();
            limits.Add((last.Elapsed.ToTimeSpan() - after).TotalMilliseconds);
            cancels.Add(await TimeAsync(
                after, async events => await client.Stub.CancelJobAsync(new() { JobId = events.Current.JobId })));
            drops.Add(await TimeAsync(after, events => events.DisposeAsync().AsTask()));
        }

        foreach (var (cause, times) in new[] { ("time limit", limits), ("cancel", cancels), ("dropped client", drops) })
        {
            Console.WriteLine(
                $"{cause}: median {times.Order().ElementAt(times.Count / 2):0} ms, worst {times.Max():0} ms");
        }

        async Task<bool> IsIdleAsync() =>
            (await http.GetStringAsync("/metrics")).Split('\n')
            .Single(line => line.StartsWith("coloring_worker_busy_threads", StringComparison.Ordinal))
            .Split(' ')[1] == "0";

        async Task<double> TimeAsync(TimeSpan after, Func<IAsyncEnumerator<Event>, Task> stop)
        {
            await using var events = await StartAsync(client, graph);
            await Task.Delay(after);
            if (await IsIdleAsync())
            {
                throw new InvalidOperationException("The search ended by itself. Choose a harder graph.");
            }

            var clock = Stopwatch.StartNew();
            await stop(events);
            await UntilAsync(IsIdleAsync);
            return clock.Elapsed.TotalMilliseconds;
        }
    }

    private static async Task FailoverAsync(GraphSource graph)
    {
        foreach (var workerCount in new[] { 2, 0 })
        {
            foreach (var signal in new[] { Signal.Kill, Signal.Terminate, Signal.Stop })
            {
                await using var cluster = await Cluster.StartAsync(workerCount, Environment.ProcessorCount);
                await using var events = await StartAsync(cluster.Client, graph);
                var address = events.Current.Improved.Worker;
                var victim = cluster.Workers.SingleOrDefault(worker => worker.Url == address)?.Process.Id
                    ?? Processes.ChildrenOf(cluster.Gateway.Process.Id).Single();

                // The victim goes before its first report, so any iterations that the stream shows are its successor's.
                var clock = Stopwatch.StartNew();
                Processes.Send(victim, signal);
                await UntilAsync(async () =>
                    (await cluster.Client.ListWorkersAsync())
                        .Any(worker => worker.Jobs > 0 && worker.Address != address));
                var moved = clock.Elapsed;
                while (await events.MoveNextAsync() && events.Current.Progress is not { Iterations: > 0 })
                {
                }

                Console.WriteLine(
                    $"{signal}, {(workerCount == 0 ? "the only local worker" : "one of two workers")}: moved after "
                    + $"{moved.TotalSeconds:0.00} s, new progress streamed after {clock.Elapsed.TotalSeconds:0.00} s");
            }
        }
    }

    /// <summary>Starts a long search, and reads up to its first coloring.</summary>
    private static async Task<IAsyncEnumerator<Event>> StartAsync(ColoringClient client, GraphSource graph)
    {
        var events = client.SolveAsync(graph, Endless).GetAsyncEnumerator();
        while (await events.MoveNextAsync() && events.Current.Improved is null)
        {
        }

        return events;
    }

    private static async Task UntilAsync(Func<Task<bool>> holds)
    {
        using var patience = new CancellationTokenSource(Eventually.Patience);
        while (!await holds())
        {
            await Task.Delay(PollInterval, patience.Token);
        }
    }
}

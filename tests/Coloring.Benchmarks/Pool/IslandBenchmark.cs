using System.CommandLine;
using Coloring.Client;
using Coloring.V1;

namespace Coloring.Benchmarks.Pool;

/// <summary>
/// A job on one thread against the same on several workers or threads, seed by seed in turns. With more threads than
/// cores the seconds say nothing, but the iterations on each thread still do.
/// </summary>
internal static class IslandBenchmark
{
    public static Command Create()
    {
        var graph = new Argument<FileInfo>("graph") { Description = "A graph file." }.AcceptExistingOnly();
        var target = new Option<int>("--target-colors") { Description = "The colors to reach.", Required = true };
        var seeds = new Option<int>("--seeds") { Description = "How many seeds.", DefaultValueFactory = _ => 11 };
        var workers =
            new Option<int>("--workers") { Description = "Workers to set against one.", DefaultValueFactory = _ => 2 };
        var threads = new Option<int>("--threads") { Description = "Threads on each.", DefaultValueFactory = _ => 1 };
        var limit =
            new Option<int>("--seconds") { Description = "The time limit of a run.", DefaultValueFactory = _ => 300 };
        var command = new Command("islands", "One job on several workers or threads, against one thread.")
        {
            graph, target, seeds, workers, threads, limit,
        };
        command.SetAction((parsed, _) => RunAsync(
            parsed.GetRequiredValue(graph).FullName,
            new()
            {
                TargetColors = parsed.GetValue(target),
                TimeLimit = new() { Seconds = parsed.GetValue(limit) },
                Workers = parsed.GetValue(workers),
                Threads = parsed.GetValue(threads),
            },
            parsed.GetValue(seeds)));
        return command;
    }

    private static async Task RunAsync(string path, SolveOptions options, int seeds)
    {
        await using var cluster = await Cluster.StartAsync(options.Workers, options.Threads);
        var graph = GraphSource.FromId((await cluster.Client.UploadAsync(GraphSource.FromFile(path))).GraphId);
        await cluster.Client.ColorAsync(graph, new(options) { TimeLimit = new() { Seconds = 2 } });

        List<Outcome> alone = [], together = [];
        for (var seed = 1; seed <= seeds; seed++)
        {
            alone.Add(await SolveAsync(cluster.Client, graph, new(options) { Seed = seed, Workers = 1, Threads = 1 }));
            together.Add(await SolveAsync(cluster.Client, graph, new(options) { Seed = seed }));
            Console.WriteLine($"seed {seed,2}: alone {alone[^1]}; together {together[^1]}");
        }

        var (one, many) = (Median(alone), Median(together));
        Console.WriteLine($"medians: alone {one}; together {many}");
        Console.WriteLine(double.IsFinite(one.Seconds + many.Seconds)
            ? $"{one.Seconds / many.Seconds:0.00} times as fast, "
                + $"{one.IterationsEach / many.IterationsEach:0.00} by iterations"
            : "No ratio: raise --seconds.");
    }

    private static async Task<Outcome> SolveAsync(ColoringClient client, GraphSource graph, SolveOptions options)
    {
        var last = await client.SolveAsync(graph, options).LastAsync();
        var threads = options.Workers * options.Threads;
        return last.Finished.Valid && last.Finished.ColorCount <= options.TargetColors
            ? new(last.Elapsed.ToTimeSpan().TotalSeconds, (double)last.Finished.Iterations / threads)
            : new(double.PositiveInfinity, double.PositiveInfinity);
    }

    private static Outcome Median(List<Outcome> runs)
    {
        double Middle(Func<Outcome, double> figure)
        {
            var sorted = runs.Select(figure).Order().ToList();
            return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
        }

        return new(Middle(run => run.Seconds), Middle(run => run.IterationsEach));
    }

    /// <summary>What it took to reach the target; infinite if it was missed.</summary>
    private sealed record Outcome(double Seconds, double IterationsEach)
    {
        public override string ToString() =>
            double.IsFinite(Seconds) ? $"{Seconds:0.00} s, {IterationsEach / 1e6:0.0}M iterations a thread" : "missed";
    }
}

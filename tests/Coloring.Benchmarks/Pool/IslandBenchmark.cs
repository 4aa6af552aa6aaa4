using System.CommandLine;
using Coloring.Client;
using Coloring.V1;

namespace Coloring.Benchmarks.Pool;

/// <summary>The time to a target on one worker and on several, each with one thread, seed by seed in turns.</summary>
internal static class IslandBenchmark
{
    public static Command Create()
    {
        var graph = new Argument<FileInfo>("graph") { Description = "A graph file." }.AcceptExistingOnly();
        var target = new Option<int>("--target-colors") { Description = "The colors to reach.", Required = true };
        var seeds = new Option<int>("--seeds") { Description = "How many seeds.", DefaultValueFactory = _ => 11 };
        var workers =
            new Option<int>("--workers") { Description = "Workers to set against one.", DefaultValueFactory = _ => 2 };
        var limit =
            new Option<int>("--seconds") { Description = "The time limit of a run.", DefaultValueFactory = _ => 300 };
        var command =
            new Command("islands", "One job on several workers, against one.") { graph, target, seeds, workers, limit };
        command.SetAction((parsed, _) => RunAsync(
            parsed.GetRequiredValue(graph).FullName,
            new() { TargetColors = parsed.GetValue(target), TimeLimit = new() { Seconds = parsed.GetValue(limit) } },
            parsed.GetValue(seeds),
            parsed.GetValue(workers)));
        return command;
    }

    private static async Task RunAsync(string path, SolveOptions options, int seeds, int workers)
    {
        await using var cluster = await Cluster.StartAsync(workers, threads: 1);
        var graph = GraphSource.FromId((await cluster.Client.UploadAsync(GraphSource.FromFile(path))).GraphId);
        await cluster.Client.ColorAsync(graph, new() { Workers = workers, TimeLimit = new() { Seconds = 1 } });

        List<double> alone = [], together = [];
        for (var seed = 1; seed <= seeds; seed++)
        {
            alone.Add(await SecondsAsync(cluster.Client, graph, new(options) { Seed = seed, Workers = 1 }));
            together.Add(await SecondsAsync(cluster.Client, graph, new(options) { Seed = seed, Workers = workers }));
            Console.WriteLine($"seed {seed,2}: one worker {Show(alone[^1])}, {workers} workers {Show(together[^1])}");
        }

        var (one, many) = (Median(alone), Median(together));
        Console.WriteLine($"medians: one worker {Show(one)}, {workers} workers {Show(many)}");
        Console.WriteLine(
            double.IsFinite(one + many) ? $"{one / many:0.00} times as fast" : "No ratio: raise --seconds.");
    }

    /// <returns>The search time, or infinity if the target was missed.</returns>
    private static async Task<double> SecondsAsync(ColoringClient client, GraphSource graph, SolveOptions options)
    {
        var last = await client.SolveAsync(graph, options).LastAsync();
        return last.Finished.Valid && last.Finished.ColorCount <= options.TargetColors
            ? last.Elapsed.ToTimeSpan().TotalSeconds
            : double.PositiveInfinity;
    }

    private static double Median(List<double> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    private static string Show(double seconds) => double.IsFinite(seconds) ? $"{seconds:0.00} s" : "missed";
}

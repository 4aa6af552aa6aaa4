using System.CommandLine;
using Coloring.Solver.Portfolio;

namespace Coloring.Benchmarks.Colors;

/// <summary>What each method is worth: where `auto` is slower without it, and where it is faster alone.</summary>
internal static class MethodsBenchmark
{
    public static Command Create()
    {
        var tables = new Argument<FileInfo[]>("tables") { Description = "Tables of graphs." };
        var only = new Option<string[]>("--only")
        {
            Description = "The graphs to run, by name.",
            AllowMultipleArgumentsPerToken = true,
        };
        var seeds = new Option<int>("--seeds") { Description = "Runs for each median.", DefaultValueFactory = _ => 3 };
        var seconds = new Option<double>("--seconds") { Description = "A run's limit.", DefaultValueFactory = _ => 4 };
        var results = new Option<FileInfo>("--results")
        {
            Description = "Where runs are kept. Those already there are not run again.",
            DefaultValueFactory = _ => new FileInfo("artifacts/methods.jsonl"),
        };
        var page = new Option<FileInfo>("--page") { Description = "A page whose marked table is rewritten." };
        var command = new Command("methods", "Time to a result with each method left out, and alone.")
        {
            tables, only, seeds, seconds, results, page,
        };
        command.SetAction(async (parsed, _) =>
        {
            var names = parsed.GetValue(only) ?? [];
            var journal = new Journal(parsed.GetRequiredValue(results).FullName);
            var graphs = parsed.GetRequiredValue(tables).SelectMany(ListedGraph.ReadTable)
                .DistinctBy(graph => graph.Name)
                .Where(graph => names.Length == 0 || names.Contains(graph.Name));
            List<MethodWorth> worths = [];
            foreach (var graph in graphs)
            {
                var runs = new MethodRuns(graph, parsed.GetValue(seeds), journal);
                worths.Add(await runs.WeighAsync(parsed.GetValue(seconds)));
            }

            Page.Publish(parsed.GetValue(page), "methods", Table(worths));
        });
        return command;
    }

    private static IEnumerable<string> Table(List<MethodWorth> worths) =>
    [
        $"On {worths.Count(worth => worth.FasterAlone.Count == 0)} of {worths.Count} graphs, no method alone is much "
            + "faster than `auto`.",
        "",
        .. Page.Header("Method", "Graphs where it delivers", "Much slower without it", "Much faster alone"),
        .. from name in Methods.Portfolio.Select(method => method.Name).Where(name => name != Cooling.Name)
           let needed = worths.Where(worth => worth.Needed.Contains(name)).Select(worth => worth.Graph)
           let beaten = worths.Where(worth => worth.FasterAlone.ContainsKey(name))
               .Select(worth => $"{worth.Graph} ({worth.FasterAlone[name]:0.00} s for {worth.Seconds:0.00})")
           select $"| `{name}` | {worths.Count(worth => worth.Deliverers.Contains(name))} "
               + $"| {string.Join(", ", needed)} | {string.Join(", ", beaten)} |",
    ];
}

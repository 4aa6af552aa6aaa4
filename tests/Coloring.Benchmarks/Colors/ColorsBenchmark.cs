using System.CommandLine;

namespace Coloring.Benchmarks.Colors;

/// <summary>Runs tables of graphs through the <c>coloring</c> command, and writes the results into a page.</summary>
internal static class ColorsBenchmark
{
    public const int RaceSeeds = 7;

    private const double DefaultSeconds = 10;
    private const double BeyondSeconds = 60;
    private const double PaperAlgorithmSeconds = 1;

    /// <summary>The graphs raced against HEAD, with the colors and the run length that suits it best.</summary>
    public static readonly Dictionary<string, (int Colors, int RunLength)> Races = new()
    {
        ["DSJC250.5"] = (28, 6000),
        ["DSJC500.1"] = (12, 4000),
        ["DSJC500.5"] = (48, 8000),
        ["DSJC1000.1"] = (20, 3000),
    };

    public static Command Create()
    {
        var tables = new Argument<FileInfo[]>("tables") { Description = "Tab-separated tables of graphs." };
        var peer = new Option<FileInfo>("--peer") { Description = "A built HEAD, to race against." };
        var results = new Option<FileInfo>("--results")
        {
            Description = "Where runs are kept. Those already there are not run again.",
            DefaultValueFactory = _ => new FileInfo("artifacts/colors.jsonl"),
        };
        var page = new Option<FileInfo>("--page")
        {
            Description = "A page whose marked tables and plot are rewritten.",
        };
        var maxSeconds = new Option<double>("--max-seconds")
        {
            Description = "The longest run.",
            DefaultValueFactory = _ => 900,
        };
        var shuffle = new Option<int?>("--shuffle") { Description = "Renumber the vertices with this seed." };
        var command = new Command("colors", "Colors and time to target, on tables of graphs.")
        {
            tables, peer, results, page, maxSeconds, shuffle,
        };
        command.SetAction(async (parsed, _) =>
        {
            var graphs = parsed.GetRequiredValue(tables).SelectMany(ListedGraph.ReadTable).ToList();
            var journal = new Journal(parsed.GetRequiredValue(results).FullName);
            foreach (var graph in graphs)
            {
                using var file = new GraphFile(graph.Load(), parsed.GetValue(shuffle));
                await MeasureAsync(graph, file, journal, parsed.GetValue(maxSeconds));
                if (parsed.GetValue(peer) is { } head && Races.TryGetValue(graph.Name, out var race))
                {
                    await RaceAsync(graph.Name, file, race.Colors, race.RunLength, head.FullName, journal);
                }
            }

            new Report(graphs, journal).Write(parsed.GetValue(page));
        });
        return command;
    }

    private static async Task MeasureAsync(ListedGraph graph, GraphFile file, Journal journal, double maxSeconds)
    {
        Task Run(string kind, double seconds, params string[] options) => journal.EnsureAsync(
            $"{kind}/{graph.Name}",
            () => Contestants.SolveAsync(file, Math.Min(seconds, maxSeconds), seed: 1, options));

        await (graph.Set switch
        {
            // No target here, so that the search goes on to a proof.
            "table1" => Run("auto", DefaultSeconds),
            "table2" => Run("auto", graph.PaperSeconds ?? maxSeconds, Target(graph.PaperColors)),
            _ => Run("auto", DefaultSeconds, Target(graph.BestKnown)),
        });
        var metPaper = journal[$"auto/{graph.Name}"]!.FirstAtMost(graph.PaperColors) is not null;
        if (graph is { Set: "table2", IsStandIn: false } && metPaper && graph.BestKnown < graph.PaperColors)
        {
            await Run("beyond", BeyondSeconds, Target(graph.BestKnown));
        }

        if (graph.PaperColors is not null)
        {
            await Run("dbg-ga", PaperAlgorithmSeconds, ["--algorithm", "dbg-ga", .. Target(graph.PaperColors)]);
        }
    }

    private static async Task RaceAsync(
        string name, GraphFile file, int colors, int runLength, string head, Journal journal)
    {
        foreach (var seed in Enumerable.Range(1, RaceSeeds))
        {
            await journal.EnsureAsync(
                $"race/{name}/{seed}", () => Contestants.SolveAsync(file, 120, seed, Target(colors)));
            await journal.EnsureAsync(
                $"peer/{name}/{seed}", () => Contestants.RaceHeadAsync(head, file, colors, runLength, seed));
        }
    }

    private static string[] Target(int? colors) => colors is null ? [] : ["--target-colors", $"{colors}"];
}

using System.CommandLine;
using System.Diagnostics;
using Coloring.Benchmarks.Colors;

namespace Coloring.Benchmarks.Proofs;

/// <summary>Measures what is proved, how and how soon, and what the proof methods cost.</summary>
internal static class ProofsBenchmark
{
    public const int RaceSeeds = 25;

    public static Command Create()
    {
        var tables = new Argument<FileInfo[]>("tables")
        {
            Description = "Any of suite.tsv, dense.tsv, pinned.tsv and real.tsv; dimacs.tsv runs the race.",
        };
        var results = new Option<FileInfo>("--results")
        {
            Description = "Where runs are kept. Those already there are not run again.",
            DefaultValueFactory = _ => new FileInfo("artifacts/proofs.jsonl"),
        };
        var page = new Option<FileInfo>("--page") { Description = "A page whose marked tables are rewritten." };
        var pauseAfter = new Option<double?>("--pause-after")
        {
            Description = "Start no run after this many seconds, and exit with 1. The same command goes on from there.",
        };
        var command = new Command("proofs", "Lower bounds and time to a proof, on tables of graphs.")
        {
            tables, results, page, pauseAfter,
        };
        command.SetAction(async (parsed, _) =>
        {
            var clock = Stopwatch.StartNew();
            var journal = new Journal(parsed.GetRequiredValue(results).FullName);
            foreach (var table in parsed.GetRequiredValue(tables))
            {
                var kind = Path.GetFileNameWithoutExtension(table.Name);
                var graphs = ListedGraph.ReadTable(table).ToList();
                foreach (var (name, measure) in graphs.SelectMany(graph => RunsOf(kind, graph)))
                {
                    if (journal[name] is null && clock.Elapsed.TotalSeconds > parsed.GetValue(pauseAfter))
                    {
                        return 1;
                    }

                    await journal.EnsureAsync(name, measure);
                }

                new ProofsReport(table, graphs, journal).Write(kind, parsed.GetValue(page));
            }

            return 0;
        });
        return command;
    }

    private static IEnumerable<(string Name, Func<Task<Measurement>> Measure)> RunsOf(string kind, ListedGraph graph) =>
        kind switch
        {
            "suite" or "real" => [($"{kind}/{graph.Name}", () => Task.FromResult(ProofRuns.Prove(graph, seconds: 10)))],
            "dense" => [($"{kind}/{graph.Name}", () => Task.FromResult(ProofRuns.Prove(graph, seconds: 30)))],
            "pinned" => [($"{kind}/{graph.Name}", () => ProofRuns.CompleteSquareAsync(graph, seconds: 30))],
            "dimacs" => ColorsBenchmark.Races.TryGetValue(graph.Name, out var race) ? Race(graph, race.Colors) : [],
            _ => throw new ArgumentException($"The benchmark has no use for a table named {kind}.", nameof(kind)),
        };

    private static IEnumerable<(string Name, Func<Task<Measurement>> Measure)> Race(ListedGraph graph, int colors)
    {
        var loaded = new Lazy<Solver.AdjacencyGraph>(() =>
        {
            // A run that is not counted keeps the compiler's time out of whichever side goes first.
            var shuffled = LibraryRuns.LoadShuffled(graph);
            ProofRuns.Race(shuffled, colors, seed: 0, skipsProofs: false);
            return shuffled;
        });
        foreach (var seed in Enumerable.Range(1, RaceSeeds))
        {
            Task<Measurement> Run(bool skipsProofs) =>
                Task.FromResult(ProofRuns.Race(loaded.Value, colors, seed, skipsProofs));
            yield return ($"with/{graph.Name}/{seed}", () => Run(skipsProofs: false));
            yield return ($"without/{graph.Name}/{seed}", () => Run(skipsProofs: true));
        }
    }
}

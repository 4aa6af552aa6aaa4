using System.CommandLine;
using Coloring.Benchmarks.Colors;

namespace Coloring.Benchmarks.Costs;

/// <summary>Runs published instances of each kind of cost through the <c>coloring</c> command.</summary>
internal static class CostsBenchmark
{
    public static Command Create()
    {
        var families = new Argument<Family[]>("families")
        {
            Description = "The tables to measure.",
            DefaultValueFactory = _ => Enum.GetValues<Family>(),
        };
        var table = new Option<FileInfo>("--table")
        {
            Description = "The instances, with their best known scores.",
            DefaultValueFactory = _ => new FileInfo("tests/Coloring.Benchmarks/Tables/costs.tsv"),
        };
        var results = new Option<FileInfo>("--results")
        {
            Description = "Where runs are kept. Those already there are not run again.",
            DefaultValueFactory = _ => new FileInfo("artifacts/costs.jsonl"),
        };
        var page = new Option<FileInfo>("--page") { Description = "A page whose marked tables are rewritten." };
        var seeds = new Option<int>("--seeds") { Description = "Runs for each row.", DefaultValueFactory = _ => 1 };
        var only = new Option<string[]>("--only")
        {
            Description = "The instances to run, by name.",
            AllowMultipleArgumentsPerToken = true,
        };
        var command = new Command("costs", "Weights, spread, separations, capacity, equal classes and few changes.")
        {
            families, table, results, page, seeds, only,
        };
        command.SetAction(async (parsed, _) =>
        {
            var journal = new Journal(parsed.GetRequiredValue(results).FullName);
            var names = parsed.GetValue(only) ?? [];
            var listed = ListedGraph.ReadTable(parsed.GetRequiredValue(table)).ToList();
            var measured = 0;
            foreach (var family in parsed.GetRequiredValue(families))
            {
                var rows = new List<CostRow>();
                var plans = PlansOf(family, listed).Where(plan => names.Length == 0 || names.Contains(plan.Name));
                foreach (var plan in plans)
                {
                    rows.Add(await MeasureAsync(family, plan, parsed.GetValue(seeds), journal));
                }

                if (rows.Count > 0)
                {
                    var section = family.ToString().ToLowerInvariant();
                    Page.Publish(parsed.GetValue(page), section, CostsReport.Lines(family, rows));
                }

                measured += rows.Count;
            }

            if (measured == 0)
            {
                await Console.Error.WriteLineAsync("No instance of these families has such a name.");
            }

            return measured == 0 ? 2 : 0;
        });
        return command;
    }

    private static IEnumerable<Plan> PlansOf(Family family, List<ListedGraph> listed) => family == Family.StayNear
        ?
        [
            new Plan("random", null, seed => CostRuns.StayNearAsync(inConflict: false, seed)),
            new Plan("conflicting", null, seed => CostRuns.StayNearAsync(inConflict: true, seed)),
        ]
        : listed.Where(graph => Enum.Parse<Family>(graph.Text("family")!, ignoreCase: true) == family)
            .Select(graph => new Plan(graph.Name, graph, seed => CostRuns.SolveAsync(family, graph, seed)));

    private static async Task<CostRow> MeasureAsync(Family family, Plan plan, int seeds, Journal journal)
    {
        var runs = new List<Measurement>();
        for (var seed = 1; seed <= seeds; seed++)
        {
            var key = $"{family}/{plan.Name}/{plan.Listed?.Text("colors") ?? "fewest"}/{seed}";
            await journal.EnsureAsync(key, () => plan.RunAsync(seed));
            runs.Add(journal[key]!);
        }

        return new CostRow(plan.Name, plan.Listed, new Trials([.. runs], plan.Listed?.BestKnown));
    }

    private sealed record Plan(string Name, ListedGraph? Listed, Func<int, Task<Measurement>> RunAsync);
}

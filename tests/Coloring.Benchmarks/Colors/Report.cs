namespace Coloring.Benchmarks.Colors;

/// <summary>Turns the journal into Markdown tables and a plot.</summary>
internal sealed class Report(List<ListedGraph> graphs, Journal journal)
{
    public void Write(FileInfo? page)
    {
        Page.Publish(page, "table1", Table1(graphs.FindAll(graph => graph.Set == "table1")));
        Page.Publish(page, "table2", Table2(graphs.FindAll(graph => graph.Set == "table2")));
        Page.Publish(page, "others", Others(graphs.FindAll(graph => graph.Set is not ("table1" or "table2"))));
        var races = ColorsBenchmark.Races.Keys
            .Where(name => journal[$"peer/{name}/{ColorsBenchmark.RaceSeeds}"] is not null)
            .Select(name => new Race(
                $"{name}, {ColorsBenchmark.Races[name].Colors} colors",
                Times($"race/{name}", run => run.WallSeconds),
                Times($"race/{name}", run => run.SearchSeconds),
                Times($"peer/{name}", run => run.WallSeconds)))
            .ToList();
        if (races.Count > 0)
        {
            Page.Publish(page, "race", RaceTable(races));
            File.WriteAllText(
                Path.Combine(page?.DirectoryName ?? ".", "time-to-target.svg"), TimeToTargetPlot.Draw(races));
        }
    }

    private static string Seconds(double seconds) => seconds < 10 ? $"{seconds:0.00}" : $"{seconds:0}";

    private static string Published(ListedGraph graph) =>
        $"{graph.PaperColors} | {graph.PaperSeconds} | {graph.BestKnown}";

    private static string Reached(Measurement run, int? target) => run.FirstAtMost(target) is { } step
        ? $"{step.Colors} | {Seconds(step.Seconds)} | {step.Method}"
        : $"**{run.Steps[^1].Colors}, missed** | over {run.LimitSeconds:0} | {run.Steps[^1].Method}";

    private static double Median(double[] ascending) => ascending[ascending.Length / 2];

    private static double Ratio(Race race, double[] own) => Median(race.Peer) / Median(own);

    private static IEnumerable<string> RaceTable(List<Race> races) =>
    [
        .. Page.Header("Graph", "HEAD, s", "Whole command, s", "Times faster", "Search alone, s", "Times faster"),
        .. races.Select(race =>
            $"| {race.Title} | {Median(race.Peer):0.00} | {Median(race.Own):0.00} | {Ratio(race, race.Own):0.0} "
            + $"| {Median(race.OwnSearch):0.00} | {Ratio(race, race.OwnSearch):0.0} |"),
        $"| Geometric mean | | | **{Page.GeometricMean(races.Select(race => Ratio(race, race.Own))):0.0}** "
            + $"| | **{Page.GeometricMean(races.Select(race => Ratio(race, race.OwnSearch))):0.0}** |",
    ];

    private Measurement Auto(ListedGraph graph) => journal[$"auto/{graph.Name}"]!;

    private int PaperAlgorithm(ListedGraph graph) => journal[$"dbg-ga/{graph.Name}"]!.Steps[^1].Colors;

    private double[] Times(string name, Func<Measurement, double> seconds) =>
        [.. Enumerable.Range(1, ColorsBenchmark.RaceSeeds).Select(seed => seconds(journal[$"{name}/{seed}"]!)).Order()];

    private IEnumerable<string> Table1(List<ListedGraph> rows) =>
    [
        $"Best known on {rows.Count(graph => Auto(graph).FirstAtMost(graph.BestKnown) is not null)} of {rows.Count}, "
            + $"{rows.Count(graph => Auto(graph).FirstAtMost(graph.BestKnown)?.Seconds <= 1)} of them within 1 s; "
            + $"{rows.Count(graph => Auto(graph).Optimal)} proved optimal.",
        "",
        .. Page.Header("Graph", "Paper", "Paper, s", "Best known", "`auto`", "s", "Found by", "Proved, s", "`dbg-ga`"),
        .. rows.Select(graph =>
            $"| {graph.Name} | {Published(graph)} | {Reached(Auto(graph), graph.BestKnown)} "
            + $"| {(Auto(graph).Optimal ? Seconds(Auto(graph).SearchSeconds) : "no")} | {PaperAlgorithm(graph)} |"),
    ];

    private IEnumerable<string> Table2(List<ListedGraph> rows)
    {
        var real = rows.FindAll(graph => !graph.IsStandIn);
        double? Time(ListedGraph graph) => Auto(graph).FirstAtMost(graph.PaperColors)?.Seconds;
        Step? Beyond(ListedGraph graph) => journal[$"beyond/{graph.Name}"]?.Steps[^1];
        return
        [
            $"The paper's colors on {real.Count(graph => Time(graph) is not null)} of {real.Count}, "
                + $"{real.Count(graph => Time(graph) <= graph.PaperSeconds / 20)} of them in a twentieth of its "
                + $"seconds; fewer colors on {real.Count(graph => Beyond(graph)?.Colors < graph.PaperColors)}. "
                + "Stand-ins are not counted.",
            "",
            .. Page.Header(
                "Graph", "Paper", "Paper, s", "Best known", "`auto`", "s", "Found by", "Aiming lower", "`dbg-ga`"),
            .. rows.Select(graph =>
                $"| {graph.Name}{(graph.IsStandIn ? " (stand-in)" : "")} | {Published(graph)} "
                + $"| {Reached(Auto(graph), graph.PaperColors)} "
                + $"| {(Beyond(graph) is { } step ? $"{step.Colors} at {Seconds(step.Seconds)} s" : "")} "
                + $"| {PaperAlgorithm(graph)} |"),
        ];
    }

    private IEnumerable<string> Others(List<ListedGraph> rows) =>
    [
        .. Page.Header("Graph", "Vertices", "Target", "`auto`", "s", "Found by", "Proved"),
        .. rows.Select(graph =>
            $"| {graph.Name} | {graph.Vertices:N0} | {graph.BestKnown} | {Reached(Auto(graph), graph.BestKnown)} "
            + $"| {(Auto(graph).Optimal ? "yes" : "no")} |"),
    ];
}

/// <summary>Ascending times to one target, a seed each.</summary>
internal sealed record Race(string Title, double[] Own, double[] OwnSearch, double[] Peer);

using Coloring.Benchmarks.Colors;

namespace Coloring.Benchmarks.Costs;

/// <summary>The runs on one instance. A generated one is not listed.</summary>
internal sealed record CostRow(string Name, ListedGraph? Listed, Trials Trials)
{
    public int BestKnown => Listed!.BestKnown!.Value;

    /// <summary>The median of the final scores; the worse one of the middle two.</summary>
    public int Score => Trials.Runs.Select(run => run.Steps[^1].Colors).Order().ElementAt(Trials.Runs.Length / 2);
}

/// <summary>Turns one family's runs into a summary and a Markdown table.</summary>
internal static class CostsReport
{
    public static IEnumerable<string> Lines(Family family, List<CostRow> rows) => family switch
    {
        Family.Spread => Timetables(rows),
        Family.Weights => Cuts(rows),
        Family.StayNear => Changes(rows),
        _ => Counts(rows),
    };

    private static string Seeds(List<CostRow> rows) =>
        rows[0].Trials.Runs.Length is > 1 and var seeds ? $"Medians of {seeds} seeds." : "One seed.";

    private static IEnumerable<string> Timetables(List<CostRow> rows)
    {
        static double Above(CostRow row) => 100.0 * (row.Score - row.BestKnown) / row.BestKnown;

        return
        [
            $"**{rows.Average(Above):0.00}% above the records** on average. {Seeds(rows)}",
            "",
            .. Page.Header("Instance", "Periods", "Record", "Ours", "Above, %"),
            .. rows.Select(row =>
                $"| {row.Name} | {row.Listed!.Text("colors")} | {row.BestKnown:N0} | {row.Score:N0} "
                + $"| {Above(row):0.00} |"),
        ];
    }

    /// <summary>The published figures are cuts: the weight of the edges that are not in conflict.</summary>
    private static IEnumerable<string> Cuts(List<CostRow> rows)
    {
        var cuts = rows.ConvertAll(row =>
        {
            var total = CostInstance.Read(Family.Weights, row.Listed!).Edges.Sum(edge => edge.Value);
            var published = total - row.BestKnown;
            var own = total - row.Score;
            return (Row: row, Published: published, Own: own, Below: 100.0 * (published - own) / published);
        });
        return
        [
            $"**At most {cuts.Max(cut => cut.Below):0.000}% below the published cut**, and as good or better on "
                + $"{cuts.Count(cut => cut.Below <= 0)} of {cuts.Count}. {Seeds(rows)}",
            "",
            .. Page.Header("Graph", "Colors", "Published cut", "Ours", "Below, %"),
            .. cuts.Select(cut =>
                $"| {cut.Row.Name} | {cut.Row.Listed!.Text("colors")} | {cut.Published:N0} | {cut.Own:N0} "
                + $"| {cut.Below:0.000} |"),
        ];
    }

    private static IEnumerable<string> Counts(List<CostRow> rows)
    {
        var reached = rows.Count(row => row.Score <= row.BestKnown);
        var gap = rows.Max(row => row.Score - row.BestKnown);
        var rest = gap <= 0 ? "" : $", and within {gap} on the rest";
        var slow = rows.FindAll(row => !row.Trials.Mostly(seconds: 1));
        var summary = $"**The best known on {reached} of {rows.Count}**{rest}. {Seeds(rows)} "
            + $"On {rows.Count - slow.Count} it came within 1 s.";
        return slow.Count == 0 ? [summary] :
        [
            $"{summary} The others:",
            "",
            .. Page.Header("Instance", "Best known", "Ours", "Reached", "Seconds"),
            .. slow.Select(row =>
                $"| {row.Name} | {row.BestKnown} | {row.Score} | {row.Trials.Rate()} | {row.Trials.MedianText} |"),
        ];
    }

    private static IEnumerable<string> Changes(List<CostRow> rows) =>
    [
        .. Page.Header("New edges", "Vertices moved", "Proved fewest", "Slowest search, s"),
        .. rows.Select(row =>
            $"| {CostRuns.NewEdges} {row.Name} | {row.Score} "
            + $"| {row.Trials.Runs.Count(run => run.Optimal)}/{row.Trials.Runs.Length} "
            + $"| {Trials.Seconds(row.Trials.Runs.Max(run => run.SearchSeconds))} |"),
    ];
}

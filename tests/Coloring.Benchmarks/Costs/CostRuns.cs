using System.Diagnostics;
using Coloring.Benchmarks.Colors;
using Coloring.Graphs.Generation;
using Coloring.Testing;
using Coloring.V1;

namespace Coloring.Benchmarks.Costs;

/// <summary>
/// Runs the <c>coloring</c> command with default options on two threads. Each <see cref="Step"/> of a measurement
/// holds the score of a coloring, as <see cref="CostCheck"/> works it out.
/// </summary>
internal static class CostRuns
{
    public const int StayNearVertices = 100_000;
    public const int StayNearEdges = 500_000;
    public const int NewEdges = 20;

    private const string GraphName = "graph.col";

    public static int LimitSeconds(Family family) => family switch
    {
        Family.Spread => 60,
        Family.Separations or Family.Equitable => 30,
        _ => 10,
    };

    /// <summary>The seed also shuffles the vertices. The run ends early once it has the best known score.</summary>
    public static async Task<Measurement> SolveAsync(Family family, ListedGraph listed, int seed)
    {
        var instance = CostInstance.Read(family, listed).Shuffled(seed);
        var colorLimit = (int?)listed.Number("colors");
        using var folder = new TempFolder();
        instance.WriteDimacs(folder.PathOf(GraphName));
        string[] rules = family switch
        {
            Family.Spread => ["--weights", "--spread", string.Join(',', CostCheck.Penalties)],
            Family.Weights => ["--weights"],
            Family.Separations => ["--separations"],
            Family.Capacity =>
                ["--capacity", $"{instance.Capacity}", "--sizes", WriteByVertex(folder, "size", instance.Sizes)],
            _ => ["--equitable"],
        };
        string[] goal = colorLimit is null ? ["--target-colors", $"{listed.BestKnown}"] : ["--colors", $"{colorLimit}"];
        var run = await RunAsync(folder, family, seed, [.. rules, .. goal], IsRecord);
        var measurement = Measure(run, family, colors => CostCheck.Score(family, instance, colorLimit, colors));
        if (run.Finished.LowerBound > (colorLimit ?? listed.BestKnown) && family != Family.Weights)
        {
            throw new InvalidOperationException($"The bound {run.Finished.LowerBound} of {listed.Name} is false.");
        }

        return measurement;

        bool IsRecord(CostLowered lowered) => family == Family.Weights
            ? lowered.Cost.ConflictWeight <= listed.BestKnown
            : family == Family.Spread && lowered.Valid && lowered.Cost.Spread <= listed.BestKnown;
    }

    /// <summary>Colors a random graph, adds edges, and asks for the nearest coloring.</summary>
    /// <param name="inConflict">Whether each new edge must join two vertices of one color.</param>
    /// <param name="seed">Chooses the graph and the edges.</param>
    public static async Task<Measurement> StayNearAsync(bool inConflict, int seed)
    {
        var graph = Generators.Random(StayNearVertices, EdgeAmount.Exactly(StayNearEdges), seed).ToGraph();
        var edges = graph.Endpoints.ToArray().Chunk(2)
            .Select(ends => new ValuedEdge(ends.Min(), ends.Max(), 1))
            .ToHashSet();
        using var folder = new TempFolder();
        new CostInstance(StayNearVertices, [.. edges]).WriteDimacs(folder.PathOf(GraphName));
        var (plain, _) = await Contestants.TimeAsync(
            ColoringCommand.Path, ["solve", folder.PathOf(GraphName), "--json", "--time-limit", "1"], timeout: 120);
        int[] oldColors = [.. Event.Parser.ParseJson(plain.Expect(0).OutputLines[^1]).Finished.Colors];

        var random = new Random(seed);
        while (edges.Count < StayNearEdges + NewEdges)
        {
            var first = random.Next(StayNearVertices);
            var second = random.Next(StayNearVertices);
            if (first < second && (!inConflict || oldColors[first] == oldColors[second]))
            {
                edges.Add(new ValuedEdge(first, second, 1));
            }
        }

        var instance = new CostInstance(StayNearVertices, [.. edges]);
        instance.WriteDimacs(folder.PathOf(GraphName));
        string[] options = ["--stay-near", WriteByVertex(folder, "color", oldColors)];
        var run = await RunAsync(folder, Family.StayNear, seed, options, _ => false);
        return Measure(run, Family.StayNear, colors => CostCheck.Moves(instance, oldColors, colors));
    }

    private static string WriteByVertex(TempFolder folder, string column, int[] values) => folder.Write(
        $"{column}s.csv",
        $"vertex,{column}\n{string.Concat(values.Select((value, vertex) => $"{vertex + 1},{value}\n"))}");

    private static async Task<Run> RunAsync(
        TempFolder folder, Family family, int seed, string[] options, Func<CostLowered, bool> isEnough)
    {
        var seconds = LimitSeconds(family);
        string[] common = ["--json", "--threads", "2", "--seed", $"{seed}", "--time-limit", $"{seconds}"];
        var clock = Stopwatch.StartNew();
        await using var solve = ColoringCommand.Start(
            new ProcessOptions { Timeout = TimeSpan.FromSeconds(seconds + 120) },
            ["solve", folder.PathOf(GraphName), .. common, .. options]);
        var decisive = await solve.Output.WaitForAsync(line => Event.Parser.ParseJson(line) is var parsed
            && (parsed.Finished is not null || (parsed.CostLowered is { } lowered && isEnough(lowered))));
        if (Event.Parser.ParseJson(decisive).Finished is null && !solve.HasExited)
        {
            // No flag names a cost to stop at. After Ctrl-C the command still prints its result.
            solve.Send(Signal.Interrupt);
        }

        var result = await solve.WaitForExitAsync();
        var events = Array.ConvertAll(result.OutputLines, Event.Parser.ParseJson);
        return events is [.., { Finished: not null }]
            ? new Run(events, clock.Elapsed.TotalSeconds)
            : throw new InvalidOperationException($"The command did not finish: {result.Error}");
    }

    /// <exception cref="InvalidOperationException">The result breaks a rule, or its stated score is wrong.</exception>
    private static Measurement Measure(Run run, Family family, Func<int[], int?> score)
    {
        var finished = run.Finished;
        var stated = family switch
        {
            Family.Spread => finished.Cost.Spread,
            Family.Weights => finished.Cost.ConflictWeight,
            Family.StayNear => finished.Cost.Moves,
            _ => finished.ColorCount,
        };
        var final = score([.. finished.Colors]) ?? throw new InvalidOperationException("The result breaks a rule.");
        if (final != stated)
        {
            throw new InvalidOperationException($"The result scores {final}, but the command says {stated}.");
        }

        var steps = new List<Step>();
        foreach (var reported in run.Events)
        {
            var colors = reported.Improved?.Colors ?? reported.CostLowered?.Colors ?? reported.Finished?.Colors;
            if (colors is not null && score([.. colors]) is { } value && !(value >= steps.LastOrDefault()?.Colors))
            {
                var method = reported.Improved?.Method ?? reported.CostLowered?.Method ?? "";
                steps.Add(new Step(value, Seconds(reported), method));
            }
        }

        return steps[^1].Colors == final
            ? new Measurement([.. steps], finished.Optimal, LimitSeconds(family), Seconds(run.Events[^1]), run.Seconds)
            : throw new InvalidOperationException("The result is worse than a coloring that came before it.");
    }

    private static double Seconds(Event reported) => reported.Elapsed?.ToTimeSpan().TotalSeconds ?? 0;

    private sealed record Run(Event[] Events, double Seconds)
    {
        public Finished Finished => Events[^1].Finished;
    }
}

using Coloring.Solver;
using Coloring.Solver.Portfolio;

namespace Coloring.Benchmarks.Colors;

/// <summary>
/// The portfolio on one graph, and the same with a method left out or alone. A variant gets only the time that settles
/// whether it is much slower or much faster.
/// </summary>
internal sealed class MethodRuns(ListedGraph graph, int seeds, Journal journal)
{
    private const double NoticeableSeconds = 0.2;
    private const int MuchSlower = 2;
    private const int MuchFaster = 3;

    private readonly Lazy<AdjacencyGraph> _shuffled = new(() => LibraryRuns.LoadShuffled(graph));

    public async Task<MethodWorth> WeighAsync(double limit)
    {
        // A target that is missed gives way to the usual result.
        var auto = await RunAsync("auto", _ => true, graph.BestKnown!.Value, limit, mayGiveUp: false);
        var target = Math.Max(auto.Target!.Value, auto.MedianColors);
        auto = await RunAsync("auto", _ => true, target, limit, mayGiveUp: false);
        var worth = new MethodWorth(graph.Name, Math.Min(auto.Median, limit));
        foreach (var name in Methods.Portfolio.Select(method => method.Name))
        {
            // Leaving out a method that gave no coloring would only hand its share to the others.
            if (auto.Runs.Any(run => run.Steps.Any(step => step.Method == name)))
            {
                worth.Deliverers.Add(name);
                var patience = (MuchSlower * worth.Seconds) + NoticeableSeconds;
                var without = await RunAsync($"without {name}", other => other != name, target, patience);
                if (without.Median > patience)
                {
                    worth.Needed.Add(name);
                }
            }

            var toBeat = (worth.Seconds - NoticeableSeconds) / MuchFaster;
            if (toBeat > 0 && name != Cooling.Name
                && await RunAsync($"{name} alone", other => other == name, target, toBeat) is var alone
                && alone.Median <= toBeat)
            {
                worth.FasterAlone[name] = alone.Median;
            }
        }

        return worth;
    }

    /// <summary>Runs the seeds; if it may give up, only until most of them have missed the target.</summary>
    private async Task<Trials> RunAsync(
        string variant, Predicate<string> methods, int target, double limit, bool mayGiveUp = true)
    {
        var timeLimit = TimeSpan.FromSeconds(limit);
        var options = new SearchOptions { TargetColors = target, TimeLimit = timeLimit, MethodFilter = methods };
        List<Measurement> runs = [];
        while (runs.Count < seeds && !(mayGiveUp && 2 * runs.Count(run => run.FirstAtMost(target) is null) > seeds))
        {
            var seed = runs.Count + 1;
            var key = $"{variant}/{graph.Name}:{target}/{limit:0.000}/{seed}";
            await journal.EnsureAsync(
                key, () => Task.FromResult(LibraryRuns.Search(_shuffled.Value, options with { Seed = seed })));
            runs.Add(journal[key]!);
        }

        return new Trials([.. runs], target);
    }
}

/// <summary>What the methods are worth on one graph, where the portfolio takes this many seconds.</summary>
internal sealed record MethodWorth(string Graph, double Seconds)
{
    /// <summary>The methods that found any of the portfolio's colorings.</summary>
    public HashSet<string> Deliverers { get; } = [];

    /// <summary>The methods without which it is much slower.</summary>
    public HashSet<string> Needed { get; } = [];

    /// <summary>The methods that are much faster alone, and their seconds.</summary>
    public Dictionary<string, double> FasterAlone { get; } = [];
}

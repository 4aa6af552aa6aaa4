using Coloring.Cli.Terminal;
using Coloring.V1;

namespace Coloring.Cli.Following;

/// <summary>A coloring's cost in words. Only the parts that were asked for are named.</summary>
/// <param name="honored">The constraints that the gateway honors.</param>
internal sealed class CostReport(IReadOnlyCollection<string> honored)
{
    private const int MostClasses = 60;

    /// <summary>The parts of a cost that a valid coloring can have, such as "3 moves, spread cost 1,204".</summary>
    public string Wishes(Cost? cost) => string.Join(", ", new[]
    {
        cost is not null && honored.Contains("stay_near") ? Words.Count(cost.Moves, "move") : null,
        cost is not null && honored.Contains("spread") ? $"spread cost {Number(cost.Spread)}" : null,
    }.OfType<string>());

    /// <summary>A color count, which under separations is a span.</summary>
    public string Colors(int colorCount) =>
        honored.Contains("separations") ? $"a span of {colorCount:N0}" : Words.Count(colorCount, "color");

    /// <summary>What keeps a coloring from being valid.</summary>
    public string Faults(long conflicts, Cost? cost)
    {
        var measure = cost?.ConflictWeight switch
        {
            { } weight when honored.Contains("weights") => $" of weight {Number(weight)}",
            { } lacking when honored.Contains("separations") => $" lacking a distance of {Number(lacking)}",
            _ => "",
        };
        string?[] parts =
        [
            cost?.Overload > 0 ? $"a load of {cost.Overload:N0} above the capacity" : null,
            cost?.Unevenness > 0 ? $"{Words.Count(cost.Unevenness, "vertex", "vertices")} from even classes" : null,
            conflicts > 0 ? Words.Count(conflicts, "conflict") + measure : null,
        ];
        return parts.OfType<string>().ToList() is [_, ..] faults ? string.Join(" and ", faults) : "0 conflicts";
    }

    /// <summary>A better coloring, on one line.</summary>
    public string Brief(Finished coloring)
    {
        var standing = coloring.Valid ? Colors(coloring.ColorCount) : Faults(coloring.Conflicts, coloring.Cost);
        return Wishes(coloring.Cost) is [_, ..] wishes ? $"{standing}, {wishes}" : standing;
    }

    /// <summary>The conflicts, and the cost by its parts, under the input's own names.</summary>
    public IEnumerable<string> Details(IEnumerable<Edge> conflictingEdges, long conflicts, Cost? cost, ItemNames names)
    {
        var conflictsDiffer = honored.Contains("weights") || honored.Contains("separations");
        if (cost is { HeaviestConflicts.Count: > 0 } && conflictsDiffer)
        {
            var heaviest = cost.HeaviestConflicts.Select(
                edge => $"{names.Of(edge.Source)} -- {names.Of(edge.Target)} ({Number(edge.Weight)})");
            yield return $"Heaviest conflicts: {Words.Some(heaviest, conflicts)}";
        }
        else if (conflictingEdges.Any())
        {
            yield return $"Conflicts: {Words.Some(conflictingEdges.Select(names.Of), conflicts)}";
        }

        if (cost is null)
        {
            yield break;
        }

        foreach (var edges in cost.Distances)
        {
            var weight = honored.Contains("weights") ? $" of weight {Number(edges.Weight)}" : "";
            var pairs = Words.Count(edges.Pairs, "pair");
            yield return $"{edges.Distance} apart: {pairs}{weight}, cost {Number(edges.Cost)}";
        }

        if (cost.Moved.Count > 0)
        {
            var moved = cost.Moved.Select(move => $"{names.Of(move.Vertex)} ({move.OldColor} to {move.NewColor})");
            yield return $"Moved: {Words.Some(moved, cost.Moves, most: 30)}";
        }

        if (cost.Classes.Count > 0)
        {
            var loads = cost.Classes.Select(members => $"{members.Color}: {members.Load}");
            yield return $"Load of each color: {Words.Some(loads, cost.Classes.Count, MostClasses)}";
        }
    }

    private static string Number(double exact) => $"{exact:#,0.###############}";
}

using Coloring.Graphs;
using Coloring.Problems;
using Coloring.V1;
using Cost = Coloring.Problems.Cost;

namespace Coloring.Gateway.Jobs;

/// <summary>Translates the constraints that have a cost from the API, and what they cost back to it.</summary>
internal static class CostMapping
{
    private const string StayNearField = "constraints.stay_near";

    /// <returns>Null if none of those constraints is set.</returns>
    /// <exception cref="GraphInputException">A vertex is missing or not in the graph.</exception>
    public static CostStatement? ToStatement(VertexNames names, Constraints constraints)
    {
        if (!ConstraintNames.OfCosts(constraints).Any())
        {
            return null;
        }

        List<string> departed = [];
        return new()
        {
            Weights = constraints.Weights,
            Spread = [.. constraints.Spread],
            Separations = constraints.Separations,
            Capacity = constraints.HasCapacity ? constraints.Capacity : null,
            Sizes =
            [
                .. constraints.Sizes.Select(size => (
                    size.HasIndex
                        ? size.Index
                        : ProblemMapping.Find(size.HasName ? size.Name : null, names, VertexSizes.Field),
                    size.Size)),
            ],
            Equitable = constraints.Equitable,
            StayNear = constraints.StayNear is { } earlier ? ToColors(earlier, names, departed) : null,
            Departed = departed,
        };
    }

    /// <summary>The figures alone, which is all that the events before the last one carry.</summary>
    public static V1.Cost? ToTotals(Cost? cost) => cost is not { Terms: var terms } ? null : new()
    {
        Overload = cost.Overload,
        Unevenness = cost.Unevenness,
        ConflictWeight = terms.Unscale(cost.ConflictWeight),
        Moves = cost.Moves,
        Spread = terms.Unscale(cost.Spread),
        Span = cost.Span ?? 0,
    };

    public static V1.Cost? ToApi(Cost? cost, int[] colors) =>
        cost is not { Terms: var terms } ? null : new(ToTotals(cost))
        {
            HeaviestConflicts =
            {
                cost.HeaviestConflicts.Select(conflict => new WeightedConflict
                {
                    Source = conflict.Source,
                    Target = conflict.Target,
                    Weight = terms.Unscale(conflict.Weight),
                }),
            },
            Distances =
            {
                cost.Distances.Select((edges, index) => new DistanceCost
                {
                    Distance = index + 1,
                    Pairs = edges.Pairs,
                    Weight = terms.Unscale(edges.Weight),
                    Cost = terms.Unscale(edges.Weight * terms.Spread[index]),
                }),
            },
            Classes =
            {
                cost.Classes.Take(Verdict.MaxListed).Select(
                    members => new ClassLoad
                    {
                        Color = members.Color,
                        VertexCount = members.VertexCount,
                        Load = members.Load,
                    }),
            },
            Moved =
            {
                cost.Moved.Select(vertex =>
                    new MovedVertex { Vertex = vertex, OldColor = terms.StayNear![vertex], NewColor = colors[vertex] }),
            },
        };

    private static int[] ToColors(EarlierColoring earlier, VertexNames names, List<string> departed)
    {
        if (earlier.Colors.Count > 0)
        {
            return earlier.Vertices.Count == 0
                ? [.. earlier.Colors]
                : throw GraphInputException.InField(StayNearField, $"{StayNearField} has both colors and vertices.");
        }

        int[] colors = [.. Enumerable.Repeat(CostStatement.NewVertex, names.Count)];
        foreach (var entry in earlier.Vertices)
        {
            WorkGuard.Check();
            if (entry.HasName && !names.TryFind(entry.Name, out _))
            {
                departed.Add(entry.Name);
                continue;
            }

            var vertex = entry.HasIndex
                ? entry.Index
                : ProblemMapping.Find(entry.HasName ? entry.Name : null, names, StayNearField);
            ColorLists.CheckVertex(names, vertex, StayNearField);
            if (colors[vertex] != CostStatement.NewVertex && colors[vertex] != entry.Color)
            {
                var name = ColorLists.Label(names, vertex);
                throw new GraphInputException($"Vertex {name} is to stay near both {colors[vertex]} and {entry.Color}.")
                {
                    Field = StayNearField,
                    Vertices = [vertex],
                };
            }

            colors[vertex] = entry.Color;
        }

        return colors;
    }
}

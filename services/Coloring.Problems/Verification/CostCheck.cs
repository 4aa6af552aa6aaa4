using System.Runtime.InteropServices;

namespace Coloring.Problems;

/// <summary>Works out a coloring's cost from the caller's own graph, in one pass over it.</summary>
internal static class CostCheck
{
    /// <summary>Finds the conflicts, under separations too, and the parts of the cost that lie on the edges.</summary>
    public static (Conflicts Conflicts, Cost Cost) OfEdges(
        ReadOnlySpan<int> endpoints, ReadOnlySpan<int> colors, CostTerms terms)
    {
        var conflicts = new Conflicts();
        var distances = new (long Pairs, long Weight)[terms.Spread.Length];

        // The lightest is on top, and among equals the latest, so that it is the one to go.
        var heaviest = new PriorityQueue<(int Source, int Target, long Weight), (long Weight, int Earliness)>();
        var conflictWeight = 0L;
        for (var edge = 0; edge < endpoints.Length / 2; edge++)
        {
            WorkGuard.Check(edge);
            var (source, target) = (endpoints[2 * edge], endpoints[(2 * edge) + 1]);
            var distance = Math.Abs(colors[source] - colors[target]);
            var weight = terms.Weights?[edge] ?? 1;
            if ((terms.Separations?[edge] ?? 1) - distance is > 0 and var lacking)
            {
                conflicts.Add(source, target);
                conflictWeight += weight * lacking;
                heaviest.Enqueue((source, target, weight * lacking), (weight * lacking, -edge));
                if (heaviest.Count > Cost.MaxHeaviest)
                {
                    heaviest.Dequeue();
                }
            }

            if (distance > 0 && distance <= distances.Length)
            {
                distances[distance - 1].Pairs++;
                distances[distance - 1].Weight += weight;
            }
        }

        return (conflicts, new Cost(terms)
        {
            ConflictWeight = conflictWeight,
            HeaviestConflicts =
                [.. heaviest.UnorderedItems.OrderByDescending(item => item.Priority).Select(item => item.Element)],
            Distances = distances,
            Spread = distances.Zip(terms.Spread, (edges, penalty) => edges.Weight * penalty).Sum(),
        });
    }

    /// <summary>The same for conflicts that are not on the graph's own edges, and so each weigh 1.</summary>
    public static Cost Of(Conflicts conflicts, CostTerms terms) => new(terms)
    {
        ConflictWeight = conflicts.Count,
        HeaviestConflicts = [.. conflicts.Listed.Take(Cost.MaxHeaviest).Select(pair => (pair.Source, pair.Target, 1L))],
    };

    /// <summary>Adds the parts of the cost that lie on the vertices and their classes.</summary>
    public static Cost WithClasses(Cost cost, ReadOnlySpan<int> colors)
    {
        var terms = cost.Terms;
        var byColor = new Dictionary<int, (int VertexCount, long Load)>();
        List<int> moved = [];
        var moves = 0L;
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            WorkGuard.Check(vertex);
            ref var members = ref CollectionsMarshal.GetValueRefOrAddDefault(byColor, colors[vertex], out _);
            members.VertexCount++;
            members.Load += terms.SizeOf(vertex);
            var hasMoved = terms.StayNear?[vertex] is { } old and not CostStatement.NewVertex && old != colors[vertex];
            if (hasMoved && ++moves <= Verdict.MaxListed)
            {
                moved.Add(vertex);
            }
        }

        var classes = byColor.Select(entry => (Color: entry.Key, entry.Value.VertexCount, entry.Value.Load))
            .Order().ToList();
        var span = classes is [] ? 0 : int.CreateSaturating(classes[^1].Color + 1L - classes[0].Color);
        return cost with
        {
            Overload = terms.Capacity is { } capacity ? classes.Sum(entry => Math.Max(entry.Load - capacity, 0)) : 0,
            Unevenness = terms.Equitable ? Unevenness(classes.ConvertAll(entry => entry.VertexCount), terms) : 0,
            Moves = moves,
            Span = terms.Separations is null ? null : span,
            Classes = classes,
            Moved = moved,
        };
    }

    /// <summary>Each move mends one vertex too many and one too few at once, so the larger count decides.</summary>
    private static long Unevenness(List<int> sizes, CostTerms terms)
    {
        var classCount = Math.Max(terms.FixedColors ?? 1, sizes.Count);
        var (smallest, rest) = Math.DivRem(sizes.Sum(), classCount);
        var largest = smallest + Math.Sign(rest);
        var inEmptyClasses = (long)(classCount - sizes.Count) * smallest;
        return Math.Max(
            sizes.Sum(size => Math.Max(size - largest, 0)),
            sizes.Sum(size => Math.Max(smallest - size, 0)) + inEmptyClasses);
    }
}

namespace Coloring.Problems;

/// <summary>What every valid coloring that stays near an earlier one must cost.</summary>
/// <param name="Moves">No valid coloring moves fewer vertices.</param>
/// <param name="Colors">No valid coloring with exactly that many moves has a lower color count.</param>
internal readonly record struct MoveBound(long Moves, int Colors)
{
    /// <summary>
    /// A vertex moves if its old color is now barred, and so does one end of each conflict. Conflicts that share no
    /// vertex therefore each cost a move. A coloring that makes no more than those keeps every other vertex in place.
    /// </summary>
    public static MoveBound Of(ConflictGraph graph, CostTerms costs, ColorLists? lists)
    {
        var old = costs.StayNear!;
        var stays = Array.ConvertAll(old, color => color != CostStatement.NewVertex);
        var moves = 0L;
        for (var vertex = 0; vertex < old.Length; vertex++)
        {
            if (stays[vertex] && (old[vertex] >= costs.ColorsBelow || lists?.Allows(vertex, old[vertex]) == false))
            {
                stays[vertex] = false;
                moves++;
            }
        }

        List<(int Source, int Target)> disjoint = [];
        var endpoints = graph.Endpoints.Span;
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            WorkGuard.Check(edge);
            var (source, target) = (endpoints[2 * edge], endpoints[(2 * edge) + 1]);
            if (stays[source] && stays[target] && Math.Abs(old[source] - old[target]) < (costs.Separations?[edge] ?? 1))
            {
                stays[source] = stays[target] = false;
                disjoint.Add((source, target));
            }
        }

        var kept = old.Where((_, vertex) => stays[vertex]).ToHashSet();
        if (costs.Separations is not null)
        {
            var span = kept.Count == 0 ? 0 : int.CreateSaturating(kept.Max() + 1L - kept.Min());
            return new(moves + disjoint.Count, span);
        }

        var needsAnother = disjoint.Exists(conflict => IsCornered(conflict.Source) && IsCornered(conflict.Target));
        return new(moves + disjoint.Count, kept.Count + (needsAnother ? 1 : 0));

        // Its neighbors that stay hold every color that is kept, but for the one that it would leave.
        bool IsCornered(int vertex)
        {
            WorkGuard.Check();
            HashSet<int> barred = kept.Contains(old[vertex]) ? [old[vertex]] : [];
            foreach (var neighbor in graph.Neighbors[vertex])
            {
                if (stays[neighbor])
                {
                    barred.Add(old[neighbor]);
                }
            }

            return barred.Count == kept.Count;
        }
    }
}

using System.Runtime.InteropServices;

namespace Coloring.Problems;

/// <summary>
/// Makes a coloring keep its pins and lists, in greedy passes. A worker sees those only as edges, and under a fixed
/// number of colors it may break one as readily as any other edge. Here they are hard, and conflicts fall on the
/// caller's own edges.
/// </summary>
internal sealed class ListRepair(ConflictGraph conflicts, ColorLists lists)
{
    public const int Uncolored = -1;

    /// <summary>
    /// Recolors the vertices that are uncolored or break their list, and drops classes past the limit.
    /// </summary>
    /// <returns>A new coloring that may have conflicts, or null if no way to stay within the limit was found.</returns>
    public int[]? Fit(int[] colors, int? mostColors)
    {
        int[] fitted = [.. colors.Select((color, vertex) => lists.Allows(vertex, color) ? color : Uncolored)];
        Complete(fitted, mayOpenColors: true);
        if (mostColors is not { } most)
        {
            return fitted;
        }

        if (!TryDropClasses(fitted, most))
        {
            return null;
        }

        Complete(fitted, mayOpenColors: false);
        return fitted;
    }

    /// <summary>
    /// Gives each uncolored vertex its least conflicted color, and opens a new one only to do better.
    /// </summary>
    private void Complete(int[] colors, bool mayOpenColors)
    {
        var open = new SortedSet<int>(Verifier.ClassSizes(colors).Keys.Where(color => color != Uncolored));
        var pending = Enumerable.Range(0, colors.Length)
            .Where(vertex => colors[vertex] == Uncolored)
            .OrderBy(vertex => lists[vertex]?.Length ?? int.MaxValue, WorkGuard.Order<int>(colors.Length))
            .ThenByDescending(vertex => conflicts.Neighbors[vertex].Length)
            .ToArray();
        var around = new Dictionary<int, int>();
        foreach (var vertex in pending)
        {
            WorkGuard.Check();
            around.Clear();
            foreach (var neighbor in conflicts.Neighbors[vertex])
            {
                CollectionsMarshal.GetValueRefOrAddDefault(around, colors[neighbor], out _)++;
            }

            var list = lists[vertex];
            var openable = mayOpenColors ? list ?? lists.Named.Concat(lists.Unnamed()) : [];
            var unopened = openable.Where(color => !open.Contains(color));
            var fewest = int.MaxValue;
            foreach (var color in (list?.Where(open.Contains) ?? open).Concat(unopened))
            {
                if (around.GetValueOrDefault(color) is var clashes && clashes < fewest)
                {
                    (colors[vertex], fewest) = (color, clashes);
                }

                if (fewest == 0)
                {
                    break;
                }
            }

            open.Add(colors[vertex]);
        }
    }

    /// <summary>Uncolors the smallest classes, but never the last color that is left of some list.</summary>
    private bool TryDropClasses(int[] colors, int most)
    {
        var sizes = Verifier.ClassSizes(colors);
        if (sizes.Count <= most)
        {
            return true;
        }

        var vertices = WorkGuard.Checking(Enumerable.Range(0, colors.Length));
        var choices = vertices.Select(vertex => lists[vertex]?.Count(sizes.ContainsKey) ?? 0).ToArray();
        var listedBy = lists.VerticesByColor;
        foreach (var (color, _) in sizes.OrderBy(entry => entry.Value).ThenByDescending(entry => entry.Key).ToArray())
        {
            WorkGuard.Check();
            if (sizes.Count > most && listedBy[color].All(vertex => choices[vertex] > 1))
            {
                sizes.Remove(color);
                foreach (var vertex in listedBy[color])
                {
                    choices[vertex]--;
                }
            }
        }

        foreach (var vertex in vertices.Where(vertex => !sizes.ContainsKey(colors[vertex])))
        {
            colors[vertex] = Uncolored;
        }

        return sizes.Count <= most;
    }
}

namespace Coloring.Problems;

/// <summary>Guesses which of the named colors a coloring with few colors should use.</summary>
internal static class PopularColors
{
    /// <summary>
    /// Drops the least wanted color again and again. Each vertex spreads one vote over the colors that it has left, and
    /// never loses its last.
    /// </summary>
    /// <returns>The colors that remain, ascending, or null if that many could not serve every list.</returns>
    public static int[]? Choose(ColorLists lists, int count)
    {
        var vertices = Enumerable.Range(0, lists.VertexCount);
        var choices = vertices.Select(vertex => lists[vertex]?.Length ?? 0).ToArray();
        var voters = lists.VerticesByColor;
        var votes = lists.Named.ToDictionary(
            color => color, color => voters[color].Sum(vertex => Vote(choices[vertex])));
        while (votes.Count > count)
        {
            var (dropped, fewest) = votes.MinBy(entry => entry.Value);
            if (double.IsInfinity(fewest))
            {
                return null;
            }

            votes.Remove(dropped);
            foreach (var vertex in voters[dropped])
            {
                WorkGuard.Check();
                var left = --choices[vertex];
                foreach (var color in lists[vertex]!.Where(votes.ContainsKey))
                {
                    votes[color] += Vote(left) - Vote(left + 1);
                }
            }
        }

        return [.. votes.Keys.Order()];
    }

    private static double Vote(int choices) => choices == 1 ? double.PositiveInfinity : 1.0 / choices;
}

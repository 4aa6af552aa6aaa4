namespace Coloring.Graphs.Building;

/// <summary>Points out names in a table that are probably slips. They are still read as they stand.</summary>
internal static class NameWarnings
{
    private const int MostStrayNames = 3;
    private const int MostNamesToCompare = 1_000_000;

    /// <param name="all">The graph's vertices.</param>
    /// <param name="texts">Those that are not written as plain whole numbers.</param>
    /// <param name="allNumbers">Whether those are numbers all the same, such as 007.</param>
    /// <param name="warnings">Where warnings go.</param>
    public static void Add(VertexNames all, IReadOnlyCollection<string> texts, bool allNumbers, List<string> warnings)
    {
        if (!allNumbers && texts.Count <= MostStrayNames && all.Count >= 3 * texts.Count)
        {
            var listed = string.Join(", ", texts.Select(text => Wording.Quote(text)));
            warnings.Add($"Every vertex is a whole number except {listed}. Check that no typo or total was read as an edge.");
        }

        if (all.List.Count > MostNamesToCompare)
        {
            return;
        }

        var seen = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in all.List)
        {
            var key = allNumbers ? name.TrimStart('0') : name;
            if (!seen.TryAdd(key, name))
            {
                warnings.Add($"{Wording.Quote(seen[key])} and {Wording.Quote(name)} look alike, but were read as two vertices.");
                return;
            }
        }
    }
}

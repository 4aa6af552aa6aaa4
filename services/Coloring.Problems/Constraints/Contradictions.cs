namespace Coloring.Problems;

/// <summary>
/// Refuses pins and lists that rule each other out at sight. Deeper impossibility is the search's to prove.
/// </summary>
internal static class Contradictions
{
    private const int MostNamed = 10;

    /// <exception cref="GraphInputException">There is a contradiction. The message names its vertices.</exception>
    public static void Refuse(ConflictGraph conflicts, ColorLists lists, VertexNames names, int? fixedColors)
    {
        List<int> named = [];
        if (lists.Pinned.Length > fixedColors)
        {
            throw Refusal(
                ColorLists.PinsField,
                $"Vertices {Join(OnePerPinnedColor(lists))} are pinned to {lists.Pinned.Length} different colors, "
                + $"but the number of colors is fixed at {fixedColors}.");
        }

        var holders = new Dictionary<int, int>();
        for (var vertex = 0; vertex < conflicts.VertexCount; vertex++)
        {
            WorkGuard.Check();
            if (lists[vertex] is not { } list)
            {
                continue;
            }

            holders.Clear();
            foreach (var neighbor in conflicts.Neighbors[vertex])
            {
                if (lists.PinOf(neighbor) is { } pin)
                {
                    holders.TryAdd(pin, neighbor);
                }
            }

            if (list.All(holders.ContainsKey))
            {
                throw list is [var color]
                    ? Refusal(
                        ColorLists.PinsField,
                        $"Vertices {Join([vertex, holders[color]])} must differ, but both are held to color {color}.")
                    : Refusal(
                        ColorLists.AllowedField,
                        $"Vertex {Join([vertex])} has no allowed color left: it must differ from "
                        + $"{Join([.. list.Select(taken => holders[taken])])}, which are held to all of them.");
            }
        }

        GraphInputException Refusal(string field, string message) => new(message) { Field = field, Vertices = named };

        string Join(int[] vertices)
        {
            named.AddRange(vertices.Take(MostNamed));
            var labels = vertices.Take(MostNamed).Select(vertex => ColorLists.Label(names, vertex)).ToList();
            if (vertices.Length > MostNamed)
            {
                labels.Add($"{vertices.Length - MostNamed:N0} more");
            }

            return labels is [var only] ? only : $"{string.Join(", ", labels[..^1])} and {labels[^1]}";
        }
    }

    /// <summary>The first vertex that is pinned to each color. They must all differ.</summary>
    public static int[] OnePerPinnedColor(ColorLists lists) =>
        [.. Enumerable.Range(0, lists.VertexCount).Where(vertex => lists[vertex] is [_]).DistinctBy(lists.PinOf)];
}

namespace Coloring.Problems;

/// <summary>Refuses sizes, pins and lists that rule out every valid coloring at sight, given the costs.</summary>
internal static class CostContradictions
{
    /// <exception cref="GraphInputException">There is a contradiction. The message names its vertices.</exception>
    public static void Refuse(InputGraph graph, CostTerms costs, ColorLists? lists)
    {
        if (costs.Sizes is { } sizes && Array.FindIndex(sizes, size => size > costs.Capacity) is >= 0 and var large)
        {
            throw Refusal(
                "constraints.capacity",
                [large],
                $"has size {sizes[large]:N0}, which is above the capacity of {costs.Capacity:N0}");
        }

        if (lists is null)
        {
            return;
        }

        var loads = new Dictionary<int, long>();
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            WorkGuard.Check(vertex);
            if (lists[vertex] is [var lowest, ..] && lowest >= costs.ColorsBelow)
            {
                throw Refusal(
                    lists[vertex] is [_] ? ColorLists.PinsField : ColorLists.AllowedField,
                    [vertex],
                    $"may take no color below {lowest}, but the colors of a spread are 0 to {costs.ColorsBelow - 1}");
            }

            if (lists.PinOf(vertex) is { } pin
                && (loads[pin] = loads.GetValueOrDefault(pin) + costs.SizeOf(vertex)) > costs.Capacity)
            {
                throw Refusal(
                    ColorLists.PinsField,
                    [vertex],
                    $"is pinned to color {pin}, whose pins then have a load of {loads[pin]:N0}, above the capacity");
            }
        }

        if (costs.Separations is not { } separations)
        {
            return;
        }

        if (lists.Pinned is [var first, .., var last] && last - first >= costs.FixedColors)
        {
            int[] ends = [.. new[] { first, last }.Select(color => lists.VerticesByColor[color].First(IsPinned))];
            throw Refusal(
                ColorLists.PinsField, ends, $"are pinned to {first} and {last}, wider than {costs.FixedColors} colors");
        }

        for (var edge = 0; edge < separations.Length; edge++)
        {
            WorkGuard.Check(edge);
            var ends = graph.Endpoints.Span.Slice(2 * edge, 2);
            if (lists.PinOf(ends[0]) is { } one && lists.PinOf(ends[1]) is { } other
                && Math.Abs(one - other) < separations[edge])
            {
                throw Refusal(
                    ColorLists.PinsField,
                    [.. ends],
                    $"must be {separations[edge]} apart, but are pinned to {one} and {other}");
            }
        }

        bool IsPinned(int vertex) => lists.PinOf(vertex) is not null;

        GraphInputException Refusal(string field, int[] vertices, string fault)
        {
            var names = string.Join(" and ", vertices.Select(vertex => ColorLists.Label(graph.Names, vertex)));
            return new($"{(vertices is [_] ? "Vertex" : "Vertices")} {names} {fault}.")
            {
                Field = field,
                Vertices = vertices,
            };
        }
    }
}

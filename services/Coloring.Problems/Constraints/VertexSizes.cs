namespace Coloring.Problems;

/// <summary>Works out what each vertex takes of its class's capacity.</summary>
internal static class VertexSizes
{
    public const string Field = "constraints.sizes";

    /// <returns>Null where each vertex has size 1.</returns>
    /// <exception cref="GraphInputException">A size is malformed, or a vertex has two.</exception>
    public static int[]? Of(InputGraph graph, CostStatement costs, List<string> warnings)
    {
        var hasGroups = graph.GroupCounts.Length > 0;
        if (costs.Sizes.Count == 0)
        {
            return hasGroups ? graph.GroupCounts : null;
        }

        int[] sizes = hasGroups ? [.. graph.GroupCounts] : [.. Enumerable.Repeat(1, graph.VertexCount)];
        var isGiven = new bool[graph.VertexCount];
        foreach (var (vertex, size) in costs.Sizes)
        {
            ColorLists.CheckVertex(graph.Names, vertex, Field);
            if (size < 0 || (isGiven[vertex] && sizes[vertex] != size))
            {
                var fault = size < 0 ? "a size is 0 or more" : $"it already has {sizes[vertex]}";
                var message = $"Vertex {ColorLists.Label(graph.Names, vertex)} is given size {size}, but {fault}.";
                throw new GraphInputException(message) { Field = Field, Vertices = [vertex] };
            }

            sizes[vertex] = size;
            isGiven[vertex] = true;
        }

        if (isGiven.AsSpan().Count(false) is > 0 and var missing)
        {
            var first = ColorLists.Label(graph.Names, Array.IndexOf(isGiven, false));
            warnings.Add(
                $"{(hasGroups ? "The number of groups is the size" : "Size 1 is assumed")} for "
                + $"{Wording.Count(missing, "vertex", "vertices")} without a size of their own, such as {first}.");
        }

        return sizes;
    }
}

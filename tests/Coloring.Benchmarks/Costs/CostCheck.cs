namespace Coloring.Benchmarks.Costs;

/// <summary>Scores colorings as the published results were scored.</summary>
internal static class CostCheck
{
    /// <summary>Carter's penalties for a student's two exams that are 1 to 5 periods apart.</summary>
    public static readonly int[] Penalties = [16, 8, 4, 2, 1];

    /// <summary>The cost, span or number of classes; null if the coloring breaks one of the family's rules.</summary>
    public static int? Score(Family family, CostInstance instance, int? colorLimit, int[] colors)
    {
        if (colors.Length != instance.VertexCount || colors.Min() < 0)
        {
            return null;
        }

        int Distance(ValuedEdge edge) => Math.Abs(colors[edge.First] - colors[edge.Second]);

        var edges = instance.Edges;
        var classes = Enumerable.Range(0, colors.Length).GroupBy(vertex => colors[vertex]).ToArray();
        var isProper = edges.All(edge => Distance(edge) > 0);
        return family switch
        {
            Family.Spread when isProper && colors.Max() < colorLimit =>
                edges.Sum(edge => edge.Value * Penalties.ElementAtOrDefault(Distance(edge) - 1)),
            Family.Separations when edges.All(edge => Distance(edge) >= edge.Value) => colors.Max() - colors.Min() + 1,
            Family.Weights when classes.Length <= colorLimit =>
                edges.Where(edge => Distance(edge) == 0).Sum(edge => edge.Value),
            Family.Capacity when isProper && classes.All(Fits) => classes.Length,
            Family.Equitable when isProper && classes.Max(Enumerable.Count) <= classes.Min(Enumerable.Count) + 1 =>
                classes.Length,
            _ => null,
        };

        bool Fits(IEnumerable<int> items) => items.Sum(item => instance.Sizes[item]) <= instance.Capacity;
    }

    /// <summary>The vertices that changed color; null if there is a conflict, or one of them could go back.</summary>
    public static int? Moves(CostInstance instance, int[] oldColors, int[] colors)
    {
        var isKeptOut = new bool[instance.VertexCount];
        foreach (var (first, second, _) in instance.Edges)
        {
            if (colors[first] == colors[second])
            {
                return null;
            }

            isKeptOut[first] |= colors[second] == oldColors[first];
            isKeptOut[second] |= colors[first] == oldColors[second];
        }

        var moved = Enumerable.Range(0, colors.Length).Where(vertex => colors[vertex] != oldColors[vertex]).ToArray();
        return moved.All(vertex => isKeptOut[vertex]) ? moved.Length : null;
    }
}

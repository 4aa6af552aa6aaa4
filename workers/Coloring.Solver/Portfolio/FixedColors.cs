using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>The start of a search that holds the number of colors fixed.</summary>
internal static class FixedColors
{
    /// <summary>
    /// The incumbent or the caller's own coloring, squeezed into the colors: whichever has fewer conflicts.
    /// </summary>
    public static int[] Start(Job job, int colorCount, int[]? initial)
    {
        var incumbent = job.Incumbent.Colors;
        if (Colorings.Span(incumbent) <= colorCount)
        {
            return incumbent;
        }

        int[][] candidates = initial is null ? [incumbent] : [initial, incumbent];
        return candidates
            .Select(colors => Squeeze(job.Graph, colors, colorCount))
            .MinBy(colors => Colorings.CountConflicts(job.Graph, colors))!;
    }

    private static int[] Squeeze(AdjacencyGraph graph, int[] colors, int colorCount)
    {
        var squeezed = (int[])colors.Clone();
        Colorings.KeepLargestClasses(squeezed, colorCount);
        Colorings.FillWithFewestConflicts(graph, squeezed, colorCount);
        return squeezed;
    }
}

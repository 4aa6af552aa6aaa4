using System.Runtime.InteropServices;

namespace Coloring.Problems;

/// <summary>
/// Checks colorings against the caller's own graph. It shares no code with the solver and builds no transformed graph,
/// so that one bug cannot hide on both sides.
/// </summary>
internal static class Verifier
{
    /// <summary>Checks a coloring that a caller sent.</summary>
    /// <exception cref="GraphInputException">The coloring or the constraints are malformed.</exception>
    public static Verdict Check(
        InputGraph graph,
        ReadOnlySpan<int> colors,
        ProblemStatement? statement = null)
    {
        statement ??= ProblemStatement.Plain;
        var lists = ColorLists.From(graph.Names, statement);
        RequireShape(graph, statement.Kind, colors, "colors");
        return Check(graph, colors, statement.Kind, lists, CostTerms.From(graph, statement));
    }

    /// <summary>Checks a coloring that has the right length and no negative color.</summary>
    public static Verdict Check(
        InputGraph graph, ReadOnlySpan<int> colors, ColoringKind kind, ColorLists? lists, CostTerms? costs)
    {
        var (conflicts, cost) = kind switch
        {
            ColoringKind.Edge => (Conflicts.OfEdges(graph, colors), null),
            ColoringKind.Distance2 => (Distance2Conflicts.Find(graph, colors), null),
            _ when costs is null => (Conflicts.OfVertices(graph.Endpoints.Span, colors), null),
            _ => CostCheck.OfEdges(graph.Endpoints.Span, colors, costs),
        };
        return new Verdict
        {
            Conflicts = conflicts.Count,
            ConflictingEdges = conflicts.Listed,
            DisallowedVertices = lists is null ? [] : Disallowed(lists, colors),
            ClassSizes = [.. ClassSizes(colors).Values.Order()],
            Cost = costs is null ? null : CostCheck.WithClasses(cost ?? CostCheck.Of(conflicts, costs), colors),
        };
    }

    /// <summary>Refuses a coloring of the wrong length, or with a negative color.</summary>
    /// <exception cref="GraphInputException">It is such a coloring.</exception>
    public static void RequireShape(InputGraph graph, ColoringKind kind, ReadOnlySpan<int> colors, string field)
    {
        var (length, counted) = kind == ColoringKind.Edge
            ? (graph.EdgeCount, Wording.Count(graph.EdgeCount, "edge"))
            : (graph.VertexCount, Wording.Count(graph.VertexCount, "vertex", "vertices"));
        if (colors.Length != length)
        {
            throw GraphInputException.InField(
                field, $"{field} has {Wording.Count(colors.Length, "color")}, but the graph has {counted}.");
        }

        if (colors.IndexOfAnyInRange(int.MinValue, -1) is >= 0 and var position)
        {
            throw GraphInputException.InField(
                field, $"{field}[{position}] is {colors[position]}; colors count from 0.");
        }
    }

    /// <summary>How many vertices have each color.</summary>
    public static Dictionary<int, int> ClassSizes(ReadOnlySpan<int> colors)
    {
        var sizes = new Dictionary<int, int>();
        for (var index = 0; index < colors.Length; index++)
        {
            WorkGuard.Check(index);
            CollectionsMarshal.GetValueRefOrAddDefault(sizes, colors[index], out _)++;
        }

        return sizes;
    }

    private static List<int> Disallowed(ColorLists lists, ReadOnlySpan<int> colors)
    {
        var vertices = new List<int>();
        for (var vertex = 0; vertex < colors.Length && vertices.Count < Verdict.MaxListed; vertex++)
        {
            if (!lists.Allows(vertex, colors[vertex]))
            {
                vertices.Add(vertex);
            }
        }

        return vertices;
    }
}

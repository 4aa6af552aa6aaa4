namespace Coloring.Problems;

/// <summary>Refuses the constraints that have no meaning together, so that none is ever ignored.</summary>
internal static class CostCombinations
{
    /// <summary>What neither a search nor the check of a given coloring can do.</summary>
    /// <exception cref="GraphInputException">The statement asks for such a thing.</exception>
    public static void Refuse(ProblemStatement statement, CostStatement costs)
    {
        var usesEdges = costs.Weights || costs.Separations || costs.Spread.Length > 0;
        Forbid(costs.Capacity < 1, "capacity", $"--capacity must be 1 or more, not {costs.Capacity}.");
        Forbid(costs is { Sizes.Count: > 0, Capacity: null }, "sizes", "--sizes needs --capacity.");
        Forbid(
            costs is { Weights: true, Separations: true },
            "separations",
            "An edge has one value, so give either --weights or --separations.");
        Forbid(
            statement.Balanced,
            "balanced",
            "--balanced does not combine with costs. For classes of even size, use --equitable.");
        Forbid(
            usesEdges && statement.Kind != ColoringKind.Vertex,
            "kind",
            "--weights, --spread and --separations are about the graph's own edges, so they work with neither edge "
            + "coloring nor distance 2.");
        Forbid(
            statement.Kind == ColoringKind.Edge && (costs.Sizes.Count > 0 || costs.StayNear is not null),
            "kind",
            "--sizes and --stay-near name vertices, so they do not work with edge coloring.");
    }

    /// <summary>What a search cannot do.</summary>
    /// <inheritdoc cref="Refuse" path="/exception"/>
    public static void RefuseForSearch(ProblemStatement statement, CostTerms costs, int vertexCount)
    {
        var isFixed = statement.FixedColors is not null;
        Forbid(costs.Spread.Length > 0 && !isFixed, "spread", "--spread needs --colors, the number of slots.");
        Forbid(
            costs is { Equitable: true, Separations: not null } && !isFixed,
            "equitable",
            "--equitable with --separations needs --colors.");
        Forbid(
            costs.Equitable && statement.FixedColors > vertexCount,
            "equitable",
            $"--equitable cannot fill {statement.FixedColors:N0} classes with only {vertexCount:N0} to color.");
        Forbid(
            costs.StayNear is not null && statement.TargetColors is not null,
            "stay_near",
            "--stay-near puts few changes before few colors. To limit the colors, use --colors.");
    }

    private static void Forbid(bool isAsked, string field, string message)
    {
        if (isAsked)
        {
            throw GraphInputException.InField($"constraints.{field}", message);
        }
    }
}

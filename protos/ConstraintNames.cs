namespace Coloring.V1;

/// <summary>
/// Names the fields that a request's constraints set. A gateway repeats them, and a client looks for them there.
/// </summary>
internal static class ConstraintNames
{
    public static IEnumerable<string> Of(Constraints? constraints) => constraints is null ? [] : Set(
        (constraints.Kind > ColoringKind.Vertex, "kind"),
        (constraints.Pins.Count > 0, "pins"),
        (constraints.Allowed.Count > 0, "allowed"),
        (constraints.Balanced, "balanced")).Concat(OfCosts(constraints));

    /// <summary>Those that give a coloring a cost. The first release ignores them without a word.</summary>
    public static IEnumerable<string> OfCosts(Constraints? constraints) => constraints is null ? [] : Set(
        (constraints.Weights, "weights"),
        (constraints.Spread.Count > 0, "spread"),
        (constraints.Separations, "separations"),
        (constraints.HasCapacity, "capacity"),
        (constraints.Sizes.Count > 0, "sizes"),
        (constraints.Equitable, "equitable"),
        (constraints.StayNear is not null, "stay_near"));

    /// <summary>Whether a graph's file must be read with its edges' values.</summary>
    public static bool NeedValues(Constraints? constraints) =>
        constraints is { Weights: true } or { Separations: true };

    private static IEnumerable<string> Set(params (bool IsSet, string Name)[] fields) =>
        fields.Where(field => field.IsSet).Select(field => field.Name);
}

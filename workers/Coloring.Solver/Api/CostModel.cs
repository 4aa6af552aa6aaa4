namespace Coloring.Solver;

/// <summary>
/// What a coloring costs, beyond its number of colors. Arrays over edges follow the order of the endpoints.
/// </summary>
internal sealed record CostModel
{
    /// <summary>Each edge's weight, at least 1. Null: 1 each.</summary>
    public long[]? Weights { get; init; }

    /// <summary>The least distance between the colors of each edge's ends. Null: they need only differ.</summary>
    public int[]? Separations { get; init; }

    /// <summary>The penalty, times an edge's weight, for colors that are 1, 2, 3 and more apart.</summary>
    public int[] Spread { get; init; } = [];

    /// <summary>The most that a class's sizes may add up to.</summary>
    public long? Capacity { get; init; }

    /// <summary>Each vertex's size. Null: 1 each.</summary>
    public int[]? Sizes { get; init; }

    /// <summary>The classes' numbers of vertices may differ by at most 1.</summary>
    public bool Equitable { get; init; }

    /// <summary>Each vertex's colors, ascending; null for a free vertex. A pin is a list of one.</summary>
    public int[]?[]? Allowed { get; init; }

    /// <summary>The color that each vertex should keep, or -1 for none.</summary>
    public int[]? StayNear { get; init; }

    internal void Validate(int vertexCount, int edgeCount, int? colors)
    {
        RequireEach(Weights, edgeCount, weight => weight >= 1, nameof(Weights));
        RequireEach(Separations, edgeCount, separation => separation >= 1, nameof(Separations));
        RequireEach(Spread, Spread.Length, penalty => penalty >= 0, nameof(Spread));
        RequireEach(Sizes, vertexCount, size => size >= 0, nameof(Sizes));
        RequireEach(Allowed, vertexCount, list => list is null || IsColorList(list), nameof(Allowed));
        RequireEach(StayNear, vertexCount, color => color >= -1, nameof(StayNear));
        SearchOptions.Require(Capacity is not < 0, nameof(Capacity), "must not be negative");
        SearchOptions.Require(Weights is null || Separations is null, nameof(Weights), "exclude separations");
        SearchOptions.Require(Spread.Length == 0 || colors is not null, nameof(Spread), "needs a number of colors");
        SearchOptions.Require(
            !Equitable || Separations is null || colors is not null,
            nameof(Equitable),
            "needs a number of colors under separations");
    }

    private static bool IsColorList(int[] list) => list.Zip(list.Prepend(-1)).All(pair => pair.First > pair.Second);

    private static void RequireEach<T>(T[]? values, int count, Predicate<T> isInRange, string name)
    {
        SearchOptions.Require(values is null || values.Length == count, name, $"must have {count} values");
        SearchOptions.Require(values is null || Array.TrueForAll(values, isInRange), name, "has a value out of range");
    }
}

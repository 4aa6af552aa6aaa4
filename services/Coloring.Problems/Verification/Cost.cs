namespace Coloring.Problems;

/// <summary>
/// What a coloring costs, by its parts, which cost.proto describes. Weights are in the whole units of
/// <see cref="CostTerms.Weights"/>.
/// </summary>
/// <param name="Terms">What was asked for.</param>
internal sealed record Cost(CostTerms Terms)
{
    /// <summary>The most conflicts that are listed by weight.</summary>
    public const int MaxHeaviest = 100;

    public long Overload { get; init; }

    public long Unevenness { get; init; }

    public long ConflictWeight { get; init; }

    public long Moves { get; init; }

    public long Spread { get; init; }

    /// <summary>Null unless there are separations.</summary>
    public int? Span { get; init; }

    public IReadOnlyList<(int Source, int Target, long Weight)> HeaviestConflicts { get; init; } = [];

    /// <summary>The edges whose ends are 1, 2, 3 and so on colors apart.</summary>
    public IReadOnlyList<(long Pairs, long Weight)> Distances { get; init; } = [];

    /// <summary>The classes in use, by ascending color.</summary>
    public IReadOnlyList<(int Color, int VertexCount, long Load)> Classes { get; init; } = [];

    /// <summary>The first vertices that have moved.</summary>
    public IReadOnlyList<int> Moved { get; init; } = [];
}

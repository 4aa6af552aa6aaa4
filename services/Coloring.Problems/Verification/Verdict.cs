namespace Coloring.Problems;

/// <summary>
/// What the verifier found. For edge coloring, read "edge" for "vertex": each is named by its position.
/// </summary>
internal sealed record Verdict
{
    /// <summary>The most conflicts, and the most disallowed vertices, that are listed.</summary>
    public const int MaxListed = 10_000;

    /// <summary>Pairs that must differ but share a color, or are closer than their separation.</summary>
    public required long Conflicts { get; init; }

    /// <summary>The first of those pairs, the lower vertex first.</summary>
    public required IReadOnlyList<(int Source, int Target)> ConflictingEdges { get; init; }

    /// <summary>The first vertices whose color breaks their pin or list.</summary>
    public required IReadOnlyList<int> DisallowedVertices { get; init; }

    /// <summary>The size of each color class in use, ascending.</summary>
    public required IReadOnlyList<int> ClassSizes { get; init; }

    /// <summary>Null for a problem without costs.</summary>
    public Cost? Cost { get; init; }

    public bool Valid =>
        Conflicts == 0 && DisallowedVertices.Count == 0 && Cost is null or { Overload: 0, Unevenness: 0 };

    /// <summary>Distinct colors used, or under separations their span.</summary>
    public int ColorCount => Cost?.Span ?? ClassSizes.Count;

    public int LargestClass => ClassSizes is [.., var largest] ? largest : 0;

    public int SmallestClass => ClassSizes is [var smallest, ..] ? smallest : 0;
}

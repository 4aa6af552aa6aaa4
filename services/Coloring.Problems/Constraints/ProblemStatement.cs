namespace Coloring.Problems;

/// <summary>What a caller asks of a graph, as they stated it. <c>Problem.Create</c> checks it.</summary>
internal sealed record ProblemStatement
{
    /// <summary>Plain vertex coloring, with the fewest colors.</summary>
    public static ProblemStatement Plain { get; } = new();

    public ColoringKind Kind { get; init; }

    /// <summary>Vertices that keep a given color.</summary>
    public IReadOnlyList<(int Vertex, int Color)> Pins { get; init; } = [];

    /// <summary>Vertices that must take a color from a list. Other vertices may take any.</summary>
    public IReadOnlyList<(int Vertex, int[] Colors)> Allowed { get; init; } = [];

    /// <summary>Even out the class sizes. It is a wish, so it never makes a coloring invalid.</summary>
    public bool Balanced { get; init; }

    /// <summary>Null unless the caller asks for something that gives a coloring a cost.</summary>
    public CostStatement? Costs { get; init; }

    /// <summary>The highest color count that a result may have, at the price of conflicts.</summary>
    public int? FixedColors { get; init; }

    /// <summary>The color count that is good enough.</summary>
    public int? TargetColors { get; init; }

    /// <summary>A coloring to start from, which may break any constraint. Empty: none.</summary>
    public int[] InitialColoring { get; init; } = [];
}

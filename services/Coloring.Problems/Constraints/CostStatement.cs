namespace Coloring.Problems;

/// <summary>The constraints that give a coloring a cost, as the caller stated them.</summary>
internal sealed record CostStatement
{
    /// <summary>In <see cref="StayNear"/>, a vertex that had no color.</summary>
    public const int NewVertex = -1;

    /// <summary>The edges' values are their weights.</summary>
    public bool Weights { get; init; }

    /// <summary>Penalties for an edge whose ends are 1, 2, 3 and so on colors apart.</summary>
    public int[] Spread { get; init; } = [];

    /// <summary>The edges' values are the least distances between their ends' colors.</summary>
    public bool Separations { get; init; }

    /// <summary>The most that a class's sizes may add up to.</summary>
    public long? Capacity { get; init; }

    public IReadOnlyList<(int Vertex, int Size)> Sizes { get; init; } = [];

    /// <summary>The classes' numbers of vertices differ by at most 1.</summary>
    public bool Equitable { get; init; }

    /// <summary>Each vertex's earlier color, from which as few as possible should change.</summary>
    public int[]? StayNear { get; init; }

    /// <summary>Names in the earlier coloring that the graph no longer has.</summary>
    public IReadOnlyList<string> Departed { get; init; } = [];
}

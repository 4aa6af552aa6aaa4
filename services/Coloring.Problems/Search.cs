namespace Coloring.Problems;

/// <summary>
/// One search: the only description of it between the judge and the workers' wire. Its members replace
/// the caller's options of the same names.
/// </summary>
internal sealed record Search(Transform Transform)
{
    public int VertexCount => Transform.Graph.VertexCount;

    public int EdgeCount => Transform.Graph.EdgeCount;

    /// <summary>Two vertices an edge, each edge once, and no self-loops. It is read in place, never copied.</summary>
    public ReadOnlyMemory<int> Endpoints => Transform.Graph.Endpoints;

    public int? TargetColors { get; init; }

    public int? Colors { get; init; }

    /// <summary>Where its first worker begins. It may have conflicts.</summary>
    public int[]? InitialColoring { get; init; }

    /// <summary>Even out the final class sizes, counting this many vertices from vertex 0.</summary>
    public int? BalancedVertices { get; init; }

    /// <summary>The part of the job's remaining time that it may use. The rest is kept for later searches.</summary>
    public double TimeShare { get; init; } = 1;

    /// <summary>Its best coloring can still get better once no fewer colors are possible.</summary>
    public bool RefinesResult => Colors is not null || BalancedVertices is not null || HasCosts;

    /// <summary>Its workers lower a cost, and send every better coloring, valid or not, as an improvement.</summary>
    public bool HasCosts => Transform is CostTransform;

    /// <summary>The number of colors that the caller should be told is being tried.</summary>
    public int TryingColors(int reported) => Transform.Budget ?? reported;
}

using Coloring.V1;

namespace Coloring.Gateway.Pool;

/// <summary>One search, on the graph as workers see it: after any transform, and without names.</summary>
internal sealed record SearchRequest
{
    /// <summary>The job, for logs and traces.</summary>
    public required string JobId { get; init; }

    public required int VertexCount { get; init; }

    /// <summary>
    /// Two vertices an edge, each edge once, and no self-loops. It is read in place, never copied whole.
    /// </summary>
    public required ReadOnlyMemory<int> Endpoints { get; init; }

    /// <summary>Validated options. Their time limit, seed and initial coloring give way to the members below.</summary>
    public required SolveOptions Options { get; init; }

    /// <summary>The search time that is left.</summary>
    public required TimeSpan TimeLimit { get; init; }

    public required long Seed { get; init; }

    /// <summary>The best coloring so far, or the caller's initial one. It may have conflicts.</summary>
    public int[]? InitialColoring { get; init; }

    /// <summary>A lower bound that is already proved. The search ends once a coloring meets it.</summary>
    public int LowerBound { get; init; }

    /// <summary>Iterations made before a restart. They count toward the limit, the progress and the outcome.</summary>
    public long Iterations { get; init; }

    /// <summary>Even out the final class sizes, counting this many vertices from vertex 0.</summary>
    public int? BalancedVertices { get; init; }

    /// <summary>Fail after this long on end without any worker, busy or not. Null: wait for ever.</summary>
    public TimeSpan? WorkerWait { get; init; }
}

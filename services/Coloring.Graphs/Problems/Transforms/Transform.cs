namespace Coloring.Graphs.Problems.Transforms;

/// <summary>A plain graph that stands for the caller's problem, and the way there and back.</summary>
internal abstract class Transform
{
    /// <summary>The graph that a worker searches.</summary>
    public abstract ConflictGraph Graph { get; }

    /// <summary>The caller's color count that a valid coloring reaches, where the transform fixes one.</summary>
    public virtual int? Budget => null;

    /// <summary>Turns a coloring that keeps the pins and lists into a start for the worker.</summary>
    public abstract int[] ToSearch(int[] colors);

    /// <summary>Turns a worker's coloring into the caller's. A vertex that gets no color from it gets -1.</summary>
    /// <returns>Null if the transform serves only for bounds.</returns>
    public abstract int[]? ToCaller(int[] colors);

    /// <summary>What a lower bound and a clique of <see cref="Graph"/> prove about the caller's problem.</summary>
    public abstract Proof ToCaller(int lowerBound, int[] clique);
}

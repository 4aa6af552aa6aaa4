namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Passes the vertices' weights on to the next stage: what was hard to color with k colors is hard with k - 1.
/// The walk that left them may still be changing them, which does no harm, since any positive weights are right.
/// </summary>
internal sealed class LearnedWeights
{
    // Noisy weights grow by other rules, so the two kinds are kept apart.
    private Lesson? _exact;
    private Lesson? _noisy;

    /// <summary>
    /// Overwrites a new walk's weights with the latest for its graph, if there are any. The first walk of a stage is
    /// the one that runs most, so it becomes the source for the walks after it.
    /// </summary>
    public void PassOn(AdjacencyGraph graph, int colorCount, int[] weights, bool noisy)
    {
        ref var slot = ref noisy ? ref _noisy : ref _exact;
        var latest = Volatile.Read(ref slot);
        if (latest?.Graph == graph)
        {
            latest.Weights.CopyTo(weights, 0);
        }

        if (latest?.Graph != graph || latest.ColorCount != colorCount)
        {
            Volatile.Write(ref slot, new Lesson(graph, colorCount, weights));
        }
    }

    private sealed record Lesson(AdjacencyGraph Graph, int ColorCount, int[] Weights);
}

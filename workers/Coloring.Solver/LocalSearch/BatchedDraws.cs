using System.Runtime.CompilerServices;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Draws a weighting walk's uncolored vertices several at a time, and prefetches what their moves will read. On a huge
/// graph a move is otherwise a chain of cache misses, each of which waits for the one before.
/// </summary>
internal sealed class BatchedDraws(
    AdjacencyGraph graph, IndexedSet uncolored, int[] colors, int[] weights, RandomSource random)
{
    private readonly int[] _batch = new int[16];
    private int _left;

    /// <summary>There must be an uncolored vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next()
    {
        // A vertex may have been drawn twice.
        while (_left > 0)
        {
            if (uncolored.Contains(_batch[--_left]))
            {
                return _batch[_left];
            }
        }

        // Each loop needs what the one before it has asked for.
        var drawn = _batch.AsSpan(0, Math.Min(_batch.Length, uncolored.Count));
        foreach (ref var vertex in drawn)
        {
            vertex = uncolored.Pick(random);
        }

        foreach (var vertex in drawn)
        {
            uncolored.Expect(vertex);
            Prefetch.One(in colors[vertex]);
            Prefetch.One(in weights[vertex]);
            if (graph.Neighbors(vertex) is { IsEmpty: false } neighbors)
            {
                Prefetch.One(in neighbors[0]);
                Prefetch.One(in neighbors[^1]);
            }
        }

        foreach (var vertex in drawn)
        {
            Prefetch.Each<int>(colors, graph.Neighbors(vertex));
            Prefetch.Each<int>(weights, graph.Neighbors(vertex));
        }

        _left = drawn.Length - 1;
        return drawn[^1];
    }
}

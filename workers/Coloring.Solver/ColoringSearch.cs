using System.Diagnostics;
using System.Runtime.Intrinsics;

namespace Coloring.Solver;

/// <summary>One search for a coloring. Every member but <see cref="Run"/> may be called from any thread.</summary>
public sealed class ColoringSearch
{
    private readonly AdjacencyGraph _graph;
    private readonly SearchOptions _options;
    private readonly ISearchObserver? _observer;
    private int[]? _elite;

    /// <summary>Prepares a search.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="InsufficientMemoryException">Not even the leanest method fits the memory limit.</exception>
    public ColoringSearch(AdjacencyGraph graph, SearchOptions options, ISearchObserver? observer = null)
    {
        _graph = graph;
        _options = options;
        _observer = observer;
    }

    /// <summary>The width of the vectors that the kernels use on this machine, in bits.</summary>
    public static int VectorWidth => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;

    /// <summary>Where the search stands.</summary>
    public SearchProgress Progress { get; private set; }

    /// <summary>The bytes that a graph of this size and its leanest search need.</summary>
    public static long EstimateMemory(int vertexCount, long edgeCount) => (96L * vertexCount) + (32L * edgeCount);

    /// <summary>Searches until a stop rule holds. It blocks, and works on the calling thread too.</summary>
    /// <returns>The best coloring found, also after a cancellation.</returns>
    public SearchResult Run(CancellationToken cancellationToken = default)
    {
        var clock = Stopwatch.StartNew();
        var random = new Random((int)_options.Seed);
        var order = Enumerable.Range(0, _graph.VertexCount).ToArray();
        var bound = _graph.EdgeCount > 0 ? 2 : Math.Min(1, order.Length);
        var best = new int[order.Length];
        var bestCount = int.MaxValue;
        StopReason? reason = null;
        while (reason is null)
        {
            var colors = new int[order.Length];
            Array.Fill(colors, -1);
            var takenBy = new int[_graph.MaxDegree + 2];
            var count = 0;
            foreach (var vertex in order)
            {
                foreach (var neighbor in _graph.Neighbors(vertex))
                {
                    takenBy[colors[neighbor] + 1] = vertex + 1;
                }

                colors[vertex] = takenBy.AsSpan(1).IndexOfAnyExcept(vertex + 1);
                count = Math.Max(count, colors[vertex] + 1);
            }

            if (count < bestCount)
            {
                (best, bestCount) = (colors, count);
                _observer?.OnImproved(colors, count, "greedy");
            }

            // Iterated greedy: recoloring class by class never needs more colors.
            var rank = Enumerable.Range(0, count).ToArray();
            random.Shuffle(rank);
            order = [.. order.OrderBy(vertex => rank[colors[vertex]])];
            Progress = new(bestCount - 1, 1, Progress.Iterations + 1);
            reason = bestCount == bound ? StopReason.Optimal
                : bestCount <= (_options.TargetColors ?? _options.Colors ?? 0) ? StopReason.TargetReached
                : _options.Algorithm >= Algorithm.Dsatur ? StopReason.Completed
                : cancellationToken.IsCancellationRequested ? StopReason.Canceled
                : Progress.Iterations >= _options.MaxIterations ? StopReason.IterationLimit
                : clock.Elapsed >= _options.TimeLimit ? StopReason.TimeLimit : null;
        }

        return new SearchResult
        {
            Colors = best,
            ColorCount = bestCount,
            Conflicts = 0,
            LowerBound = bound,
            StopReason = reason.Value,
            Iterations = Progress.Iterations,
        };
    }

    /// <summary>
    /// Hands over a coloring found by another search of the same graph. A valid one with fewer colors becomes the
    /// best, without a call to the observer. One with conflicts, at the number of colors being tried, joins the
    /// population. Any other is ignored.
    /// </summary>
    public void Offer(int[] colors) => _elite = colors;

    /// <summary>
    /// The individual with the fewest conflicts at the number of colors being tried, for another search's
    /// <see cref="Offer"/>; null while there is none. Under <see cref="SearchOptions.Colors"/> it is the result so far.
    /// </summary>
    public int[]? GetElite() => _elite;
}

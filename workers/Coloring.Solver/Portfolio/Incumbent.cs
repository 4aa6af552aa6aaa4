using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// A job's best valid coloring and its lower bound. It takes only improvements, checks each against the whole graph,
/// tells the observer, and stops the search when they meet or the target is reached.
/// </summary>
internal sealed class Incumbent(AdjacencyGraph graph, SearchOptions options, StopRules stop, ISearchObserver? observer)
{
    private readonly Lock _lock = new();
    private volatile int _colorCount = int.MaxValue;
    private volatile int _lowerBound = graph.EdgeCount > 0 ? 2 : Math.Min(1, graph.VertexCount);
    private volatile int[] _colors = [];

    public int ColorCount => _colorCount;

    public int LowerBound => _lowerBound;

    /// <summary>Never changed in place.</summary>
    public int[] Colors => _colors;

    /// <summary>The largest clique known, which may be smaller than the bound.</summary>
    public int CliqueSize { get; private set; }

    /// <summary>
    /// Takes over a full, valid coloring if it has fewer colors. Without a method, the observer is not told.
    /// </summary>
    public void Improve(int[] colors, string? method)
    {
        var colorCount = Colorings.Compact(colors);
        if (colorCount >= _colorCount)
        {
            return;
        }

        if (colors.Contains(Colorings.Uncolored) || Colorings.CountConflicts(graph, colors) > 0)
        {
            throw new InvalidOperationException($"The {method} method made an invalid coloring.");
        }

        lock (_lock)
        {
            if (colorCount >= _colorCount)
            {
                return;
            }

            // The array goes first: whoever reads the new count then finds a coloring at least that good.
            _colors = colors;
            _colorCount = colorCount;
            stop.NoteImprovement();
            StopIfDone();
            if (method is not null && colorCount <= (options.Colors ?? int.MaxValue))
            {
                observer?.OnImproved(colors, colorCount, method);
            }
        }
    }

    public void RaiseBound(int[] clique)
    {
        Array.Sort(clique);
        for (var index = 0; index < clique.Length; index++)
        {
            foreach (var other in clique.AsSpan(0, index))
            {
                if (!graph.HasEdge(clique[index], other))
                {
                    throw new InvalidOperationException("The clique search found a set that is no clique.");
                }
            }
        }

        RaiseBound(clique.Length, clique);
    }

    /// <summary>Records that an exhaustive search found no coloring with this many colors.</summary>
    public void Refute(int colorCount) => RaiseBound(colorCount + 1, []);

    private void RaiseBound(int lowerBound, int[] clique)
    {
        lock (_lock)
        {
            CliqueSize = Math.Max(CliqueSize, clique.Length);
            if (lowerBound > _lowerBound)
            {
                _lowerBound = lowerBound;
                StopIfDone();
                observer?.OnBoundRaised(lowerBound, clique);
            }
        }
    }

    private void StopIfDone()
    {
        if (_lowerBound > _colorCount)
        {
            throw new InvalidOperationException($"A bound of {_lowerBound} contradicts a {_colorCount}-coloring.");
        }

        if (_colorCount > (options.Colors ?? int.MaxValue))
        {
            return;
        }

        if (_colorCount == _lowerBound)
        {
            stop.Stop(StopReason.Optimal);
        }
        else if (_colorCount <= (options.Colors ?? options.TargetColors))
        {
            stop.Stop(StopReason.TargetReached);
        }
    }
}

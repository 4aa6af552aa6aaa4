using Coloring.Solver.Bounds;
using Coloring.Solver.Contract;
using Coloring.Solver.Greedy;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// The greedy colorings and quick bounds that a search starts with, the fastest first. On a huge graph the local
/// searches gain colors sooner than these do, so there only first fit comes before the descent.
/// </summary>
internal sealed class Opening(SearchContext context)
{
    private const int LargeEdgeCount = 500_000;
    private const int HugeVertexCount = 500_000;

    // A single thread descends for about as long as the rest of the opening will take it.
    private const int PassesBeforeFinishing = 10;

    private readonly AdjacencyGraph _graph = context.Graph;
    private readonly StopRules _stop = context.Stop;
    private int _postponed;

    /// <summary>Nothing is left for <see cref="TryFinish"/>.</summary>
    public bool IsFinished => Volatile.Read(ref _postponed) == 0;

    private bool IsHuge => _graph.VertexCount >= HugeVertexCount && _graph.EdgeCount >= LargeEdgeCount;

    public void Play(int[]? initial)
    {
        if (initial is not null)
        {
            var repaired = (int[])initial.Clone();
            Colorings.UncolorConflicts(_graph, repaired);
            Submit(repaired, "initial");
        }

        switch (context.Options.Algorithm)
        {
            case Algorithm.Dsatur:
                PlayOne(Dsatur.Color(_graph, context.Kernels, _stop), "dsatur");
                break;
            case Algorithm.Rlf:
                PlayOne(ClassByClass.Rlf(_graph, context.Kernels, _stop), "rlf");
                break;
            case Algorithm.Dbg or Algorithm.DbgGa:
                PlayOne(ClassByClass.Dbg(_graph, context.Kernels, _stop), "dbg");
                break;
            case Algorithm.Auto when IsHuge && context.Options.Colors != 1:
                context.BestColoring.Improve(FirstFit.Color(_graph), "greedy");
                _postponed = 1;
                break;
            default:
                context.BestColoring.Improve(FirstFit.Color(_graph), "greedy");
                PlayAll();
                break;
        }
    }

    /// <summary>Plays what was postponed, if that is due and no other thread has. Returns whether it did.</summary>
    public bool TryFinish(long descentWork)
    {
        var delay = PassesBeforeFinishing * Effort.PerNeighbor(_graph) * _graph.EdgeCount;
        var isDue = context.Options.Threads > 1 || descentWork >= delay;
        if (IsFinished || !isDue || Interlocked.Exchange(ref _postponed, 0) == 0)
        {
            return false;
        }

        // DSATUR is little better than smallest-last, so it is not worth its time once the descent is ahead.
        if (PlayDegeneracy() <= context.BestColoring.ColorCount)
        {
            PlayDsatur();
        }

        return !_stop.ShouldStop();
    }

    private void PlayOne(int[] colors, string method)
    {
        Submit(colors, method);
        FindQuickClique();
    }

    private void PlayAll()
    {
        // On a large graph DSATUR takes as long as all the rest, and gains most.
        var alongside = context.Options.Threads > 1 && _graph.EdgeCount >= LargeEdgeCount
            ? Task.Factory.StartNew(PlayDsatur, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            : null;
        PlayDegeneracy();
        if (alongside is null)
        {
            PlayDsatur();
        }

        if (context.Options.Algorithm == Algorithm.Memetic)
        {
            SubmitUnlessStopped(() => ClassByClass.Dbg(_graph, context.Kernels, _stop), "dbg");
        }

        alongside?.GetAwaiter().GetResult();
    }

    private void PlayDsatur() => SubmitUnlessStopped(() => Dsatur.Color(_graph, context.Kernels, _stop), "dsatur");

    /// <summary>The bounds and the smallest-last coloring. Returns its colors, or null if the search is over.</summary>
    private int? PlayDegeneracy()
    {
        if (FindQuickClique() is not { } degeneracy)
        {
            return null;
        }

        OpeningBounds.Prepare(context, degeneracy);
        return SubmitUnlessStopped(() => degeneracy.Color(_graph, _stop), "smallest-last");
    }

    /// <summary>Returns the order that it used, or null if the search is over.</summary>
    private Degeneracy? FindQuickClique()
    {
        // A small search gets the bound even after it has met its target, since that may prove it optimal.
        var stop = _graph.EdgeCount < LargeEdgeCount ? StopRules.Never : _stop;
        var isProved = context.BestColoring.ColorCount == context.Bound.Value;
        if (isProved || Degeneracy.Of(_graph, context.Kernels, stop) is not { } degeneracy)
        {
            return null;
        }

        OpeningBounds.FindQuickClique(context, degeneracy);
        return degeneracy;
    }

    /// <summary>First fit finishes a coloring that was cut short, so that a search always has one.</summary>
    private void Submit(int[] colors, string method) =>
        context.BestColoring.Improve(FirstFit.Complete(_graph, colors), method);

    /// <summary>Returns the number of colors, or null if the search stopped first.</summary>
    private int? SubmitUnlessStopped(Func<int[]> color, string method)
    {
        var colors = _stop.ShouldStop() ? null : color();
        if (colors is null || colors.Contains(Colorings.Uncolored))
        {
            return null;
        }

        context.BestColoring.Improve(colors, method);
        return Colorings.Span(colors);
    }
}

using System.Diagnostics;
using Coloring.Solver.Bounds;
using Coloring.Solver.Contract;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Portfolio;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver;

/// <summary>One search for a coloring. Every member but <see cref="Run"/> may be called from any thread.</summary>
public sealed class ColoringSearch : ISearch
{
    private static readonly TimeSpan MinBalancingTime = TimeSpan.FromMilliseconds(100);

    private readonly AdjacencyGraph _graph;
    private readonly SearchOptions _options;
    private readonly ISearchObserver? _observer;
    private readonly long _spareBytes;
    private readonly int[]? _initial;
    private readonly Lock _starting = new();
    private int[]? _earlyOffer;
    private volatile SearchContext? _context;
    private volatile Descent? _descent;

    /// <summary>Prepares a search.</summary>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="InsufficientMemoryException">Not even the leanest method fits the memory limit.</exception>
    public ColoringSearch(AdjacencyGraph graph, SearchOptions options, ISearchObserver? observer = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate(graph);
        _graph = graph;
        _options = options;
        _observer = observer;
        _spareBytes = SpareMemory(EstimateMemory(graph.VertexCount, graph.EdgeCount), options);
        if (options.InitialColoring is not null)
        {
            _initial = (int[])options.InitialColoring.Clone();
            Colorings.Compact(_initial);
        }
    }

    /// <summary>The width of the vectors that the kernels use on this machine, in bits.</summary>
    public static int VectorWidth => Kernels.NativeWidth;

    /// <summary>Where the search stands.</summary>
    public SearchProgress Progress =>
        _descent?.Stage is { } stage
            ? new SearchProgress(stage.ColorCount, stage.Best.Conflicts, stage.Stop.Iterations)
            : default;

    /// <summary>The bytes that a graph of this size and its leanest search need.</summary>
    public static long EstimateMemory(int vertexCount, long edgeCount) => (128L * vertexCount) + (32L * edgeCount);

    /// <summary>Searches until a stop rule holds. It blocks, and works on the calling thread too.</summary>
    /// <returns>The best coloring found, also after a cancellation.</returns>
    /// <exception cref="InvalidOperationException">The search has run before.</exception>
    public SearchResult Run(CancellationToken cancellationToken = default)
    {
        var started = Stopwatch.GetTimestamp();
        var context = Begin(cancellationToken);
        var opening = new Opening(context);
        opening.Play(_initial);
        var hint = _options.Colors is { } fixedColors ? FixedColors.Start(context, fixedColors, _initial) : _initial;
        if (_options.Colors == 1)
        {
            context.Stop.Stop(StopReason.Impossible);
        }
        else if (_options.Algorithm is Algorithm.Dsatur or Algorithm.Rlf or Algorithm.Dbg)
        {
            context.Stop.Stop(StopReason.Completed);
        }

        if (!context.Stop.ShouldStop())
        {
            _descent = new Descent(context, opening, hint);
            SearchThreads.Run(_options.Threads, _ => _descent.Run(), context.Stop);
        }

        var isValid = context.BestColoring.ColorCount <= (_options.Colors ?? int.MaxValue);
        var colors = (int[])(isValid ? context.BestColoring.Colors : _descent?.Elite() ?? hint!).Clone();
        if (_options.BalancedVertices is { } counted)
        {
            var timeLeft = _options.TimeLimit - Stopwatch.GetElapsedTime(started);
            var limit = new SearchOptions { TimeLimit = timeLeft > MinBalancingTime ? timeLeft : MinBalancingTime };
            new ClassBalancer(_graph, colors, counted, context.NewRandom())
                .Run(new StopRules(limit, cancellationToken));
        }

        var rest = new SearchOptions { TimeLimit = _options.TimeLimit - Stopwatch.GetElapsedTime(started) };
        WitnessShrinker.Finish(context, new StopRules(rest, cancellationToken));
        return Describe(context, colors, isValid ? 0 : Colorings.CountConflicts(_graph, colors));
    }

    /// <summary>
    /// Hands over a coloring found by another search of the same graph. A valid one with fewer colors becomes the
    /// best, without a call to the observer. One at the number of colors being tried, with fewer conflicts than this
    /// search has reached, joins the population. Any other is ignored.
    /// </summary>
    /// <exception cref="ArgumentException">It does not give each vertex a color of 0 or more.</exception>
    public void Offer(int[] colors)
    {
        ArgumentNullException.ThrowIfNull(colors);
        SearchOptions.ValidateColoring(colors, _graph, nameof(colors));
        var own = (int[])colors.Clone();
        var colorCount = Colorings.Compact(own);
        if (Colorings.CountConflicts(_graph, own) > 0)
        {
            _descent?.Welcome(own);
            return;
        }

        lock (_starting)
        {
            if (_context is null && (_earlyOffer is null || colorCount < Colorings.Span(_earlyOffer)))
            {
                _earlyOffer = own;
            }
        }

        _context?.BestColoring.Improve(own, method: null);
    }

    /// <summary>
    /// The individual with the fewest conflicts at the number of colors being tried, for another search's
    /// <see cref="Offer"/>; null while there is none. Under <see cref="SearchOptions.Colors"/> it is the result so far.
    /// </summary>
    public int[]? GetElite() => _descent?.Elite();

    /// <summary>The bytes that methods may take beyond those that a search needs.</summary>
    internal static long SpareMemory(long needed, SearchOptions options)
    {
        var available = options.MemoryLimit ?? GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
        {
            throw new InsufficientMemoryException(
                $"The graph needs about {(needed >> 20) + 1} MiB to color, and {available >> 20} MiB are available.");
        }

        // Half stays free for finished tables, which wait for the garbage collector.
        return (available - needed) / 2;
    }

    private static SearchResult Describe(SearchContext context, int[] colors, int conflicts)
    {
        var colorCount = Colorings.Compact(colors);
        return new SearchResult
        {
            Colors = colors,
            ColorCount = colorCount,
            Conflicts = conflicts,
            LowerBound = context.Bound.Value,
            Proof = context.Bound.Proof,
            StopReason = WhyStopped(context, colorCount, conflicts),
            Iterations = context.Stop.Iterations,
        };
    }

    private static StopReason WhyStopped(SearchContext context, int colorCount, int conflicts)
    {
        if (conflicts == 0 && colorCount == context.Bound.Value)
        {
            return StopReason.Optimal;
        }

        if (conflicts == 0 && colorCount <= (context.Options.Colors ?? context.Options.TargetColors))
        {
            return StopReason.TargetReached;
        }

        var isImpossible = context.Stop.Reason == StopReason.Completed && context.Bound.Value > context.Options.Colors;
        return isImpossible ? StopReason.Impossible : context.Stop.Reason;
    }

    private SearchContext Begin(CancellationToken cancellationToken)
    {
        // Balancing comes last, so the search leaves it a tenth of the time.
        var options =
            _options.BalancedVertices is null ? _options : _options with { TimeLimit = _options.TimeLimit * 0.9 };
        lock (_starting)
        {
            if (_context is not null)
            {
                throw new InvalidOperationException("A search runs once.");
            }

            var context = new SearchContext(_graph, options, _observer, cancellationToken) { SpareBytes = _spareBytes };
            if (_earlyOffer is not null)
            {
                context.BestColoring.Improve(_earlyOffer, method: null);
            }

            return _context = context;
        }
    }
}

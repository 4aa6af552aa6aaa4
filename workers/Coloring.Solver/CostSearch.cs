using System.Collections.Concurrent;
using Coloring.Solver.Contract;
using Coloring.Solver.Costs;
using Coloring.Solver.Portfolio;

namespace Coloring.Solver;

/// <summary>
/// One search for a coloring of low cost. Colors keep their numbers, and what the observer hears has a lower score
/// each time but may be invalid. Every member but <see cref="Run"/> may be called from any thread.
/// </summary>
internal sealed class CostSearch : ISearch
{
    private const int MaxWaitingOffers = 8;

    // A thread runs up to this many strategies, each with a table: these bytes a vertex, and its rows if they fit.
    private const int StrategiesPerThread = 4;
    private const int TableBytesPerVertex = 64;

    // A search that stays near ends once a valid coloring has stood for this much work, and more for each move.
    private const long LeastPatience = 100 * Effort.Millisecond;
    private const long PatiencePerMove = 10 * Effort.Millisecond;

    private readonly CostProblem _problem;
    private readonly SearchOptions _options;
    private readonly ISearchObserver? _observer;
    private readonly long _strategyBytes;
    private readonly ConcurrentQueue<int[]> _offers = new();
    private CostContext? _context;

    /// <summary>Prepares a search. The endpoints are those of distinct edges, two an edge.</summary>
    /// <exception cref="ArgumentException">An option or a value of the model is out of range.</exception>
    /// <exception cref="InsufficientMemoryException">Not even one thread's search fits the memory limit.</exception>
    public CostSearch(
        int vertexCount,
        ReadOnlySpan<int> endpoints,
        CostModel model,
        SearchOptions options,
        ISearchObserver? observer = null,
        CancellationToken cancellation = default)
    {
        var edgeCount = endpoints.Length / 2;
        model.Validate(vertexCount, edgeCount, options.Colors);
        var needed = EstimateMemory(vertexCount, edgeCount);
        var spare = ColoringSearch.SpareMemory(needed, options);
        var graph = AdjacencyGraph.FromEdges(vertexCount, endpoints, cancellation);
        SearchOptions.Require(graph.EdgeCount == edgeCount, nameof(endpoints), "must be distinct edges, and no loops");
        options.Validate(graph);
        _problem = new CostProblem(graph, endpoints, model, options.Colors, cancellation);
        _observer = observer;

        var threadBytes = 1 + ((long)StrategiesPerThread * TableBytesPerVertex * vertexCount);
        var threads = (int)Math.Min(options.Threads, 1 + (spare / threadBytes));
        _options = options with { Threads = threads };
        _strategyBytes = (spare - ((threads - 1) * threadBytes)) / threads / StrategiesPerThread;
    }

    /// <summary>The best coloring's colors and conflict weight, and the iterations so far.</summary>
    public SearchProgress Progress =>
        Volatile.Read(ref _context) is { Best.Current: { Exists: true } best } context
            ? new SearchProgress(_options.Colors ?? best.ColorCount, best.Score.Conflicts, context.Stop.Iterations)
            : default;

    /// <summary>The bytes that a graph of this size and its leanest search need.</summary>
    public static long EstimateMemory(int vertexCount, long edgeCount) =>
        ColoringSearch.EstimateMemory(vertexCount, edgeCount)
        + ((StrategiesPerThread + 1L) * TableBytesPerVertex * vertexCount)
        + (2L * sizeof(long) * edgeCount);

    /// <summary>Searches until a stop rule holds. It blocks, and works on the calling thread too.</summary>
    /// <returns>The best coloring; it is empty if none was found within the pins, lists and number of colors.</returns>
    /// <exception cref="InvalidOperationException">The search has run before.</exception>
    public SearchResult Run(CancellationToken cancellationToken = default)
    {
        // The plain search runs inside this one with stop rules of its own, so a stop reaches it as a cancellation.
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var context = new CostContext(_problem, _options, _observer, ended.Token) { StrategyBytes = _strategyBytes };
        if (Interlocked.CompareExchange(ref _context, context, null) is not null)
        {
            throw new InvalidOperationException("A search runs once.");
        }

        CostOpening.Play(context);
        var methods = CostMethods.For(_problem).Where(method => _options.MethodFilter(method.Name)).ToArray();
        SearchThreads.Run(_options.Threads, thread => Search(context, methods, thread, ended), context.Stop);
        context.Stop.Stop(StopReason.Completed);
        context.Best.Report(isLast: true);
        var best = context.Best.Current;
        return new SearchResult
        {
            Colors = (int[])best.Colors.Clone(),
            ColorCount = best.ColorCount,
            Conflicts = best.Score.Conflicts,
            LowerBound = context.Best.Proof?.LowerBound ?? 0,
            Proof = context.Best.Proof,
            StopReason = context.Stop.Reason,
            Iterations = context.Stop.Iterations,
        };
    }

    /// <summary>Hands over another search's coloring. A better one becomes the best, unheard by the observer.</summary>
    /// <exception cref="ArgumentException">It does not give each vertex a color of 0 or more.</exception>
    public void Offer(int[] colors)
    {
        ArgumentNullException.ThrowIfNull(colors);
        SearchOptions.ValidateColoring(colors, _problem.Graph, nameof(colors));
        _offers.Enqueue((int[])colors.Clone());
        if (_offers.Count > MaxWaitingOffers)
        {
            _offers.TryDequeue(out _);
        }
    }

    private static bool HasSettled(CostContext context)
    {
        var best = context.Best;
        if (!context.Problem.StaysNear || !best.Score.IsValid)
        {
            return false;
        }

        var patience = Math.Max(LeastPatience + (PatiencePerMove * best.Score.Moves), best.FoundAtWork);
        return context.Work - best.FoundAtWork > patience;
    }

    private void Search(CostContext context, CostMethod[] methods, int thread, CancellationTokenSource ended)
    {
        var schedule = new CostSchedule(context, methods.Where(method => thread == 0 || !method.RunsOnOneThread));
        do
        {
            while (_offers.TryDequeue(out var offer))
            {
                context.Best.Submit(offer, method: null);
            }

            context.Best.Report();
            if (HasSettled(context))
            {
                context.Stop.Stop(StopReason.Completed);
            }
        }
        while (!context.Stop.ShouldStop() && schedule.TryRunSlice());

        if (context.Stop.ShouldStop())
        {
            ended.Cancel();
        }
    }
}

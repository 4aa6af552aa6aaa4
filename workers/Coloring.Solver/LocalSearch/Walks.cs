using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Makes each local search in the form that suits a graph. Any of them can run alone or as a mutation.
/// </summary>
internal static class Walks
{
    // Below this density, a move is quicker along a list than over whole rows.
    private const double RowUpdateDensity = 1.0 / 32;

    public delegate ILocalSearch Factory(AdjacencyGraph graph, int colorCount, SearchContext context);

    /// <summary>Runs a search up to the limits, in steps short enough to notice that the stage is over.</summary>
    public static void Run(this Stage stage, ILocalSearch search, long maxIterations, long maxWork)
    {
        for (var start = search.Work; maxIterations > 0 && search.Work - start < maxWork && search.BestCost > 0;)
        {
            if (stage.IsOver)
            {
                return;
            }

            var work = Math.Min(maxWork - (search.Work - start), Effort.Millisecond / 2);
            var made = search.Run(Math.Min(maxIterations, stage.Stop.IterationsLeft), work);
            stage.Stop.CountIterations(made);
            maxIterations -= made;
        }
    }

    public static ILocalSearch TabuCol(AdjacencyGraph graph, int colorCount, SearchContext context)
    {
        var random = context.NewRandom();
        ILocalSearch Wide() => new WideTabuCol(graph, colorCount, context.Kernels, random);
        return AdjacencyMatrix.Suits(graph)
            ? new WideningSearch(context.Kernels.Create(new TabuColFactory(graph, colorCount, random)), Wide)
            : Wide();
    }

    /// <summary>
    /// Where byte counts do not serve, vertex weighting takes over: it walks the same partial colorings.
    /// </summary>
    public static ILocalSearch PartialCol(AdjacencyGraph graph, int colorCount, SearchContext context)
    {
        var random = context.NewRandom();
        ILocalSearch Wide() => LeanVertexWeighting(graph, colorCount, context);
        return AdjacencyMatrix.Suits(graph)
            ? new WideningSearch(context.Kernels.Create(new PartialColFactory(graph, colorCount, random)), Wide)
            : Wide();
    }

    public static ILocalSearch Annealing(AdjacencyGraph graph, int colorCount, SearchContext context)
    {
        var random = context.NewRandom();
        var thermostat = new Thermostat(graph.VertexCount);
        ILocalSearch Wide() => new WideAnnealing(graph, colorCount, thermostat, random);
        var narrow = new AnnealingFactory(graph, colorCount, thermostat, random);
        return AdjacencyMatrix.Suits(graph) && graph.Density >= RowUpdateDensity
            ? new WideningSearch(context.Kernels.Create(narrow), Wide)
            : Wide();
    }

    /// <summary>Only for a graph that has an adjacency matrix.</summary>
    public static ILocalSearch Metropolis(AdjacencyGraph graph, int colorCount, SearchContext context) =>
        new WeightedMetropolis(graph, colorCount, context.Kernels, context.NewRandom());

    public static ILocalSearch VertexWeighting(AdjacencyGraph graph, int colorCount, SearchContext context) =>
        Weighting(graph, colorCount, context, LocalSearch.VertexWeighting.GainsFromTable(graph), noisy: false);

    /// <summary>Vertex weighting whose memory is linear in the vertices.</summary>
    public static ILocalSearch LeanVertexWeighting(AdjacencyGraph graph, int colorCount, SearchContext context) =>
        Weighting(graph, colorCount, context, onTable: false, noisy: false);

    public static ILocalSearch NoisyWeighting(AdjacencyGraph graph, int colorCount, SearchContext context) =>
        Weighting(graph, colorCount, context, LocalSearch.VertexWeighting.GainsFromTable(graph), noisy: true);

    private static VertexWeighting Weighting(
        AdjacencyGraph graph, int colorCount, SearchContext context, bool onTable, bool noisy)
    {
        var walk = new VertexWeighting(graph, colorCount, context.Kernels, context.NewRandom(), onTable, noisy);
        context.Shared.Get(() => new LearnedWeights()).PassOn(graph, colorCount, walk.Weights, noisy);
        return walk;
    }
}

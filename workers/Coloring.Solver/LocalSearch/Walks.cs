using Coloring.Solver.Portfolio;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Makes each local search in the form that suits a graph. Any of them can run alone or as a mutation.
/// </summary>
internal static class Walks
{
    public delegate ILocalSearch Factory(AdjacencyGraph graph, int colorCount, Job job);

    public static ILocalSearch TabuCol(AdjacencyGraph graph, int colorCount, Job job)
    {
        var random = job.NewRandom();
        ILocalSearch Wide() => new WideTabuCol(graph, colorCount, job.Kernels, random);
        return AdjacencyMatrix.Suits(graph)
            ? new WideningSearch(job.Kernels.NewTabuCol(graph, colorCount, random), Wide)
            : Wide();
    }

    /// <summary>
    /// Where byte counts do not serve, vertex weighting takes over: it walks the same partial colorings.
    /// </summary>
    public static ILocalSearch PartialCol(AdjacencyGraph graph, int colorCount, Job job)
    {
        ILocalSearch Wide() => VertexWeighting(graph, colorCount, job);
        return AdjacencyMatrix.Suits(graph)
            ? new WideningSearch(job.Kernels.NewPartialCol(graph, colorCount, job.NewRandom()), Wide)
            : Wide();
    }

    /// <summary>Only for a graph that has an adjacency matrix.</summary>
    public static ILocalSearch Metropolis(AdjacencyGraph graph, int colorCount, Job job) =>
        new WeightedMetropolis(graph, colorCount, job.Kernels, job.NewRandom());

    public static ILocalSearch VertexWeighting(AdjacencyGraph graph, int colorCount, Job job) =>
        new VertexWeighting(graph, colorCount, job.Kernels, job.NewRandom());

    public static ILocalSearch EdgeWeighting(AdjacencyGraph graph, int colorCount, Job job) =>
        new EdgeWeighting(graph, colorCount, job.Kernels, job.NewRandom());
}

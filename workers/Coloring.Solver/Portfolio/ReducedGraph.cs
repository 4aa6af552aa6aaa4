using Coloring.Solver.Contract;
using Coloring.Solver.Reductions;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// The graph that the goals work on. A small one is reduced afresh for each number of colors. Building a large one
/// costs more than an easy stage and loses what the walks have learned, so that is built to last.
/// </summary>
internal sealed record ReducedGraph(Reduction Reduction, Components Components)
{
    // From about here, building a core takes longer than an easy stage.
    private const int LargeEdgeCount = 50_000;

    // From about here, finding a dense graph's dominated vertices and copying the rest takes longer than the descent.
    private const int DenseEdgeCount = 1_000_000;

    // From about here, looking for components misses the cache at every edge. The walks do well without.
    private const int HugeVertexCount = 1_000_000;

    /// <summary>One that serves this many colors: the previous one, if it does. Null if the search stops.</summary>
    public static ReducedGraph? For(SearchContext context, int colorCount, ReducedGraph? previous)
    {
        if (previous?.Reduction.Serves(colorCount) == true)
        {
            return previous;
        }

        // A reduction for fewer colors removes less, and serves every goal down to them.
        if (previous?.Reduction.Core.EdgeCount >= LargeEdgeCount)
        {
            colorCount = Math.Min(colorCount, Math.Max(context.Bound.Value, colorCount * 3 / 4));
        }

        var graph = context.Graph;
        var rules = RulesFor(context.Options);
        var split = rules == ReductionRules.All;
        if (split && graph.EdgeCount >= DenseEdgeCount && AdjacencyMatrix.OutrunsLists(graph))
        {
            rules = ReductionRules.LowDegree;
        }

        var fewestRemovals = graph.EdgeCount >= LargeEdgeCount ? graph.VertexCount / 8 : 0;
        if (Reduction.Of(graph, colorCount, rules, context.Stop, fewestRemovals) is not { } reduction)
        {
            return null;
        }

        split &= reduction.Core.VertexCount < HugeVertexCount;
        return new ReducedGraph(reduction, new Components(reduction.Core, split));
    }

    private static ReductionRules RulesFor(SearchOptions options) => options switch
    {
        { Algorithm: Algorithm.DbgGa } => ReductionRules.None,
        { Colors: null } => ReductionRules.All,
        _ => ReductionRules.LowDegree,
    };
}

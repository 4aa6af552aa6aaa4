using Coloring.Solver.Costs;
using Coloring.Solver.Costs.Techniques;

namespace Coloring.Solver.Portfolio;

/// <summary>The methods of a search for a low cost, and their shares of a thread. A new method is one more row.</summary>
internal static class CostMethods
{
    public static IEnumerable<CostMethod> For(CostProblem problem)
    {
        if (Enumeration.Suits(problem))
        {
            yield return new(Enumeration.Name, context => new Enumeration(context), EnumerationShare) { RunsOnOneThread = true };
        }

        yield return new(FrameSearch.Name, context => new FrameSearch(context, learnsWeights: false), TabuShare);
        if (problem.HasSeparations || problem.HasClassRules || problem.Lists.Length > 0)
        {
            yield return new(
                FrameSearch.WeightingName, context => new FrameSearch(context, learnsWeights: true), WeightingShare);
        }

        yield return new(PlainColoring.Name, context => new PlainColoring(context), PlainShare) { RunsOnOneThread = true };
        if (problem.ColorLimit is null && !problem.StaysNear && !problem.Model.Equitable)
        {
            yield return new(GreedyPlacement.Name, context => new GreedyPlacement(context), _ => 0.05);
        }
    }

    /// <summary>A share that halves once the search has done this much work, and goes on falling to a floor.</summary>
    private static double Fading(CostContext context, double share, long work) =>
        share * Math.Max(0.01, work / (double)(work + context.Work));

    private static double EnumerationShare(CostContext context) => Fading(context, 4, 100 * Contract.Effort.Millisecond);

    /// <summary>Learned weights serve only to find a valid coloring, or one with fewer colors.</summary>
    private static double WeightingShare(CostContext context)
    {
        var problem = context.Problem;
        if (context.Best.Score.IsValid)
        {
            return problem.ColorLimit is null && !problem.StaysNear ? 1 : 0;
        }

        return context.Best.LowerBound > problem.ColorLimit ? 0 : 1;
    }

    /// <summary>Under separations and in packings, learned weights find valid colorings far sooner.</summary>
    private static double TabuShare(CostContext context)
    {
        var problem = context.Problem;
        var isOutdone = (problem.HasSeparations || problem.Model.Sizes is not null) && WeightingShare(context) > 0;
        return isOutdone ? 0.1 : 1;
    }

    private static double PlainShare(CostContext context)
    {
        var isValid = context.Best.Score.IsValid;
        var hasWaited = context.Work > 20 * context.Problem.PassWork;
        if (!hasWaited || (isValid && (context.Problem.ColorLimit is not null || context.Best.Score.Moves > 0)))
        {
            return 0;
        }

        return Fading(context, 0.5, 200 * Contract.Effort.Millisecond);
    }
}

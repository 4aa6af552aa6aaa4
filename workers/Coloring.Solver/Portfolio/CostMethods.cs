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

        yield return new(FrameSearch.Name, context => new FrameSearch(context), TabuShare);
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

    private static double TabuShare(CostContext context) => 1;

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

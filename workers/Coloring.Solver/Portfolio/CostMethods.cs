using Coloring.Solver.Contract;
using Coloring.Solver.Costs;
using Coloring.Solver.Costs.Annealing;
using Coloring.Solver.Costs.Techniques;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// The methods of a search for a low cost, and their shares of a thread. A new method is one more row. The shares are
/// not learned: a method has about 1 where it is the best, and a few hundredths where it only might be.
/// </summary>
internal static class CostMethods
{
    // With about this many conflicts left, a valid coloring is as likely to be out of reach as not.
    private const double DoubtfulConflicts = 20;

    // The plain search's opening takes about ten passes, which an easy problem should not wait for.
    private const int PassesBeforePlain = 20;

    public static IEnumerable<CostMethod> For(CostProblem problem)
    {
        if (Enumeration.Suits(problem))
        {
            yield return new(Enumeration.Name, context => new Enumeration(context), EnumerationShare)
            {
                RunsOnOneThread = true,
            };
        }

        yield return new(FrameSearch.Name, context => new FrameSearch(context, learnsWeights: false), TabuShare);
        if (problem.HasSeparations || problem.HasClassRules || problem.Lists.Length > 0)
        {
            yield return new(
                FrameSearch.WeightingName, context => new FrameSearch(context, learnsWeights: true), WeightingShare);
        }

        if (problem.StaysNear)
        {
            yield return new(HomewardSearch.Name, context => new HomewardSearch(context), HomewardShare);
        }

        if (CostAnnealing.Suits(problem))
        {
            yield return new(CostAnnealing.Name, context => new CostAnnealing(context), AnnealingShare);
        }

        if (problem.HasSpread)
        {
            yield return new(Refill.Name, context => new Refill(context), _ => 0.002);
        }

        yield return new(PlainColoring.Name, context => new PlainColoring(context), PlainShare)
        {
            RunsOnOneThread = true,
        };
        if (problem.ColorLimit is null && !problem.StaysNear && !problem.Model.Equitable)
        {
            yield return new(GreedyPlacement.Name, context => new GreedyPlacement(context), _ => 0.05);
        }
    }

    /// <summary>A share that halves once the search has done this much work, and goes on falling to a floor.</summary>
    private static double Fading(CostContext context, double share, long work) =>
        share * Math.Max(0.01, work / (double)(work + context.Work));

    /// <summary>
    /// From 1 where a search for a valid coloring is worth all the time, to near 0 where none is in sight.
    /// </summary>
    private static double Hope(CostContext context)
    {
        var problem = context.Problem;
        var score = context.Best.Score;
        if (problem.ColorLimit is null || score.Overload > 0 || score.Unevenness > 0)
        {
            return 1;
        }

        var conflicts = score.Conflicts / problem.MeanWeight / DoubtfulConflicts;
        return context.Best.LowerBound > problem.ColorLimit ? 0.02 : Math.Max(0.02, 1 / (1 + (conflicts * conflicts)));
    }

    private static double EnumerationShare(CostContext context) => Fading(context, 4, 100 * Effort.Millisecond);

    /// <summary>Learned weights serve only to find a valid coloring, or one with fewer colors.</summary>
    private static double WeightingShare(CostContext context)
    {
        var problem = context.Problem;
        if (context.Best.Score.IsValid)
        {
            return problem.ColorLimit is null && !problem.StaysNear ? 1 : 0;
        }

        return context.Best.LowerBound > problem.ColorLimit ? 0 : Hope(context);
    }

    /// <summary>Under separations and in packings, learned weights find valid colorings far sooner.</summary>
    private static double TabuShare(CostContext context)
    {
        var problem = context.Problem;
        var score = context.Best.Score;
        if (score.IsValid && score.Moves > 0)
        {
            return 0.1;
        }

        if (score.IsValid && problem.ColorLimit is not null)
        {
            return 0;
        }

        var isOutdone = (problem.HasSeparations || problem.Model.Sizes is not null) && WeightingShare(context) > 0;
        return Hope(context) * (isOutdone ? 0.1 : 1);
    }

    private static double HomewardShare(CostContext context) =>
        context.Best.Score is { IsValid: true, Moves: > 0 } ? 1 : 0;

    private static double AnnealingShare(CostContext context)
    {
        var score = context.Best.Score;
        if (!score.IsValid)
        {
            // The longer a valid coloring stays out of reach, the more the conflicts' weight is the result.
            return 1.5 - Hope(context) - Fading(context, 0.45, 5 * Effort.Second);
        }

        // Annealing passes over all the vertices, which does not pay while only a few have moved.
        var isLocal = context.Problem.StaysNear && !context.Problem.HasSpread;
        return isLocal ? Math.Min(1, 10.0 * score.Moves / context.Problem.VertexCount) : 1;
    }

    private static double PlainShare(CostContext context)
    {
        var score = context.Best.Score;
        var hasWaited = context.Work > PassesBeforePlain * context.Problem.PassWork;
        if (!hasWaited || (score.IsValid && (context.Problem.ColorLimit is not null || score.Moves > 0)))
        {
            return 0;
        }

        // Where only the conflicts stand between the search and a valid coloring, no method is better.
        var problem = context.Problem;
        var isPlain = !problem.HasSeparations && !problem.HasClassRules && problem.Lists.Length == 0;
        var plainShare = isPlain ? 3 * Hope(context) * Hope(context) : 0;
        return Math.Max(plainShare, Fading(context, 0.5, 200 * Effort.Millisecond));
    }
}

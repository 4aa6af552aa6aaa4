using Coloring.Solver.Contract;
using Coloring.Solver.Costs;
using Coloring.Solver.Costs.Techniques;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// The first colorings of a search for a low cost: the caller's own, mended if need be, and a greedy one.
/// </summary>
internal static class CostOpening
{
    private const string InitialName = "initial";

    public static void Play(CostContext context)
    {
        var problem = context.Problem;
        if (Array.Exists(problem.Lists, list => list.Length == 0))
        {
            context.Stop.Stop(StopReason.Completed);
            return;
        }

        if (context.Options.InitialColoring is { } initial)
        {
            context.Best.Submit(initial, InitialName);
            if (!context.Best.Score.IsValid)
            {
                Complete(context, initial, InitialName);
            }
        }

        if (problem.StaysNear && problem.Model.Equitable)
        {
            context.Best.Submit(problem.Model.StayNear!, InitialName);
        }

        Complete(context, problem.Model.StayNear ?? [], GreedyPlacement.Name);
    }

    private static void Complete(CostContext context, int[] start, string method)
    {
        // A first coloring is made whatever the limits say, unless the caller cancels on a large graph.
        var problem = context.Problem;
        var cancellation = problem.PassWork > 10 * Effort.Millisecond ? context.Stop.Cancellation : default;
        var stop = context.Best.Current.Exists
            ? context.Stop
            : new StopRules(new SearchOptions { TimeLimit = TimeSpan.MaxValue }, cancellation);
        if (problem.ColorLimit is not { } size)
        {
            if (new GreedyPlacement(context).Complete(start, stop) is { } colors)
            {
                context.Best.Submit(colors, method);
            }

            return;
        }

        var table = new CostTable(problem, problem.HasSpread ? context.StrategyBytes : 0);
        if (Frames.Choose(problem, size, start, null) is { } frame && table.Load(frame, start, stop))
        {
            context.Best.Submit(table, method);
        }
    }
}

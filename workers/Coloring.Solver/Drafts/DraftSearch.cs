using System.Collections.Concurrent;
using Coloring.Solver.Contract;
using Coloring.Solver.Greedy;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Drafts;

/// <summary>Runs a <see cref="Drafter"/>, and finishes each draft with first fit or a short run of TabuCol.</summary>
internal sealed class DraftSearch<TDrafter>(Stage stage, string name, Func<TDrafter> newDrafter) : IStrategy
    where TDrafter : Drafter
{
    private const int RepairIterationsPerVertex = 20;

    private readonly ConcurrentStack<TDrafter> _idle = stage.Context.Shared.Get(() => new ConcurrentStack<TDrafter>());
    private ILocalSearch? _repair;

    public SliceResult RunSlice(long work)
    {
        var drafter = _idle.TryPop(out var idle) && idle.Graph == stage.Graph ? idle : newDrafter();
        var (spent, goesOn) = (1L, true);
        while (goesOn && spent < work && !stage.IsOver)
        {
            goesOn = drafter.TryStep(out var stepWork);
            spent += stepWork;
            if (drafter.Draft is { } draft)
            {
                spent += Finish(draft);
            }
        }

        _idle.Push(drafter);
        return new SliceResult(spent) { Exhausted = !goesOn };
    }

    /// <summary>Returns the work done.</summary>
    private long Finish(int[] draft)
    {
        var colors = FirstFit.Complete(stage.Graph, draft);
        if (Colorings.Compact(colors) <= stage.ColorCount)
        {
            stage.Report(colors, 0, name);
            return 0;
        }

        _repair ??= Walks.TabuCol(stage.Graph, stage.ColorCount, stage.Context);
        var before = _repair.Work;
        Colorings.KeepLargestClasses(colors, stage.ColorCount);
        Colorings.FillWithFewestConflicts(stage.Graph, colors, stage.ColorCount);
        _repair.Start(colors);
        stage.Run(_repair, RepairIterationsPerVertex * colors.Length, long.MaxValue);
        stage.Report(_repair.Best, _repair.BestCost, name);
        return _repair.Work - before;
    }
}

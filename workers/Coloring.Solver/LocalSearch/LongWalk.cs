using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>A local search on its own, as a strategy: one walk from the stage's start.</summary>
internal sealed class LongWalk(Stage stage, ILocalSearch search, string method) : IStrategy
{
    private const int WorkPerReportWork = 8;

    private bool _hasStarted;
    private int? _reportedCost;
    private long _workAtReport;

    public SliceResult RunSlice(long work)
    {
        var before = search.Work;
        if (!_hasStarted)
        {
            _hasStarted = true;
            search.Start(stage.Start);
        }

        stage.Run(search, long.MaxValue, work);
        if (search.BestCost != _reportedCost && IsReportDue())
        {
            stage.Report(search.Best, search.BestCost, method);
            _reportedCost = search.BestCost;
            _workAtReport = search.Work;
        }

        return new SliceResult(search.Work - before + 1);
    }

    /// <summary>A report colors all the uncolored vertices, which on a huge graph takes longer than a slice.</summary>
    private bool IsReportDue()
    {
        var graph = stage.Graph;
        var reportWork = 2.0 * graph.EdgeCount / graph.VertexCount * search.BestCost * Effort.PerNeighbor(graph);
        return search.Work - _workAtReport >= WorkPerReportWork * reportWork
            || stage.IsOver
            || !search.Best.Contains(Colorings.Uncolored);
    }
}

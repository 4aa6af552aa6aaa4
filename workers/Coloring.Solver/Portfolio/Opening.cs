using Coloring.Solver.Bounds;
using Coloring.Solver.Greedy;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>The greedy colorings and quick bounds that a job starts with, the fastest first.</summary>
internal static class Opening
{
    private const int LargeEdgeCount = 500_000;

    public static void Play(Job job, int[]? initial)
    {
        var (graph, stop) = (job.Graph, job.Stop);
        if (initial is not null)
        {
            var repaired = (int[])initial.Clone();
            Colorings.UncolorConflicts(graph, repaired);
            Offer(job, repaired, "initial");
        }

        switch (job.Options.Algorithm)
        {
            case Algorithm.Dsatur:
                Offer(job, Dsatur.Color(graph, job.Kernels, stop), "dsatur");
                break;
            case Algorithm.Rlf:
                Offer(job, ClassByClass.Rlf(graph, job.Kernels, stop), "rlf");
                break;
            case Algorithm.Dbg or Algorithm.DbgGa:
                Offer(job, ClassByClass.Dbg(graph, job.Kernels, stop), "dbg");
                break;
            default:
                job.Incumbent.Improve(FirstFit.Color(graph), "greedy");
                break;
        }

        if (job.Options.Algorithm is Algorithm.Dsatur or Algorithm.Rlf or Algorithm.Dbg or Algorithm.DbgGa)
        {
            FindQuickClique(job);
        }
        else
        {
            PrepareSearch(job);
        }
    }

    private static void PrepareSearch(Job job)
    {
        var (graph, stop) = (job.Graph, job.Stop);
        void OfferDsatur() => OfferUnlessStopped(job, () => Dsatur.Color(graph, job.Kernels, stop), "dsatur");

        // On a large graph DSATUR takes as long as all the rest, and gains most.
        var alongside = job.Options.Threads > 1 && graph.EdgeCount >= LargeEdgeCount
            ? Task.Factory.StartNew(OfferDsatur, default, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            : null;
        if (FindQuickClique(job) is { } degeneracy)
        {
            job.Cliques = new CliqueSearch(graph, degeneracy, job.Incumbent, stop);
            SettleTwoColors(job);
            OfferUnlessStopped(job, () => degeneracy.Color(graph, stop), "smallest-last");
        }

        if (alongside is null)
        {
            OfferDsatur();
        }

        if (job.Options.Algorithm == Algorithm.Memetic)
        {
            OfferUnlessStopped(job, () => ClassByClass.Dbg(graph, job.Kernels, stop), "dbg");
        }

        alongside?.GetAwaiter().GetResult();
    }

    /// <summary>Returns the order that it used, or null if the job is over.</summary>
    private static Degeneracy? FindQuickClique(Job job)
    {
        // A small job gets the bound even after it has met its target, since that may prove it optimal.
        var stop = job.Graph.EdgeCount < LargeEdgeCount ? StopRules.Never : job.Stop;
        var isProved = job.Incumbent.ColorCount == job.Incumbent.LowerBound;
        if (isProved || Degeneracy.Of(job.Graph, stop) is not { } degeneracy)
        {
            return null;
        }

        job.Incumbent.RaiseBound(degeneracy.GreedyClique(job.Graph));
        return degeneracy;
    }

    private static void SettleTwoColors(Job job)
    {
        if (job.Incumbent.LowerBound > 2 || job.Stop.ShouldStop())
        {
            return;
        }

        if (OddCycle.TryTwoColors(job.Graph) is { } colors)
        {
            job.Incumbent.Improve(colors, "bipartite");
        }
        else
        {
            job.Refute(2);
        }
    }

    /// <summary>First fit finishes a coloring that was cut short, so that a job always has one.</summary>
    private static void Offer(Job job, int[] colors, string method) =>
        job.Incumbent.Improve(FirstFit.Complete(job.Graph, colors), method);

    private static void OfferUnlessStopped(Job job, Func<int[]> color, string method)
    {
        if (!job.Stop.ShouldStop() && color() is var colors && !colors.Contains(Colorings.Uncolored))
        {
            job.Incumbent.Improve(colors, method);
        }
    }
}

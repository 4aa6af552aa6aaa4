using Coloring.Solver.Bounds;
using Coloring.Solver.Greedy;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>The greedy colorings and quick bounds that a job starts with, the fastest first.</summary>
internal static class Opening
{
    public static void Play(Job job, int[]? initial)
    {
        var (graph, stop, incumbent) = (job.Graph, job.Stop, job.Incumbent);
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
                Offer(job, Colorings.Blank(graph.VertexCount), "greedy");
                break;
        }

        // Even a job that has met its target gets the cheap bound, which may show that it is optimal.
        var boundStop = graph.EdgeCount < 100_000 ? StopRules.Never : stop;
        if (incumbent.ColorCount == incumbent.LowerBound || Degeneracy.Of(graph, boundStop) is not { } degeneracy)
        {
            return;
        }

        incumbent.RaiseBound(degeneracy.GreedyClique(graph));
        if (job.Options.Algorithm is Algorithm.Dsatur or Algorithm.Rlf or Algorithm.Dbg or Algorithm.DbgGa)
        {
            return;
        }

        job.Cliques = new CliqueSearch(graph, degeneracy, incumbent, stop);
        SettleTwoColors(job);
        OfferUnlessStopped(job, () => degeneracy.Color(graph, stop), "smallest-last");
        OfferUnlessStopped(job, () => Dsatur.Color(graph, job.Kernels, stop), "dsatur");
        if (job.Options.Algorithm == Algorithm.Memetic)
        {
            OfferUnlessStopped(job, () => ClassByClass.Dbg(graph, job.Kernels, stop), "dbg");
        }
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

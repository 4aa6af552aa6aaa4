using Coloring.Cli.Input;
using Coloring.Cli.Usage;
using Coloring.Gateway;
using Coloring.Gateway.Pool;
using Coloring.V1;
using Coloring.Worker;

namespace Coloring.Cli.Solving;

/// <summary>Solves in this process, with the gateway's and the worker's own code and no port between them.</summary>
internal static class EmbeddedSolve
{
    public static async IAsyncEnumerable<Event> RunAsync(
        Invocation run, GraphInput input, SolveOptions options, Constraints constraints)
    {
        var graph = await input.ReadAsync();
        await using var pool = WorkerPool.InProcess(new SearchService(new WorkerOptions()));
        var events = EmbeddedGateway.SolveAsync(graph, options, constraints, pool, input.Limits, run.Interrupted);
        await foreach (var next in events)
        {
            if (next.Progress is { State: JobState.Queued } waiting)
            {
                // This job has the worker to itself, so it waits for nothing else.
                waiting.WaitingFor = "the solver to load the graph";
            }

            yield return next;
        }
    }
}

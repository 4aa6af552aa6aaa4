using Coloring.Cli.Output;
using Coloring.Cli.Usage;
using Coloring.Client;
using Coloring.Graphs;
using Coloring.V1;

namespace Coloring.Cli.Jobs;

internal static class JobOutput
{
    /// <summary>Gives an output what it needs of a stored job's graph, whose file may be elsewhere.</summary>
    public static async Task PrepareAsync(Invocation run, ColoringClient client, Job job, ColoringOutput output)
    {
        output.ColorsEdges = job.Kind == ColoringKind.Edge;
        if (output.NeedsEdges)
        {
            var edges = await client.DownloadGraphAsync(job.JobId, run.Interrupted);
            output.Edges = InputGraph.FromEndpoints(edges.VertexCount, [.. edges.Endpoints]);
        }
    }
}

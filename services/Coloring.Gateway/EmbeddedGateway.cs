using System.Runtime.CompilerServices;
using Coloring.Gateway.Api;
using Coloring.Gateway.Jobs;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Telemetry;
using Coloring.Graphs;
using Coloring.V1;

namespace Coloring.Gateway;

/// <summary>
/// The gateway's own code for use inside another process: no port, no file, and no copy of the graph.
/// </summary>
internal static class EmbeddedGateway
{
    /// <summary>Solve's events, never in chunks, and with no cap on the time limit.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">How to search.</param>
    /// <param name="constraints">What the coloring must satisfy.</param>
    /// <param name="pool">Where to search.</param>
    /// <param name="limits">How large a transform may grow.</param>
    /// <param name="stop">
    /// Ends the search, which <c>finished</c> still follows. Before <c>accepted</c> it may throw.
    /// </param>
    /// <exception cref="Grpc.Core.RpcException">
    /// The request is bad; or, after <c>finished</c>, the search failed.
    /// </exception>
    public static async IAsyncEnumerable<Event> SolveAsync(
        InputGraph graph,
        SolveOptions? options,
        Constraints? constraints,
        ISearchPool pool,
        GraphLimits? limits = null,
        [EnumeratorCancellation] CancellationToken stop = default)
    {
        options = OptionsValidator.Resolve(options, maxTimeLimit: null);
        var assignment = await Assignment.CreateAsync(
            graph, options, constraints, limits ?? GraphLimits.Default, WorkGuard.Until(stop));
        using var metrics = new GatewayMetrics();
        var job = new TransientJob(assignment, pool, metrics, TimeProvider.System);
        using var stopping = stop.Register(() => job.Stop(StopReason.Canceled));
        await foreach (var next in job.RunAsync(CancellationToken.None))
        {
            yield return next.AsRequested(options);
        }
    }

    /// <inheritdoc cref="ProblemMapping.Verify"/>
    public static VerifyColoringResponse Verify(InputGraph graph, int[] colors, Constraints? constraints) =>
        ProblemMapping.Verify(graph, colors, constraints);
}

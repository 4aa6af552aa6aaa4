using Coloring.Cli.Input;
using Coloring.Cli.Remote;
using Coloring.Cli.Usage;
using Coloring.Client;
using Coloring.V1;

namespace Coloring.Cli.Solving;

/// <summary>Solves on a gateway.</summary>
internal static class RemoteSolve
{
    private static readonly TimeSpan ResultPatience = TimeSpan.FromSeconds(2);

    public static async IAsyncEnumerable<Event> RunAsync(
        Invocation run, ServerFlags server, GraphInput input, SolveOptions options, Constraints constraints)
    {
        using var client = server.Connect(run);
        using var hangUp = new CancellationTokenSource();
        string? jobId = null;
        await using var onInterrupt = run.Interrupted.Register(() => _ = StopAsync(client, jobId, hangUp));
        await foreach (var next in client.SolveAsync(input.ToSource(), options, constraints, hangUp.Token))
        {
            jobId = next.JobId;
            yield return next;
        }
    }

    // Hanging up would stop the search too, but only the gateway has the fewest conflicts of a fixed number of colors.
    private static async Task StopAsync(ColoringClient client, string? jobId, CancellationTokenSource hangUp)
    {
        hangUp.CancelAfter(jobId is null ? TimeSpan.Zero : ResultPatience);
        try
        {
            if (jobId is not null)
            {
                await client.CancelJobAsync(jobId, hangUp.Token);
            }
        }
        catch (ColoringException)
        {
            await hangUp.CancelAsync();
        }
    }
}

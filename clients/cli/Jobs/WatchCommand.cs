using System.CommandLine;
using Coloring.Cli.Following;
using Coloring.Cli.Output;
using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;
using Coloring.Client;

namespace Coloring.Cli.Jobs;

internal sealed class WatchCommand : OneJobCommand
{
    private readonly OutputFlags _output = OutputFlags.ForEvents();

    private readonly Option<TimeSpan?> _reconnectTimeout =
        Flags.Time("--reconnect-timeout", "How long to keep trying a gateway that was lost. Default: 1h.");

    public WatchCommand()
        : base("watch", "Show a job's events from its first, until it ends.") =>
        Add(_output.Group, Server.Group with { Flags = [.. Server.Group.Flags, _reconnectTimeout] });

    public override async Task<ExitCode> RunAsync(Invocation run)
    {
        var output = _output.Open(run);
        using var client = Server.Connect(run, new ColoringClientOptions
        {
            ReconnectTimeout = run.Get(_reconnectTimeout) ?? TimeSpan.FromHours(1),
            OnReconnecting = cause => run.Screen.Warn($"{cause.Message} Reconnecting."),
        });
        var job = await client.GetJobAsync(run.Get(JobId), run.Interrupted);
        if (output is not null)
        {
            await JobOutput.PrepareAsync(run, client, job, output);
        }

        try
        {
            var follower = new JobFollower(run, job.Options ?? new(), _output.Json(run), output) { IsDurable = true };
            return await follower.FollowAsync(client.WatchJobAsync(job.JobId, 0, run.Interrupted));
        }
        catch (OperationCanceledException)
        {
            run.Screen.Remark($"The job goes on. To end it: coloring jobs cancel {job.JobId}", Tone.Faint);
            throw;
        }
    }
}

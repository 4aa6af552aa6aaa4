using Coloring.Cli.Usage;

namespace Coloring.Cli.Jobs;

internal sealed class DeleteCommand : OneJobCommand
{
    public DeleteCommand()
        : base("delete", "Remove a job that has ended, with its coloring.") => Add(Server.Group);

    public override async Task<ExitCode> RunAsync(Invocation run)
    {
        using var client = Server.Connect(run);
        await client.DeleteJobAsync(run.Get(JobId), run.Interrupted);
        return ExitCode.Success;
    }
}

using System.CommandLine;
using Coloring.Cli.Remote;
using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;

namespace Coloring.Cli.Jobs;

internal sealed class ListCommand : Subcommand
{
    private readonly ServerFlags _server = ServerFlags.ForJobs();
    private readonly Option<int?> _limit = Flags.Number("--limit", "N", "Show only the newest N. Default: all.");
    private readonly Option<bool> _json = Flags.Switch("--json", "Print each job as a line of JSON.");

    public ListCommand()
        : base("list", "List your jobs, newest first.") => Add(new("Results", [_limit, _json]), _server.Group);

    public override async Task<ExitCode> RunAsync(Invocation run)
    {
        using var client = _server.Connect(run);
        var count = 0;
        await foreach (var job in client.ListJobsAsync(run.Interrupted).Take(run.Get(_limit) ?? int.MaxValue))
        {
            if (run.Get(_json))
            {
                run.Screen.PrintJson(job);
                continue;
            }

            if (count++ == 0)
            {
                run.Screen.Print(JobText.Header(job.JobId.Length), Tone.Strong);
            }

            run.Screen.Print(JobText.Row(job));
        }

        if (count == 0 && !run.Get(_json))
        {
            run.Screen.Remark("No jobs.");
        }

        return ExitCode.Success;
    }
}

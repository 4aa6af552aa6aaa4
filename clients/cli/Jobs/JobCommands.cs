using System.CommandLine;
using Coloring.Cli.Remote;
using Coloring.Cli.Usage;

namespace Coloring.Cli.Jobs;

internal static class JobCommands
{
    public static Command Create() => new DocumentedCommand("jobs", "Manage jobs that outlive the connection.")
    {
        Subcommands =
        {
            new SubmitCommand(),
            new ListCommand(),
            new GetCommand(),
            new WatchCommand(),
            new CancelCommand(),
            new DeleteCommand(),
        },
        Examples =
        [
            "id=$(coloring jobs submit graph.col --time-limit 1h)",
            "coloring jobs watch $id --output colors.csv",
        ],
    };
}

/// <summary>A command about one stored job.</summary>
internal abstract class OneJobCommand : Subcommand
{
    protected OneJobCommand(string name, string description)
        : base(name, description) => Arguments.Add(JobId);

    protected Argument<string> JobId { get; } = Flags.Name("ID", "The id that 'jobs submit' printed.");

    protected ServerFlags Server { get; } = ServerFlags.ForJobs();
}

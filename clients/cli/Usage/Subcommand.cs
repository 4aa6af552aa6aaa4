using System.CommandLine;

namespace Coloring.Cli.Usage;

/// <summary>Flags that help shows under one heading.</summary>
internal sealed record FlagGroup(string Heading, IEnumerable<Option> Flags);

/// <summary>A command with what its help shows beyond names and descriptions.</summary>
internal class DocumentedCommand(string name, string description) : Command(name, description)
{
    public List<FlagGroup> Groups { get; } = [];

    /// <summary>Command lines for the end of its help.</summary>
    public IReadOnlyList<string> Examples { get; init; } = [];

    protected void Add(params IEnumerable<FlagGroup> groups)
    {
        foreach (var group in groups)
        {
            Groups.Add(group);
            foreach (var flag in group.Flags)
            {
                Options.Add(flag);
            }
        }
    }
}

/// <summary>A command that does work, as against one that only groups others.</summary>
internal abstract class Subcommand(string name, string description) : DocumentedCommand(name, description)
{
    public abstract Task<ExitCode> RunAsync(Invocation run);
}

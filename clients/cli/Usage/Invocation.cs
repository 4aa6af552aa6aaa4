using System.CommandLine;
using Coloring.Cli.Terminal;

namespace Coloring.Cli.Usage;

/// <summary>One run of a command: what was typed, where to report, and the signal to stop.</summary>
internal sealed record Invocation(ParseResult Arguments, Screen Screen, CancellationToken Interrupted)
{
    public T? Get<T>(Option<T> flag) => Arguments.GetValue(flag);

    public T Get<T>(Argument<T> argument) => Arguments.GetRequiredValue(argument);
}

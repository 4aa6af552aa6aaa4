namespace Coloring.Cli.Usage;

/// <summary>A mistake in the command line, or in a file that it names. The message is the whole report.</summary>
internal sealed class UsageException(string message) : Exception(message);

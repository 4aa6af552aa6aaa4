using System.CommandLine;
using Coloring.Cli.Terminal;

namespace Coloring.Cli.Usage;

/// <summary>A command's help. The parser's own puts forty flags in one list, and has no place for examples.</summary>
internal static class HelpPage
{
    private const int Width = 100;
    private const int NarrowestWidth = 60;

    /// <summary>What is typed to reach a command, such as "coloring jobs watch".</summary>
    public static string PathOf(Command command) =>
        command.Parents.FirstOrDefault() is Command parent ? $"{PathOf(parent)} {command.Name}" : command.Name;

    public static void Print(Screen screen, DocumentedCommand command)
    {
        var operands = command.Subcommands.Count > 0 ? ["COMMAND"] : command.Arguments.Select(each => each.Name);
        screen.Print(command.Description ?? "");
        screen.Print("");
        screen.Print($"Usage: {string.Join(' ', [PathOf(command), .. operands])} [flags]");

        List<(string Heading, List<(string Term, string? Text)> Rows)> sections =
        [
            ("Commands", [.. command.Subcommands.Select(child => (child.Name, child.Description))]),
            ("Arguments", [.. command.Arguments.Select(argument => (argument.Name, argument.Description))]),
            .. command.Groups.Select(group => (group.Heading, group.Flags.Select(RowOf).ToList())),
        ];
        var indent = sections.SelectMany(section => section.Rows).Max(row => row.Term.Length) + 4;
        foreach (var (heading, rows) in sections.Where(section => section.Rows.Count > 0))
        {
            PrintSection(screen, heading, rows.SelectMany(row => Wrap($"  {row.Term}", row.Text ?? "", indent)));
        }

        if (command.Examples.Count > 0)
        {
            PrintSection(screen, "Examples", command.Examples.Select(example => $"  {example}"));
        }
    }

    private static (string, string?) RowOf(Option flag) =>
        ($"{string.Join(", ", [.. flag.Aliases, flag.Name])} {flag.HelpName}".TrimEnd(), flag.Description);

    private static void PrintSection(Screen screen, string heading, IEnumerable<string> lines)
    {
        screen.Print("");
        screen.Print($"{heading}:", Tone.Strong);
        foreach (var line in lines)
        {
            screen.Print(line);
        }
    }

    private static IEnumerable<string> Wrap(string term, string text, int indent)
    {
        var width = Console.IsOutputRedirected ? Width : Math.Clamp(Console.WindowWidth, NarrowestWidth, Width);
        var line = term.PadRight(indent - 1);
        foreach (var word in text.Split(' '))
        {
            if (line.Length + word.Length >= width && line.Length >= indent)
            {
                yield return line;
                line = new(' ', indent - 1);
            }

            line += $" {word}";
        }

        yield return line;
    }
}

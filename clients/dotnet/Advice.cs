using System.Text.RegularExpressions;

namespace Coloring.Client;

/// <summary>Words the gateway's advice in this client's terms: a property, where the command has a flag.</summary>
internal static partial class Advice
{
    private const string Quoted = """
        "(?:[^"\\]|\\.)*"
        """;

    /// <summary>Rewrites the command's flags in a message. Quoted text is the user's own, and stays as it is.</summary>
    public static string Respell(string message) => TextOrFlag().Replace(message, match =>
    {
        var separator = match.Groups["more"].Success ? ", " : "";
        return (match.Groups["switch"].Value, match.Groups["flag"].Value) switch
        {
            ("header", _) => "GraphFile.Header = true",
            ("no-header", _) => "GraphFile.Header = false",
            ("columns", _) => "GraphFile.MatrixColumns = true",
            ("edges", _) => "Constraints.Kind = ColoringKind.Edge",
            ([_, ..] name, _) => $"Constraints.{PascalCase(name)}",
            (_, "") => match.Value,
            (_, var flag) => PropertyOf(flag) + Assignment(flag, match.Groups["value"].Value),
        } + separator;
    });

    /// <summary>Reads an error's cures, which are written as URL queries.</summary>
    public static IReadOnlyList<IReadOnlyDictionary<string, string?>> ReadCures(
        IDictionary<string, string> metadata) =>
    [
        .. metadata.Where(entry => entry.Key.StartsWith("cure_", StringComparison.Ordinal))
            .OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => entry.Value.Split('&').Select(option => option.Split('=', 2)).ToDictionary(
                option => PascalCase(option[0]),
                option => option is [_, var value] ? Uri.UnescapeDataString(value) : null)),
    ];

    private static string PropertyOf(string flag) => flag switch
    {
        "graph" => "GraphFile.GraphNumber",
        "pins" or "allowed" => $"Constraints.{PascalCase(flag)}",
        "colors" => "SolveOptions.Colors",
        _ => $"GraphFile.{PascalCase(flag)}",
    };

    private static string Assignment(string flag, string value) => value switch
    {
        "" => "",
        ['"', ..] => $" = {value}",
        _ when flag is "graph" or "colors" => $" = {value}",
        ['\'', .. var inner, '\''] => $" = \"{inner.Replace(@"'\''", "'").Replace("\"", "\\\"")}\"",
        _ => $" = \"{value}\"",
    };

    private static string PascalCase(string name) =>
        string.Concat(name.Split(['-', '_'], StringSplitOptions.RemoveEmptyEntries)
            .Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    [GeneratedRegex(
        $$"""
        {{Quoted}}
        | (?<![\w-]) --
          ( (?<switch>header|no-header|columns|edges|balanced|weights|spread|separations|capacity|sizes|equitable
              |stay-near) (?![\w-])
          | (?<flag>graph|format|encoding|layout|sheet|name-attribute|[a-z]+-column|pins|allowed|colors) (?![\w-])
            ( \  (?!(is|are|and|or|if|for|needs|counts)\ |--)
              (?<value>{{Quoted}}|'[^']*'(\\''[^']*')*|[\w+-]+([.,][\w+-]+)*) )? )
          (?<more>\ (?=--))?
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex TextOrFlag();
}

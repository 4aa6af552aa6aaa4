namespace Coloring.Operations.Tests;

/// <summary>docs/operations.md, for the tests that keep it true.</summary>
internal static class OperationsPage
{
    public static string Text { get; } = File.ReadAllText(Repository.PathOf("docs/operations.md"));

    /// <summary>The cells of the table rows between a heading and the next, without their backticks.</summary>
    public static IEnumerable<string[]> Rows(string heading) => Text.Split('\n')
        .SkipWhile(line => line != heading).Skip(1)
        .TakeWhile(line => !line.StartsWith('#'))
        .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
        .Select(
            line => line.Replace("`", "", StringComparison.Ordinal).Split('|', StringSplitOptions.TrimEntries)[1..^1]);
}

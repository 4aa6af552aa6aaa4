namespace Coloring.Graphs.Colorings;

/// <summary>
/// Keeps a spreadsheet from running a name as a formula, by an apostrophe that reading takes off again.
/// </summary>
internal static class SpreadsheetText
{
    public static string Guard(string name) => NeedsGuard(name) ? "'" + name : name;

    public static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var name] && NeedsGuard(name) ? name : cell;

    // A name that looks guarded is guarded again, so that reading is never in doubt.
    private static bool NeedsGuard(ReadOnlySpan<char> name)
    {
        var bare = name.TrimStart('\'');
        return bare is ['\t' or '\r' or '\n', ..]
            || (bare.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
                && !WholeNumber.TryParse(bare, out _));
    }
}

using System.Buffers;
using Coloring.Graphs.Input;

namespace Coloring.Graphs.Tables;

/// <summary>The ways that people tick a cell of a matrix or a grid, or say that it has no value.</summary>
internal static class Marks
{
    private static readonly HashSet<string> Ticks = new(
        ["1", "1.0", "1,0", "x", "×", "true", "t", "yes", "y", "*", "✓", "✔", "√", "●", "•", "wahr", "ja", "oui"],
        StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Blanks = new(
        ["0", "0.0", "0,0", "false", "f", "no", "n", "falsch", "faux", "nein", "non"],
        StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> Gaps = new(
        ["", "-", "--", "–", "—", ".", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None"],
        StringComparer.OrdinalIgnoreCase);

    private static readonly SearchValues<byte> OfZero = SearchValues.Create("0.,+-eE"u8);

    public static bool IsTick(ReadOnlySpan<char> cell) => Ticks.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);

    /// <summary>Whether a cell is empty, or is a word for that.</summary>
    public static bool IsGap(ReadOnlySpan<char> cell) => Gaps.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell);

    /// <summary>Whether a cell says yes, no or nothing.</summary>
    public static bool IsMark(string cell) => IsTick(cell) || IsGap(cell) || Blanks.Contains(cell);

    /// <summary>A cell's number, with 1 for a tick and 0 for a no or a gap. Null for any other text.</summary>
    public static double? Value(ReadOnlySpan<char> cell) => cell switch
    {
        "" or "0" => 0,
        _ when IsTick(cell) => 1,
        _ when IsGap(cell) || Blanks.GetAlternateLookup<ReadOnlySpan<char>>().Contains(cell) => 0,
        _ => CellText.Number(cell),
    };

    /// <summary>Whether a number is written with zeros alone, such as 0 or -0.00e+00.</summary>
    public static bool IsZero(ReadOnlySpan<byte> number) => number is [(byte)'0' or (byte)'-' or (byte)'.', ..]
        && number.Contains((byte)'0') && !number.ContainsAnyExcept(OfZero);
}

using Coloring.Graphs.Input;

namespace Coloring.Graphs.Tables;

/// <summary>A row of a <see cref="TableSample"/>.</summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Cells">Its cells, up to the last that is not empty.</param>
/// <param name="IsSplit">Whether it has a separator.</param>
internal sealed record SampleRow(long Line, string[] Cells, bool IsSplit)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    public long NextLine => Line + 1 + Cells.Sum(cell => cell.ReplaceLineEndings("\n").Count('\n'));

    public string Quoted => Wording.Quote(string.Join(", ", Cells.Where(cell => cell.Length > 0)));

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>A table's separator and first rows, from which its layout is worked out before it is read.</summary>
internal sealed class TableSample
{
    /// <summary>How many rows of titles may stand above a table.</summary>
    public const int MostTitleRows = 10;

    private const int MostRows = 200;

    public TableSample(LineReader lines, GraphLimits limits)
    {
        var preview = lines.Preview();
        Separator = ReadSeparatorLine(preview) ?? Separators.Detect(lines.Head);
        SkipComments(preview);
        FirstLine = preview.LineNumber + 1;
        using var rows = RowReader.Open(preview, Separator, limits);
        try
        {
            while (Rows.Count < MostRows && rows.Read())
            {
                Rows.Add(new SampleRow(rows.Line, rows.ToArray(), rows.Count > 1));
            }

            IsWhole = lines.HeadIsWhole && Rows.Count < MostRows;
        }
        catch (GraphInputException) when (!lines.HeadIsWhole && Rows.Count > 0)
        {
            // The preview may end inside a quoted cell. A real fault is met again when the table is read.
        }
    }

    public char Separator { get; }

    /// <summary>The line after the comments at the top.</summary>
    public long FirstLine { get; }

    /// <summary>Whether <see cref="Rows"/> are all that the table has.</summary>
    public bool IsWhole { get; }

    public List<SampleRow> Rows { get; } = [];

    /// <summary>Moves a reader on, so that the next line it reads is <paramref name="line"/>.</summary>
    public static void SkipTo(LineReader lines, long line)
    {
        while (lines.LineNumber < line - 1 && lines.TryRead(out _))
        {
        }
    }

    /// <summary>Excel's way to name the separator: a first line such as <c>sep=;</c>.</summary>
    private static char? ReadSeparatorLine(LineReader preview)
    {
        if (!preview.TryRead(out var line))
        {
            return null;
        }

        if (line.Trim("\" "u8) is [.. var key, var separator] && Words.Is(key, "sep="u8) && "\t;,|:"u8.Contains(separator))
        {
            return (char)separator;
        }

        preview.Unread();
        return null;
    }

    private static void SkipComments(LineReader preview)
    {
        while (preview.TryRead(out var line))
        {
            if (new Words(line).Next() is not ([] or [(byte)'#' or (byte)'%']))
            {
                preview.Unread();
                return;
            }
        }
    }
}

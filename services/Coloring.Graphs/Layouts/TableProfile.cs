using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Layouts;

/// <summary>A table's first rows of data, column by column.</summary>
internal sealed class TableProfile
{
    /// <summary>Columns are compared two by two, so only this many of the first are.</summary>
    public const int MostCompared = 32;

    private readonly Column[] _columns;

    public TableProfile(Table table, Heading heading)
    {
        Header = heading.Header?.Cells ?? [];
        Rows = table.Rows.FindAll(
            row => row.Line >= heading.DataLine && !row.Cells.SequenceEqual(Header) && !IsTotal(row));
        IsWhole = table.IsWhole;
        HasLabels = table.HasLabels;
        Width = Rows.Select(row => row.Cells.Length).Append(Header.Length).Max();
        _columns = [.. Enumerable.Range(0, Width).Select(index => new Column(index, HeaderOf(index), Rows))];
    }

    public string[] Header { get; }

    public bool HasHeader => Header.Length > 0;

    /// <summary>Whether the header gives the numbers of vertices and edges, and so names no column.</summary>
    public bool HeaderIsCounts { get; init; }

    public List<SampleRow> Rows { get; }

    /// <inheritdoc cref="Table.IsWhole"/>
    public bool IsWhole { get; }

    /// <inheritdoc cref="Table.HasLabels"/>
    public bool HasLabels { get; }

    public int Width { get; }

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>The columns that could name vertices or groups. Of very many, the first and the likeliest.</summary>
    public List<Column> Usable => field ??=
    [
        .. _columns.Take(MostCompared)
            .Union(_columns.Where(column => column.Words.Purpose != ColumnPurpose.Unused).Take(MostCompared))
            .Union(_columns.Where(column => column.Header != "" && !column.IsMarks).Take(MostCompared))
            .Where(column => column.Names.Count > 0 && !column.IsAmount).OrderBy(column => column.Index),
    ];

    public bool IsRagged => Rows.Exists(row => row.Width != Rows[0].Width);

    public Column this[int index] => index < Width ? _columns[index] : new Column(index, "", Rows);

    public static bool IsTotal(SampleRow row) => IsTotal(row.Cells.FirstOrDefault(cell => cell != ""));

    public static bool IsTotal(ReadOnlySpan<char> cell) => cell.Length < 16
        && CellText.Key(cell.ToString()) is "total" or "totals" or "sum" or "grandtotal" or "summe";

    /// <summary>Columns for a message: by their headers, or else by their numbers.</summary>
    public string Describe(int[] columns, int most = 4)
    {
        string One(int index) =>
            HeaderIsCounts || this[index].Header is "" ? $"column {index + 1}" : Wording.Quote(this[index].Header);

        return columns.Length > most && columns[^1] - columns[0] == columns.Length - 1
            ? $"{One(columns[0])} to {One(columns[^1])}"
            : string.Join(", ", columns.Take(most).Select(One))
                + (columns.Length > most ? $" and {columns.Length - most:N0} more" : "");
    }

    /// <summary>Columns as an option's value: by their headers where those are unmistakable.</summary>
    public string Spell(ColumnSet set)
    {
        bool IsUnmistakable(string name) => name is [var first, ..] and { Length: <= 40 } && char.IsLetter(first)
            && !name.AsSpan().ContainsAny(",+") && TerminalText.Escape(name) == name
            && Header.Count(other => other == name) == 1;

        if (!set.IsSeveral)
        {
            return string.Join('+', set.Columns.Select(
                index => IsUnmistakable(this[index].Header) ? this[index].Header : $"{index + 1}"));
        }

        // Within a run of neighboring columns, a column's number less its place in the set stays the same.
        var runs = set.Columns.Index().GroupBy(column => column.Item - column.Index, column => column.Item + 1)
            .ToList();
        return string.Join(',', runs.Select(run => (set.RunsOn && run == runs[^1], run.Count()) switch
        {
            (true, _) => $"{run.First()}-",
            (_, 1) => $"{run.First()}",
            _ => $"{run.First()}-{run.Last()}",
        }));
    }

    // pandas gives such a name to a column that had none.
    private string HeaderOf(int index) =>
        index < Header.Length && !Header[index].StartsWith("Unnamed: ", StringComparison.Ordinal) ? Header[index] : "";
}

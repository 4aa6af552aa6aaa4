using Coloring.Graphs.Input;
using Coloring.Graphs.Layouts;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Colorings;

/// <summary>
/// Reads a table that gives colors to a graph's vertices or edges: first their names, then the colors. Titles and a
/// header are skipped, and a header may put its columns in any order. A row a class is read as a row a member.
/// </summary>
internal sealed class VertexRows : IDisposable
{
    private static readonly string[] VertexKeys = ["vertex", "node", "name", "id"];

    private readonly VertexNames _names;
    private readonly Workbook? _workbook;
    private readonly int[] _nameColumns;
    private readonly int[] _colorColumns;
    private readonly bool _runsOn = true;
    private readonly bool _isByClass;

    /// <param name="file">The file, of whose sheets the first is read.</param>
    /// <param name="lines">Its text.</param>
    /// <param name="names">The graph's vertices.</param>
    /// <param name="limits">The limits.</param>
    /// <param name="nameCount">The vertices that each row names: 1, or 2 for an edge.</param>
    /// <param name="findColumns">Finds by a header the columns that follow the names. Null: those of colors.</param>
    public VertexRows(
        InputFile file,
        LineReader lines,
        VertexNames names,
        GraphLimits limits,
        int nameCount = 1,
        Func<SampleRow, int[], (int[] Columns, bool RunsOn)>? findColumns = null)
    {
        _workbook = file.Workbook is null ? null : new Workbook(file.Workbook, limits, CancellationToken.None);
        var table = _workbook?.Open(_workbook.Choose(_workbook.SheetsWithTables is [var first, ..] ? first : null))
            ?? new Table(lines, limits);
        _names = names;
        _nameColumns = [.. Enumerable.Range(0, nameCount)];
        _colorColumns = [nameCount];
        HasNames = table.Rows.Count == 0 || table.Rows.Exists(row => row.IsSplit && row.Cells.Any(CellText.IsNumber));

        var above = table.Rows.Take(Table.MostTitleRows).TakeWhile(IsAboveData).ToList();
        var rows = table.Rows[above.Count..];
        if (above is [.., { Cells: [var color, var members] }] && ColorColumns.IsColor(color)
            && CellText.Key(members) == "members")
        {
            _isByClass = nameCount == 1 ? true : throw new GraphInputException("Classes of edges cannot be read back.");
            _colorColumns = [0];
            _runsOn = false;
        }
        else if (above is [.., var header] && header.Filled > nameCount
            && (table.Separator != RowReader.Spaces || rows is [] || header.Width <= rows.Max(row => row.Width))
            && (HasNames || header.Cells.Any(ColorColumns.IsColor)))
        {
            _nameColumns = FindNames(header, rows, nameCount);
            (_colorColumns, _runsOn) = (findColumns ?? ColorColumns.Find)(header, _nameColumns);
            HasNames = true;
        }

        Row = table.Open(above is [.., var last] ? last.NextLine : table.FirstLine);
    }

    public RowReader Row { get; }

    /// <summary>Whether rows have more than one cell, and so are not bare colors.</summary>
    public bool HasNames { get; }

    /// <summary>The row's columns that hold colors. There is at least one.</summary>
    public IEnumerable<int> ColumnsOfColors => _runsOn
        ? _colorColumns.Concat(Enumerable.Range(_colorColumns[^1] + 1, Math.Max(Row.Width - _colorColumns[^1] - 1, 0)))
        : _colorColumns;

    /// <summary>The text of a file in any encoding, plain or packed.</summary>
    public static LineReader TextOf(InputFile file, GraphLimits limits) =>
        new(TextEncodings.ToUtf8(file.Content, null, []), limits);

    public bool Read()
    {
        if (!_isByClass)
        {
            return Row.Read();
        }

        while (++_nameColumns[0] >= Row.Width)
        {
            _nameColumns[0] = 0;
            if (!Row.Read())
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The row's name, if it is of no vertex.</summary>
    public string? Stranger() => TryFind(Row.Exact(_nameColumns[0]), out _) ? null : $"{Row.Exact(_nameColumns[0])}";

    /// <summary>The vertex that the row names; for an edge, its first or second.</summary>
    public int Vertex(int which = 0)
    {
        var cell = Row.Exact(_nameColumns[which]);
        return TryFind(cell, out var vertex)
            ? vertex
            : throw Row.Error($"the graph has no vertex {Wording.Quote(cell)}.");
    }

    /// <summary>Reads a color from the row's text.</summary>
    public int Color(ReadOnlySpan<char> text) => ColorSlots.ParseColor(text, Row.Line);

    /// <summary>The row's first color.</summary>
    public int Color() => Color(Row[_colorColumns[0]]);

    public void Dispose()
    {
        Row.Dispose();
        _workbook?.Dispose();
    }

    /// <summary>The columns that the header calls vertices, or else the first whose cells are.</summary>
    private int[] FindNames(SampleRow header, List<SampleRow> rows, int nameCount)
    {
        if (nameCount == 2 && ColumnNames.FindEndpoints(header.Cells) is var (source, target))
        {
            return [source, target];
        }

        return
        [
            .. Enumerable.Range(0, header.Cells.Length)
                .OrderBy(column => ColorColumns.IsColor(header[column]))
                .ThenByDescending(column => rows.Exists(row => TryFind(row[column], out _)))
                .ThenByDescending(column => nameCount == 1 && VertexKeys.Contains(CellText.Key(header[column])))
                .ThenBy(column => header[column] == "" || ColorColumns.CouldBeColor(header[column]))
                .Take(nameCount),
        ];
    }

    private bool IsAboveData(SampleRow row) => row.Cells.Any(ColorColumns.IsColor)
        ? !row.Cells.Any(CellText.IsNumber)
        : !row.Cells.Any(cell => cell is [>= '0' and <= '9' or '-', ..] && !cell.Any(char.IsLetter))
            && !TryFind(row[0], out _);

    private bool TryFind(ReadOnlySpan<char> cell, out int vertex) =>
        (_workbook is not null && _names.TryFind(cell, out vertex))
        || _names.TryFind(SpreadsheetText.Unguard(cell), out vertex)
        || _names.TryFind(cell, out vertex)
        || _names.TryFind(SpreadsheetText.Unguard(CellText.Trim(cell)), out vertex);
}

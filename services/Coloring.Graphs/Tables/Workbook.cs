using System.Globalization;
using System.Text;
using Coloring.Graphs.Input;
using ExcelDataReader;

namespace Coloring.Graphs.Tables;

/// <summary>An .xlsx workbook's sheets as tables. <see cref="InputFile"/> has checked and metered its parts.</summary>
internal sealed class Workbook : IDisposable
{
    // One cell in a far corner makes a sheet this large, and every empty cell takes time.
    private const long MostCells = 1 << 28;
    private const int MostSheets = 1000;
    private const int RowsToFindTable = 100;

    private readonly IExcelDataReader _reader;
    private readonly GraphLimits _limits;
    private readonly CancellationToken _cancellation;
    private readonly List<string> _withTables = [];

    public Workbook(Stream archive, GraphLimits limits, CancellationToken cancellation)
    {
        _limits = limits;
        _cancellation = cancellation;

        // The library asks for Windows-1252 before it looks at the file.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        archive.Position = 0;
        _reader = Guarded(
            () => ExcelReaderFactory.CreateOpenXmlReader(new GuardedStream(archive), new() { LeaveOpen = true }));
        for (var hasSheet = _reader.ResultsCount > 0; hasSheet; hasSheet = Guarded(_reader.NextResult))
        {
            Sheets.Add(Sheets.Count < MostSheets ? _reader.Name ?? "" : throw Unreadable(null));
            if (_reader.VisibleState is null or "visible" && HoldsTable())
            {
                _withTables.Add(Sheets[^1]);
            }
        }
    }

    public List<string> Sheets { get; } = [];

    /// <summary>The visible sheets that hold more than notes.</summary>
    public IReadOnlyList<string> SheetsWithTables => _withTables;

    public static Cure CureFor(string sheet) => new("sheet", sheet) { Effect = $"the sheet {Wording.Quote(sheet)}" };

    /// <summary>The sheet with a name or number, or else the only one that holds a table.</summary>
    /// <exception cref="GraphInputException">There is no such sheet, or there are several.</exception>
    public string Choose(string? wanted)
    {
        if (string.IsNullOrEmpty(wanted))
        {
            return _withTables.Count > 1
                ? throw Undecided($"The workbook has tables on {_withTables.Count:N0} sheets.", _withTables)
                : _withTables.Concat(Sheets).FirstOrDefault() ?? throw Unreadable(null);
        }

        return Sheets.Find(sheet => sheet == wanted)
            ?? Sheets.Find(sheet => sheet.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? (int.TryParse(wanted, out var number) ? Sheets.ElementAtOrDefault(number - 1) : null)
            ?? throw Undecided($"The workbook has no sheet {Wording.Quote(wanted)}.", Sheets);
    }

    /// <summary>A sheet as a table, whose lines are its rows' numbers.</summary>
    public Table Open(string sheet)
    {
        Guarded(() =>
        {
            _reader.Reset();
            return Enumerable.Range(0, Sheets.IndexOf(sheet)).All(_ => _reader.NextResult());
        });
        if ((long)_reader.RowCount * Math.Max(_reader.FieldCount, 1) > MostCells)
        {
            throw GraphInputException.PastLimit(
                GraphLimit.Bytes,
                $"The sheet {Wording.Quote(sheet)} spans more than {MostCells:N0} cells. Save it as CSV.");
        }

        return new Table(new HeldRows(ReadRows(long.MaxValue)), _limits);
    }

    public void Dispose() => _reader.Dispose();

    private static GraphInputException Undecided(string finding, List<string> sheets)
    {
        Cure[] cures = [.. sheets.Take(Cure.MostListed).Select(CureFor)];
        var flags = string.Join(" or ", cures.Select(cure => cure.Flags));
        return GraphInputException.InField(
            "sheet", $"{finding} Pick one with {flags}{(sheets.Count > cures.Length ? ", or another" : "")}.", cures);
    }

    private static GraphInputException Unreadable(Exception? cause) =>
        new("The workbook is damaged, or is not one that can be read. Save it as CSV.", cause);

    /// <summary>A damaged workbook makes the library throw nearly any kind of exception.</summary>
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (GraphInputException or OperationCanceledException))
        {
            throw Unreadable(error);
        }
    }

    private bool HoldsTable() =>
        ReadRows(RowsToFindTable).Where(row => row.Cells.Count(cell => cell.Length > 0) > 1).Skip(1).Any();

    private IEnumerable<(long Line, List<string> Cells)> ReadRows(long lastRow)
    {
        for (var line = 1L; line <= lastRow && Guarded(ReadRow) is { } cells; line++)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (cells.Sum(cell => (long)cell.Length) > _limits.MaxLineLength)
            {
                throw _limits.Passed(GraphLimit.LineLength, $"Row {line} is too long");
            }

            if (cells.Count > 0)
            {
                yield return (line, cells);
            }
        }
    }

    /// <summary>The next row up to its last cell that is not empty, or null.</summary>
    private List<string>? ReadRow()
    {
        if (_reader.FieldCount > Table.MostCells)
        {
            throw Unreadable(null);
        }

        if (!_reader.Read())
        {
            return null;
        }

        var cells = new List<string>();
        for (var column = 0; column < _reader.FieldCount; column++)
        {
            if (CellText.Trim(TextOf(column)) is { IsEmpty: false } text)
            {
                cells.AddRange(Enumerable.Repeat("", column - cells.Count));
                cells.Add(text.Contains('\0') ? throw Unreadable(null) : text.ToString());
            }
        }

        return cells;
    }

    private string TextOf(int column) => _reader.GetValue(column) switch
    {
        null => "",
        string text => text,

        // A code such as 0042 is stored as 42, and shown with a format of zeros.
        double number when double.IsInteger(number) && _reader.GetNumberFormatString(column) is ['0', '0', ..] zeros
            && !zeros.AsSpan().ContainsAnyExcept('0') => number.ToString(zeros, CultureInfo.InvariantCulture),
        double number when double.IsInteger(number) => number.ToString("F0", CultureInfo.InvariantCulture),
        DateTime time => time.ToString(
            time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
    };
}

namespace Coloring.Graphs.Tables;

/// <summary>
/// Where a table of pairs starts, and which two columns hold them. A first row is a header if it has well-known names
/// or stands above numbers, and data if its names come up again. Where neither shows, the caller has to say.
/// </summary>
internal sealed record PairLayout
{
    public (int First, int Second) Columns { get; private init; } = (0, 1);

    /// <summary>The line from which on every row is data.</summary>
    public long DataLine { get; private init; }

    public IReadOnlyList<SampleRow> Titles { get; private init; } = [];

    public SampleRow? Header { get; private init; }

    /// <summary>The header's names say which columns are meant.</summary>
    public bool IsNamed { get; private init; }

    /// <summary>The header would be data after all, were one of its names a vertex.</summary>
    public bool HeaderIsGuess { get; private init; }

    /// <summary>A first row that is data only if one of its names comes up again.</summary>
    public SampleRow? Doubtful { get; private init; }

    public static GraphInputException Ambiguous(SampleRow row) => GraphInputException.AtLine(
        row.Line, $"{row.Quoted} could be a header or data. Say which with --header or --no-header.");

    /// <param name="sample">The table's first rows.</param>
    /// <param name="hasHeader">What the caller says, if anything.</param>
    /// <param name="findNamed">Finds the two columns by names that only a header has.</param>
    public static PairLayout Find(TableSample sample, bool? hasHeader, Func<string[], (int, int)?> findNamed)
    {
        var rows = sample.Rows;
        var named = hasHeader == false ? -1 : rows.FindIndex(row => findNamed(row.Cells) is not null);
        if (named >= 0 && named <= TableSample.MostTitleRows)
        {
            return WithHeader(rows, named) with { Columns = findNamed(rows[named].Cells)!.Value, IsNamed = true };
        }

        var first = rows.FindIndex(row => row.Filled > 1);
        if (first < 0)
        {
            return hasHeader == true && rows.Count > 0 ? WithHeader(rows, 0) : new PairLayout { DataLine = sample.FirstLine };
        }

        var columns = FirstColumnsInUse(rows[first..]);
        var numbers = FirstRowOfNumbers(rows, columns);
        if (numbers > first && AreTitles(rows[first..(numbers - 1)], rows[numbers], sample.Separator))
        {
            // A line of words that does not match the columns is one more title.
            var isTitle = rows[numbers - 1].Filled < 2
                || (sample.Separator == RowReader.Spaces && rows[numbers - 1].Filled != rows[numbers].Filled);
            if (isTitle)
            {
                return WithoutHeader(rows, numbers, columns);
            }

            first = numbers - 1;
        }

        var row = rows[first];
        if (hasHeader ?? LooksLikeHeader(row, rows[(first + 1)..], columns, numbers == first + 1))
        {
            var twins = ColumnNames.FindTwins(row.Cells);
            return WithHeader(rows, first) with
            {
                Columns = twins ?? ColumnNames.FindUnreserved(row.Cells) ?? columns,
                IsNamed = twins is not null,
                HeaderIsGuess = hasHeader is null,
            };
        }

        var isSure = hasHeader == false || numbers == first || LooksLikeData(row, rows[(first + 1)..], columns);
        if (!isSure && numbers == first + 1 && !rows[numbers..].Exists(later => later.Cells.Any(cell => IsTextOf(row, cell))))
        {
            throw Ambiguous(row);
        }

        // A row such as "a," is a vertex without edges, but a row with no separator is a title, unless it is a number.
        var start = first;
        while (start > 0 && (rows[start - 1] is { IsSplit: true, Filled: 1 } || rows[start - 1].Cells.All(CellText.IsNumber)))
        {
            start--;
        }

        return WithoutHeader(rows, start, columns) with { Doubtful = isSure ? null : row };
    }

    private static PairLayout WithHeader(List<SampleRow> rows, int header) => new()
    {
        Titles = rows[..header],
        Header = rows[header],
        DataLine = rows[header].NextLine,
    };

    private static PairLayout WithoutHeader(List<SampleRow> rows, int start, (int, int) columns) =>
        new() { Titles = rows[..start], DataLine = rows[start].Line, Columns = columns };

    private static (int, int) FirstColumnsInUse(List<SampleRow> rows)
    {
        var used = Enumerable.Range(0, rows[0].Cells.Length).Where(column => rows.Exists(row => row[column].Length > 0));
        return (used.First(), used.ElementAt(1));
    }

    /// <summary>The first row from which on nearly all pairs are numbers, or -1.</summary>
    private static int FirstRowOfNumbers(List<SampleRow> rows, (int First, int Second) columns)
    {
        bool IsNumbers(SampleRow row) =>
            CellText.IsNumber(row[columns.First]) && (row[columns.Second] is "" || CellText.IsNumber(row[columns.Second]));

        var first = rows.FindIndex(row => row.Filled > 1 && IsNumbers(row));
        return first is >= 0 and <= TableSample.MostTitleRows + 1 && 3 * rows[first..].Count(IsNumbers) > 2 * (rows.Count - first)
            ? first
            : -1;
    }

    private static bool AreTitles(List<SampleRow> rows, SampleRow data, char separator) =>
        rows.TrueForAll(row => row.Filled < 2 || (separator == RowReader.Spaces && row.Filled != data.Filled));

    private static bool IsTextOf(SampleRow row, string cell) => row.Cells.Contains(cell) && !CellText.IsNumber(cell);

    private static bool LooksLikeHeader(SampleRow row, List<SampleRow> below, (int First, int Second) columns, bool aboveNumbers)
    {
        // pandas and R leave the cell above their row numbers empty.
        if (row[columns.First] is "" && row.Filled > 1)
        {
            return true;
        }

        if (row.Cells.Any(CellText.IsNumber) || below.Exists(later => !later.Cells.SequenceEqual(row.Cells)
            && (later.Cells.Contains(row[columns.First]) || later.Cells.Contains(row[columns.Second]))))
        {
            return false;
        }

        bool TopsNumbers(int column) => row[column] is not ""
            && below.Exists(later => later[column] is not "")
            && below.TrueForAll(later => later[column] is "" || later[column] == row[column] || CellText.IsNumber(later[column]));

        return aboveNumbers
            || Enumerable.Range(0, row.Cells.Length).Any(column => TopsNumbers(column) && below.Exists(later => later[column] != row[column]))
            || (ColumnNames.FindNumberedVertices(row.Cells) is not null && below.Count > 0 && !SharesStem(row, below, columns.First));
    }

    private static bool LooksLikeData(SampleRow row, List<SampleRow> below, (int First, int Second) columns) =>
        below.Count == 0
        || (SharesStem(row, below, columns.First) && SharesStem(row, below, columns.Second))
        || (row.Cells.Skip(columns.Second + 1).Any(CellText.IsNumber) && !row.Cells.All(CellText.IsNumber));

    /// <summary>Whether a cell is one of a series, such as room1 above room7.</summary>
    private static bool SharesStem(SampleRow row, List<SampleRow> below, int column)
    {
        static string Stem(string cell) => cell.AsSpan().TrimEnd("0123456789").ToString();

        var stem = Stem(row[column]);
        return stem != row[column] && below.Exists(later => later[column] != row[column] && later[column] != stem && Stem(later[column]) == stem);
    }
}

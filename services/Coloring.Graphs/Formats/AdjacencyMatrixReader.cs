using Coloring.Graphs.Building;
using Coloring.Graphs.Input;
using Coloring.Graphs.Layouts;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>
/// A square table of numbers or ticks, with or without names along its top and side. What is not 0 is an edge.
/// </summary>
internal sealed class AdjacencyMatrixReader
{
    private readonly Table _table;
    private readonly ReadContext _context;
    private readonly List<SampleRow> _above;
    private readonly List<SampleRow> _rows;
    private long _values;

    public AdjacencyMatrixReader(Table table, ReadContext context)
    {
        _table = table;
        _context = context;
        _above = table.Rows[..CountTitles(table)];
        _rows = table.Rows[_above.Count..];
    }

    public static bool Recognizes(Table table)
    {
        var rows = table.Rows[CountTitles(table)..];
        var size = rows.Count == 0 ? 0 : rows.Max(row => row.Cells.Length);
        if (size < 3 || rows.Count > size + 1 || (table.IsWhole && rows.Count < size - 1))
        {
            return false;
        }

        var (top, below) = (rows[0].Cells, rows[1..]);
        var topNames = top.Skip(top.Length == size ? 1 : 0).Select(LooseKey).ToHashSet();
        if (below.Count > 1 && (size > 3 || top[0] is "")
            && below.TrueForAll(row => topNames.Remove(LooseKey(row[0])))
            && (topNames.Count == 0 || !table.IsWhole))
        {
            return below.TrueForAll(row => row.Cells.Skip(1).All(cell => Marks.Value(cell) is not null));
        }

        var numbers = HasNames(rows) ? below : rows;
        return numbers.Count > 1 && (numbers.Count == size || (!table.IsWhole && numbers.Count < size))
            && numbers.TrueForAll(
                row => row.Cells.Length == size && row.Cells.All(cell => Marks.Value(cell) is not null))
            && (numbers.Index().All(row => Marks.Value(row.Item[row.Index]) == 0)
                || numbers.TrueForAll(row => row.Cells.All(Marks.IsMark))
                || (size > 3 && IsSymmetric(numbers)));
    }

    public VertexNames Read()
    {
        var counts = _above.Count(row => row.Cells.All(CellText.IsNumber));
        _context.WarnOfTitles(_above.Where(row => !row.Cells.All(CellText.IsNumber)));
        _context.NoteCounts(counts);
        _context.ListsBothWays = true;
        using var rows = _table.Open(_rows is [var first, ..] ? first.Line : _table.FirstLine);

        // A line of counts is the header that the caller speaks of.
        var hasHeader = _context.Options.Header is { } said && !(said && counts > 0) ? said : HasNames(_rows);
        var top = hasHeader && rows.Read() ? rows.ToArray() : null;
        var topLine = rows.Line;
        if (!rows.Read())
        {
            throw new GraphInputException("The matrix has no rows.");
        }

        var (names, sideColumn, firstColumn) = top is null ? Unnamed(rows) : Named(top, topLine, rows);
        ReadRows(rows, names, sideColumn, firstColumn);
        _context.Reading.Detail = top is null && sideColumn is null
            ? "vertices count from 0"
            : "vertices go by its names";
        _context.NoteIgnoredValues(_context.Options.KeepValues ? 0 : _values, zeros: 0);
        return names;
    }

    /// <summary>The rows above the matrix: titles and counts, which are narrower than what follows them.</summary>
    private static int CountTitles(Table table)
    {
        var widest = table.Rows.Select(row => row.Width).DefaultIfEmpty().Max();
        bool IsCount(SampleRow row, int index)
        {
            var below = table.Rows[(index + 1)..];
            var size = table.IsWhole ? below.Count - (HasNames(below) ? 1 : 0) : widest;
            return row.Width <= 2 && row.Width < widest && size > 1 && row[0] == $"{size}"
                && (!row.IsSplit || size > 2);
        }

        bool IsTitle(SampleRow row, int index) => row.Cells.All(cell => Marks.Value(cell) is not null)
            ? IsCount(row, index)
            : (row.Filled == 1 && widest > 2)
                || table.Rows[index + 1].Cells.Count(cell => Marks.Value(cell) is null) > 2
                || (table.Separator == RowReader.Spaces && IsNarrowerOrWider(row, table.Rows[index + 1]));

        // A header has a word for each column, but for the side's names, if the next row starts with one.
        static bool IsNarrowerOrWider(SampleRow row, SampleRow next) => row.Width < next.Width - 1
            || (row.Width > next.Width && next.Cells.All(CellText.IsNumber));

        return table.Rows.SkipLast(1).Take(Table.MostTitleRows).TakeWhile(IsTitle).Count();
    }

    /// <summary>A name without its case, its punctuation, and the way that its accents are encoded.</summary>
    private static string LooseKey(string name) => CellText.Key(NameWarnings.Look(name));

    private static bool IsSymmetric(List<SampleRow> rows) =>
        rows.Index().All(row => rows.Index().All(other => row.Item[other.Index] == other.Item[row.Index]));

    /// <summary>Whether the first row has names. They may be numbers, after a corner or above a square.</summary>
    private static bool HasNames(List<SampleRow> rows) => rows is [var top, ..]
        && (top.Cells.Skip(1).Any(cell => Marks.Value(cell) is null)
            || (top.Width > 2 && rows.Count == top.Width + 1 && top.Cells.Distinct().Count() == top.Width
                && rows.TrueForAll(row => row.Width == top.Width))
            || (top.Filled > 1 && top.Cells.Skip(1).Distinct().Count() == top.Width - 1 && rows.Count > 1
                && rows.Skip(1).Zip(top.Cells.Skip(1)).All(pair => pair.First[0] == pair.Second)
                && !CellText.IsNumber(top[0])));

    private (VertexNames Names, int? SideColumn, int FirstColumn) Unnamed(RowReader row)
    {
        if (Marks.Value(row[0]) is null)
        {
            // With names only down the side, all of them must be in sight to name the columns.
            return _table.IsWhole && _rows.DistinctBy(side => side[0]).Count() == _rows.Count
                ? (VertexNames.Compact([.. _rows.Select(side => side[0])]), 0, 1)
                : throw row.Error($"{Wording.Quote(row[0])} is not a number, and the columns have no names.");
        }

        // Each row may end in a separator. Where cells are left empty for 0, only the number of rows tells.
        var hasBlanks = _rows.Exists(any => any.Filled < row.Width || any.Width != row.Width);
        var size = !hasBlanks
            ? row.Width
            : Math.Max(_table.Text is null ? _rows.Count : row.Count, _rows.Max(any => any.Width));
        return (VertexNames.Numbered(_context.DeclaredVertices(size, row.Line)), null, 0);
    }

    private (VertexNames Names, int? SideColumn, int FirstColumn) Named(string[] top, long line, RowReader row)
    {
        // The side's names follow any empty columns, and have a corner above them unless R wrote the file.
        var margin = _rows.Skip(1).Select(any => Array.FindIndex(any.Cells, cell => cell != "")).DefaultIfEmpty().Min();
        var side = LooseKey(row[margin].ToString());
        var hasSide = Marks.Value(row[margin]) is null || top[0] is "" || row.Width > top.Length
            || (top.Length > 1 && row[0].SequenceEqual(top[1]));
        var lacksCorner = top[0] != "" && (row.Width > top.Length || side == LooseKey(top[0]));
        var names = top[Math.Min(hasSide && !lacksCorner ? margin + 1 : 0, top.Length)..];
        names = names is [_, _, .., var last] && TableProfile.IsTotal(last) ? names[..^1] : names;
        _context.DeclaredVertices(names.Length, line);
        return names.Contains("") || names.Distinct().Count() < names.Length || names is []
            ? throw GraphInputException.AtLine(line, "each column needs a name of its own.")
            : (VertexNames.Compact(names), hasSide ? margin : null, hasSide ? margin + 1 : 0);
    }

    private void ReadRows(RowReader row, VertexNames names, int? sideColumn, int firstColumn)
    {
        var byKey = sideColumn is null
            ? null
            : Enumerable.Range(0, names.Count).ToLookup(vertex => LooseKey(names[vertex]));
        var hasTotals = _rows[0].Cells is [.., var last] && TableProfile.IsTotal(last) && !names.TryFind(last, out _);
        var isRead = new bool[names.Count];
        var count = 0;
        do
        {
            var vertex = count;
            if (sideColumn is { } side && !names.TryFind(row[side], out vertex))
            {
                if (count == names.Count && TableProfile.IsTotal(row[side]))
                {
                    _context.Reading.Note("totals", 1, "skipped 1 row of totals");
                    continue;
                }

                vertex = byKey![LooseKey(row[side].ToString())].ToList() is [var only]
                    ? only
                    : throw NoMatrix(row, $"no column is called {Wording.Quote(row[side])}, as this row is.");
            }

            // A row with a name may stop early, as those of a triangle do.
            var end = firstColumn + names.Count;
            var mayBeShort = _table.Text is null
                || (sideColumn is not null && (!row.IsUnterminated || row.Count >= end - 1));
            if (vertex >= names.Count || isRead[vertex] || row.Width > end + (hasTotals ? 1 : 0)
                || (row.Count < end && !mayBeShort))
            {
                throw NoMatrix(row, $"the matrix is not square: it has {Wording.Count(names.Count, "column")}.");
            }

            isRead[vertex] = true;
            count++;
            ReadCells(row, vertex, names.Count, firstColumn);
        }
        while (row.Read());

        if (count < names.Count)
        {
            throw NoMatrix(row, "the matrix has fewer rows than columns, and may be cut off.");
        }
    }

    private static GraphInputException NoMatrix(RowReader row, string finding) =>
        row.Error($"{finding} For a grid of students by exams, use --format membership.", Cure.Format("membership"));

    private void ReadCells(RowReader row, int vertex, int vertexCount, int firstColumn)
    {
        for (var other = 0; other < Math.Min(vertexCount, row.Width - firstColumn); other++)
        {
            var cell = row[firstColumn + other];
            var value =
                Marks.Value(cell) ?? (other == vertex ? 0 : throw row.Error($"{Wording.Quote(cell)} is not a number."));
            if (value != 0)
            {
                _values += value != 1 && other != vertex ? 1 : 0;
                _context.Edges.Add(
                    vertex, other, _context.Options.KeepValues ? _context.Values.Read(cell, row.Line) : value);
            }
        }
    }
}

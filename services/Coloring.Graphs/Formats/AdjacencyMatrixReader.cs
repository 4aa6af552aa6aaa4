using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>
/// A square table of numbers, with or without names along its top and side. What is not 0 is an edge.
/// </summary>
internal static class AdjacencyMatrixReader
{
    public static bool Recognizes(TableSample sample)
    {
        var size = sample.Rows.Count == 0 ? 0 : sample.Rows.Max(row => row.Cells.Length);
        if (size < 3 || sample.Rows.Count > size + 1 || (sample.IsWhole && sample.Rows.Count < size))
        {
            return false;
        }

        var (top, below) = (sample.Rows[0].Cells, sample.Rows[1..]);
        var topNames = top.Skip(top.Length == size ? 1 : 0).Take(below.Count);
        if (below.Count > 1 && (size > 3 || top[0] is "") && below.Select(row => row[0]).SequenceEqual(topNames))
        {
            return below.TrueForAll(row => row.Cells.Skip(1).All(cell => Value(cell) is not null));
        }

        var numbers = HasNames(sample) ? below : sample.Rows;
        return numbers.Count > 1 && numbers.TrueForAll(row => row.Cells.Length == size)
            && (numbers.Index().All(row => Value(row.Item[row.Index]) == 0)
                || numbers.TrueForAll(row => row.Cells.All(cell => cell is "0" or "1")));
    }

    public static VertexNames Read(LineReader lines, ReadContext context)
    {
        var sample = new TableSample(lines, context.Limits);
        TableSample.SkipTo(lines, sample.FirstLine);
        using var rows = RowReader.Open(lines, sample.Separator, context.Limits);
        var top = (context.Options.Header ?? HasNames(sample)) && rows.Read() ? rows.ToArray() : null;
        if (!rows.Read())
        {
            throw new GraphInputException("The matrix has no rows.");
        }

        var hasSideNames = top is not null
            && (top[0] is "" || rows.Count > top.Length || (top.Length > 1 && rows[0].SequenceEqual(top[1])));
        var size = context.DeclaredVertices(rows.Count - (hasSideNames ? 1 : 0), rows.Line);
        if (top is not null && (top.Length < size || top[^size..].Distinct().Count() < size))
        {
            throw GraphInputException.AtLine(sample.FirstLine, "each column needs a name of its own.");
        }

        var names = top is null ? VertexNames.Numbered(size) : VertexNames.Compact(top[^size..]);
        var vertex = 0;
        do
        {
            ReadRow(rows, vertex++, names, hasSideNames ? 1 : 0, context);
        }
        while (rows.Read());

        return vertex == size
            ? names
            : throw rows.Error(
                "the matrix has fewer rows than columns. The file is cut off, or is no adjacency matrix.");
    }

    private static void ReadRow(RowReader row, int vertex, VertexNames names, int firstColumn, ReadContext context)
    {
        if (vertex == names.Count || row.Count != firstColumn + names.Count)
        {
            throw row.Error($"the matrix is not square: its first row has {Wording.Count(names.Count, "number")}.");
        }

        if (firstColumn == 1 && !row[0].SequenceEqual(names[vertex]))
        {
            throw row.Error($"expected the row of {Wording.Quote(names[vertex])}, in the order of the columns.");
        }

        for (var other = 0; other < names.Count; other++)
        {
            var cell = row[firstColumn + other];
            if ((Value(cell) ?? throw row.Error($"{Wording.Quote(cell)} is not a number.")) != 0)
            {
                context.Edges.Add(vertex, other);
            }
        }
    }

    private static bool HasNames(TableSample sample) =>
        sample.Rows is [var top, ..] && top.Cells.Any(cell => !CellText.IsNumber(cell));

    private static double? Value(ReadOnlySpan<char> cell) => cell is "" or "0" ? 0 : CellText.Number(cell);
}

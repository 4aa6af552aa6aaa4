using System.Globalization;
using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>A square table of numbers, with or without names along its top and side. What is not 0 is an edge.</summary>
internal static class AdjacencyMatrixReader
{
    public static bool Recognizes(TableSample sample)
    {
        var size = sample.Rows.Count == 0 ? 0 : sample.Rows.Max(row => row.Cells.Length);
        if (size < 3 || sample.Rows.Count > size + 1 || (sample.IsWhole && sample.Rows.Count < size))
        {
            return false;
        }

        // Either the names along the top come again down the side, or the diagonal is all zeros.
        var top = sample.Rows[0].Cells;
        return (sample.Rows.Count > 2 && sample.Rows[1..].Select(row => row[0]).SequenceEqual(top[(top.Length == size ? 1 : 0)..].Take(sample.Rows.Count - 1))
                && sample.Rows[1..].TrueForAll(row => row.Cells.Skip(1).All(cell => cell is "" || CellText.IsNumber(cell)))
                && (size > 3 || top[0] is ""))
            || sample.Rows[(HasNames(sample) ? 1 : 0)..].Index().All(row => row.Item.Cells.Length == size && Value(row.Item[row.Index]) == 0);
    }

    public static VertexNames Read(LineReader lines, ReadContext context)
    {
        var sample = new TableSample(lines, context.Limits);
        TableSample.SkipTo(lines, sample.FirstLine);
        using var rows = RowReader.Open(lines, sample.Separator, context.Limits);
        var top = (context.Options.Header ?? HasNames(sample)) && rows.Read() ? rows.ToArray() : null;
        var (vertex, size, side) = (0, 0, 0);
        for (; rows.Read(); vertex++)
        {
            if (vertex == 0)
            {
                side = top is not null && (top[0] is "" || rows.Count > top.Length || (top.Length > 1 && rows[0].SequenceEqual(top[1]))) ? 1 : 0;
                size = context.DeclaredVertices(rows.Count - side, rows.Line);
                top = top is null || top.Length >= size ? top?[^size..] : throw rows.Error("the row has more cells than the header.");
            }

            if (vertex == size || rows.Count != side + size)
            {
                throw rows.Error($"the matrix is not square: its first row has {Wording.Count(size, "number")}.");
            }

            if (side == 1 && !rows[0].SequenceEqual(top![vertex]))
            {
                throw rows.Error($"expected the row of {Wording.Quote(top[vertex])}, in the order of the columns.");
            }

            for (var column = 0; column < size; column++)
            {
                var value = Value(rows[side + column]) ?? throw rows.Error($"{Wording.Quote(rows[side + column])} is not a number.");
                if (value != 0)
                {
                    context.Edges.Add(vertex, column);
                }
            }
        }

        if (vertex < size || (vertex == 0 && top is not null))
        {
            throw rows.Error("the matrix has fewer rows than columns. The file is cut off, or is no adjacency matrix.");
        }

        return top is null ? VertexNames.Numbered(size)
            : top.Distinct().Count() == size ? VertexNames.Compact(top)
            : throw GraphInputException.AtLine(sample.FirstLine, "two columns have the same name.");
    }

    private static bool HasNames(TableSample sample) =>
        sample.Rows is [var top, ..] && top.Cells.Any(cell => !CellText.IsNumber(cell));

    private static double? Value(ReadOnlySpan<char> cell) => cell is "" or "0" ? 0
        : double.TryParse(cell, NumberStyles.Float | NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var value) ? value
        : null;
}

using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Colorings;

/// <summary>Reads a table whose rows are a vertex's name and its size.</summary>
internal static class SizeReader
{
    // In order of preference.
    private static readonly string[] SizeWords = ["size", "student", "seat", "enrol", "demand", "load", "weight"];

    /// <exception cref="GraphInputException">
    /// The table is malformed, names a vertex that the graph lacks, or gives one two sizes.
    /// </exception>
    public static List<(int Vertex, int Size)> Read(Stream stream, VertexNames names, GraphLimits limits)
    {
        using var file = new InputFile(stream, null, limits, CancellationToken.None);
        var hasHeader = false;
        using var rows = new VertexRows(
            file, VertexRows.TextOf(file, limits), names, limits, findColumns: (header, nameColumns) =>
            {
                hasHeader = true;
                return ([FindColumn(header, nameColumns)], false);
            });
        var sizes = new OrderedDictionary<int, int>();
        while (rows.Read())
        {
            // Without a header, a third cell may be the rest of a number such as 1,200.
            if (!hasHeader && Enumerable.Range(2, Math.Max(rows.Row.Width - 2, 0)).Any(at => !rows.Row[at].IsEmpty))
            {
                throw rows.Row.Error("expected a vertex and its size. For more columns, give the table a header.");
            }

            var vertex = rows.Vertex();
            var cell = rows.Row[rows.ColumnsOfColors.First()];
            if (!WholeNumber.TryParseLoosely(cell, out var size) || size is < 0 or > int.MaxValue)
            {
                throw rows.Row.Error($"a size is a whole number from 0 to 2,147,483,647, not {Wording.Quote(cell)}.");
            }

            if (!sizes.TryAdd(vertex, (int)size) && sizes[vertex] != size)
            {
                throw rows.Row.Error(
                    $"vertex {Wording.Quote(names[vertex])} gets size {size}, but already has {sizes[vertex]}.");
            }
        }

        return [.. sizes.Select(entry => (entry.Key, entry.Value))];
    }

    private static int FindColumn(SampleRow header, int[] nameColumns)
    {
        var keys = Array.ConvertAll(header.Cells, CellText.Key);
        var named = Enumerable.Range(0, keys.Length).Except(nameColumns).Where(column => keys[column] != "").ToList();
        var found = SizeWords
            .Select(word => named.FindAll(column => keys[column].Contains(word, StringComparison.Ordinal)))
            .Prepend(named.FindAll(column => keys[column] == "size"))
            .FirstOrDefault(columns => columns.Count > 0);
        return (found ?? named) is [var only]
            ? only
            : throw GraphInputException.AtLine(
                header.Line, $"cannot tell which of {header.Quoted} holds the sizes. Call that column \"size\".");
    }
}

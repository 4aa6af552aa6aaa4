using Coloring.Graphs.Building;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>
/// Checks the counts above an edge list against the rows below, and adds the vertices that they imply.
/// </summary>
internal sealed class CountLines(PairTable table, VertexTable vertices, ReadContext context)
{
    /// <summary>Where counts say how many vertices there are, adds those without edges.</summary>
    public void AddCountedVertices(long rowCount)
    {
        if (table.Heading.Header is { } header && CountedVertices(header, rowCount) is { } count)
        {
            AddUpTo(count, header.Line);
        }
        else if (table.StartsWithCounts)
        {
            throw GraphInputException.AtLine(
                table.Line,
                $"this is an edge without a value, or counts that do not fit the {Wording.Count(rowCount, "row")} "
                + "below it. The file may be cut off.");
        }

        switch (table.Table.Counts)
        {
            case [var (line, vertexCount), var (_, edgeCount)]:
                AddUpTo(edgeCount == rowCount ? vertexCount : throw Mismatch(line, edgeCount, rowCount), line);
                break;
            case [var (line, only)]:
                AddUnlessEdgeCount(only, line, rowCount);
                break;
        }
    }

    /// <summary>Refuses a first row that is the vertex and edge count of the rows below it.</summary>
    public void CheckFirstRow(SampleRow? first, long rowCount, VertexNames names)
    {
        if (context.Options.Header is null
            && table is { Heading.Header: null, Table: { Separator: RowReader.Spaces, Counts: [] } }
            && first is not null && CountedVertices(first, rowCount - 1) is { } count
            && table.Table.Rows.All(
                row => row.Line <= first.Line || row.Cells.Take(2).All(cell => IsAtMost(cell, count)))
            && IsAtMost(names[names.Count - 1], Math.Max(count, rowCount - 1)))
        {
            throw GraphInputException.AtLine(
                first.Line,
                $"{first.Quoted} could be an edge, or the numbers of vertices and edges. "
                + "Use --no-header if it is an edge, or --header if not.",
                Cure.NoHeader,
                Cure.Header);
        }
    }

    private static GraphInputException Mismatch(long line, long count, long rowCount) => GraphInputException.AtLine(
        line,
        $"the count {count:N0} does not fit the {Wording.Count(rowCount, "row")} below it. The file is cut off, or the "
        + "count is wrong. If the line is a vertex, use --format edgelist --no-header.",
        new Cure([.. Cure.Format("edgelist").Options, .. Cure.NoHeader.Options]));

    private static bool IsAtMost(string cell, long most) =>
        WholeNumber.TryParse(cell, out var number) && number <= most;

    /// <summary>
    /// The vertex count of a row "VERTICES EDGES", or "ROWS COLUMNS ENTRIES", that fits the rows below it.
    /// </summary>
    private static long? CountedVertices(SampleRow row, long rowsBelow) =>
        (row.Cells.Length == 2 || (row.Cells.Length == 3 && row[0] == row[1]))
        && WholeNumber.TryParse(row[0], out var vertexCount) && WholeNumber.TryParse(row.Cells[^1], out var edgeCount)
        && edgeCount == rowsBelow && edgeCount > 0 && vertexCount > 1
            ? vertexCount
            : null;

    private void AddUnlessEdgeCount(long count, long line, long rowCount)
    {
        var couldCountVertices = count > vertices.Count && vertices.AreNumbersUpTo(count);
        if (count == vertices.Count || (count == rowCount && !couldCountVertices))
        {
            return;
        }

        if (count == rowCount)
        {
            context.Warnings.Add($"Took line {line} as the number of edges. If it counts vertices, some are missing.");
        }
        else if (context is { FormatIsChosen: true, Options.Header: null })
        {
            context.Warnings.Add($"Read line {line} as a vertex alone. If it counts the vertices, use --header.");
            vertices.Add(count);
        }
        else if (!couldCountVertices)
        {
            throw Mismatch(line, count, rowCount);
        }
        else if (context.Options.Header == true)
        {
            AddUpTo(count, line);
        }
        else
        {
            throw GraphInputException.AtLine(
                line,
                $"{count:N0} could be the number of vertices, or that of the edges in a file that is cut off. "
                + "Use --header if it counts the vertices.",
                Cure.Header);
        }
    }

    private void AddUpTo(long count, long line)
    {
        if (!vertices.HasNames)
        {
            context.DeclaredVertices(count, line);
            var first = vertices.ContainsSmallNumber(0) ? 0 : 1;
            for (var vertex = 0L; vertex < count; vertex++)
            {
                vertices.Add(first + vertex);
            }
        }
    }
}

using Coloring.Graphs.Building;
using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>A group a line, whose members all conflict: Toronto's .stu files list each student's exams.</summary>
internal static class GroupListReader
{
    /// <summary>Toronto's files have rows of different lengths, and pad every exam's number to four digits.</summary>
    public static bool Recognizes(TableSample sample)
    {
        var rows = sample.Rows[ListRows.CountTitles(sample)..];
        var cells = rows.SelectMany(row => row.Cells).ToList();
        return sample.Separator == RowReader.Spaces
            && rows.Exists(row => row.Cells.Length != rows[0].Cells.Length)
            && cells.TrueForAll(cell => cell.Length == 4 && cell.All(char.IsAsciiDigit))
            && cells.Exists(cell => cell[0] == '0');
    }

    public static VertexNames Read(LineReader lines, ReadContext context)
    {
        var vertices = new VertexTable(context.Limits);
        var groups = new GroupTable(context.Limits, context.Cancellation);
        using var rows = ListRows.Open(lines, context);
        for (var group = 0; rows.Read(); group++)
        {
            for (var column = 0; column < rows.Width; column++)
            {
                if (!rows[column].IsEmpty)
                {
                    groups.Add(group, vertices.Add(rows[column]));
                }
            }
        }

        var (names, order) = vertices.Finish(context.Warnings);
        groups.Renumber(order);
        groups.Connect(context.Edges, names.Count, "group");
        return names;
    }
}

using Coloring.Graphs.Colorings;
using Coloring.Graphs.Input;

namespace Coloring.Graphs;

/// <summary>Reads a coloring as a table, JSON or one color a line, told apart by content. Streams stay open.</summary>
public static class ColoringReader
{
    /// <summary>Reads a color for each vertex. The file's color numbers are kept, gaps and all.</summary>
    /// <exception cref="GraphInputException">The file is malformed, or does not color each vertex once.</exception>
    public static int[] Read(Stream stream, VertexNames names, GraphLimits? limits = null) =>
        Read(stream, new ColorSlots(names, null), limits ?? GraphLimits.Default);

    /// <summary>Reads a color for each pair of <paramref name="endpoints"/>.</summary>
    /// <exception cref="GraphInputException">The file is malformed, or does not color each edge once.</exception>
    public static int[] ReadEdges(
        Stream stream, VertexNames names, ReadOnlyMemory<int> endpoints, GraphLimits? limits = null) =>
        Read(stream, new ColorSlots(names, endpoints), limits ?? GraphLimits.Default);

    /// <summary>
    /// Reads a coloring of an earlier form of the graph. A vertex that it leaves out, or without a color, gets -1.
    /// </summary>
    /// <returns>The colors, and the file's names that the graph no longer has.</returns>
    /// <exception cref="GraphInputException">The file is malformed, or gives a vertex two colors.</exception>
    internal static (int[] Colors, List<string> Strangers) ReadEarlier(
        Stream stream, VertexNames names, GraphLimits limits)
    {
        List<string> strangers = [];
        return (Read(stream, new ColorSlots(names, null) { Strangers = strangers }, limits), strangers);
    }

    private static int[] Read(Stream stream, ColorSlots slots, GraphLimits limits)
    {
        using var file = new InputFile(stream, null, limits, CancellationToken.None);
        var lines = VertexRows.TextOf(file, limits);
        if (JsonTokens.Recognizes(lines.Head))
        {
            JsonColoringReader.Read(new JsonTokens(lines.Rest(), limits), slots);
            return slots.Finish();
        }

        using var rows = new VertexRows(file, lines, slots.Names, limits, slots.ColorsEdges ? 2 : 1);
        while (rows.Read())
        {
            if (rows.HasNames && slots.Strangers is not null && rows.Stranger() is { } stranger)
            {
                slots.PassOver(stranger, rows.Row.Line);
            }
            else if (rows.HasNames)
            {
                var slot = slots.ColorsEdges
                    ? slots.EdgeBetween(rows.Vertex(0), rows.Vertex(1), rows.Row.Line)
                    : rows.Vertex();
                if (slots.Strangers is null || !rows.Row[rows.ColumnsOfColors.First()].IsEmpty)
                {
                    slots.Set(slot, rows.Color(), rows.Row.Line);
                }
            }
            else
            {
                var color = rows.Row.Width == 1 ? rows.Color(rows.Row[0]) : throw rows.Row.Error("expected one color.");
                slots.Append(color, rows.Row.Line);
            }
        }

        return slots.Finish();
    }
}

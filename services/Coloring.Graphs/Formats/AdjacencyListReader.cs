using Coloring.Graphs.Building;
using Coloring.Graphs.Input;

namespace Coloring.Graphs.Formats;

/// <summary>A vertex and its neighbors on each line, as NetworkX writes them. A colon may follow the vertex.</summary>
internal static class AdjacencyListReader
{
    public static VertexNames Read(LineReader lines, ReadContext context)
    {
        var vertices = new VertexTable(context.Limits);
        using var rows = ListRows.Open(lines, context);
        while (rows.Read())
        {
            // In "a: b, c" the first cell holds the first neighbor too.
            var colon = rows[0].EndsWith(':') ? rows[0].Length - 1 : rows[0].IndexOf(": ");
            var name = colon < 0 ? rows[0] : rows[0][..colon].TrimEnd();
            var vertex = name.IsEmpty ? throw rows.Error("the row does not start with a vertex.") : vertices.Add(name);
            for (var column = colon < 0 ? 1 : 0; column < rows.Width; column++)
            {
                var neighbor = column == 0 ? rows[0][(colon + 1)..].TrimStart() : rows[column];
                if (neighbor is not ("" or ":"))
                {
                    context.Edges.Add(vertex, vertices.Add(neighbor));
                }
            }
        }

        var (names, order) = vertices.Finish(context.Warnings);
        context.Edges.Renumber(order);
        return names;
    }
}

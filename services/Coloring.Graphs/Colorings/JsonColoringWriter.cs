using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Coloring.Graphs.Colorings;

/// <summary>Writes <c>color_count</c>, and <c>colors</c> by vertex name or a list of <c>edges</c>.</summary>
internal static class JsonColoringWriter
{
    public static void Write(Stream output, ColoredGraph graph)
    {
        // Letters of every script stay readable; control characters and HTML's special ones are still escaped.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        };
        using (var json = new Utf8JsonWriter(output, options))
        {
            json.WriteStartObject();
            json.WriteNumber("color_count", CountDistinct(graph.Colors));
            if (graph.ColorsEdges)
            {
                WriteEdges(json, graph);
            }
            else
            {
                WriteVertices(json, graph);
            }

            json.WriteEndObject();
        }

        output.Write("\n"u8);
        output.Flush();
    }

    private static void WriteVertices(Utf8JsonWriter json, ColoredGraph graph)
    {
        json.WriteStartObject("colors");
        for (var vertex = 0; vertex < graph.Colors.Length; vertex++)
        {
            json.WriteNumber(graph.Names[vertex], graph.Colors[vertex]);
            FlushIfFull(json);
        }

        json.WriteEndObject();
    }

    private static void WriteEdges(Utf8JsonWriter json, ColoredGraph graph)
    {
        json.WriteStartArray("edges");
        for (var edge = 0; edge < graph.Colors.Length; edge++)
        {
            json.WriteStartObject();
            json.WriteString("source", graph.Source(edge));
            json.WriteString("target", graph.Target(edge));
            json.WriteNumber("color", graph.Colors[edge]);
            json.WriteEndObject();
            FlushIfFull(json);
        }

        json.WriteEndArray();
    }

    private static void FlushIfFull(Utf8JsonWriter json)
    {
        if (json.BytesPending > 1 << 16)
        {
            json.Flush();
        }
    }

    private static int CountDistinct(ReadOnlySpan<int> colors)
    {
        HashSet<int> distinct = [.. colors];
        return distinct.Count;
    }
}

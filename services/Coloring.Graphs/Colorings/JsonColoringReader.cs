using System.Text.Json;
using Coloring.Graphs.Input;

namespace Coloring.Graphs.Colorings;

/// <summary>
/// Reads what <see cref="JsonColoringWriter"/> writes. An array of colors or an object of them by name may also stand
/// alone, as NetworkX's results do.
/// </summary>
internal static class JsonColoringReader
{
    public static void Read(JsonTokens json, ColorSlots slots)
    {
        json.Read();
        if (json.Type == JsonTokenType.StartArray)
        {
            ReadColors(json, slots);
        }
        else
        {
            ReadRoot(json, slots);
        }

        if (json.Read())
        {
            throw json.Error("more JSON follows the coloring.");
        }
    }

    private static void ReadRoot(JsonTokens json, ColorSlots slots)
    {
        // Until the end it is open whether these are the vertices, or facts beside "colors".
        var loose = new List<(string Name, string Color, long Line)>();
        var isWrapped = false;
        while (json.ReadProperty(out var key))
        {
            if (key is "colors" or "edges" && json.Type is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                isWrapped = true;
                ReadColors(json, slots);
            }
            else
            {
                loose.Add((key, json.Text, json.Line));
                json.Skip();
            }
        }

        foreach (var (name, color, line) in isWrapped ? [] : loose)
        {
            SetVertex(slots, name, color, line);
        }
    }

    private static void ReadColors(JsonTokens json, ColorSlots slots)
    {
        if (json.Type == JsonTokenType.StartObject)
        {
            while (json.ReadProperty(out var name))
            {
                SetVertex(slots, name, json.Text, json.Line);
            }

            return;
        }

        while (json.ReadElement())
        {
            if (json.Type == JsonTokenType.StartObject)
            {
                ReadRow(json, slots);
            }
            else
            {
                slots.Append(ColorSlots.ParseColor(json.Text, json.Line), json.Line);
            }
        }
    }

    private static void ReadRow(JsonTokens json, ColorSlots slots)
    {
        var cells = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        while (json.ReadProperty(out var key))
        {
            cells[key] = json.Text;
            json.Skip();
        }

        string Cell(string key) => cells.GetValueOrDefault(key) ?? throw json.Error($"the entry has no \"{key}\".");

        int Named(string key) => Vertex(slots, Cell(key), json.Line);

        if (slots.ColorsEdges)
        {
            var edge = slots.EdgeBetween(Named("source"), Named("target"), json.Line);
            slots.Set(edge, ColorSlots.ParseColor(Cell("color"), json.Line), json.Line);
        }
        else
        {
            SetVertex(slots, Cell("vertex"), Cell("color"), json.Line);
        }
    }

    private static void SetVertex(ColorSlots slots, string name, string color, long line)
    {
        if (slots.ColorsEdges)
        {
            throw GraphInputException.AtLine(line, "the file colors vertices, not edges.");
        }

        if (slots.Names.TryFind(name, out var vertex))
        {
            slots.Set(vertex, ColorSlots.ParseColor(color, line), line);
        }
        else
        {
            slots.PassOver(name, line);
        }
    }

    private static int Vertex(ColorSlots slots, string name, long line) => slots.Names.TryFind(name, out var vertex)
        ? vertex
        : throw GraphInputException.AtLine(line, $"the graph has no vertex {Wording.Quote(name)}.");
}

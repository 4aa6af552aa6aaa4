namespace Coloring.Graphs.Colorings;

/// <summary>
/// Writes DOT. Graphviz takes <c>color</c> for something to draw with, so that holds a hue, and the color's number
/// is in <c>color_index</c>.
/// </summary>
internal static class DotColoringWriter
{
    // Stepping around the color wheel by the golden ratio keeps any number of hues well apart.
    private const double HueStep = 0.618033988749895;

    public static void Write(TextWriter output, ColoredGraph graph)
    {
        output.Write(graph.ColorsEdges ? "graph {\n  edge [penwidth=2];\n" : "graph {\n  node [style=filled];\n");
        for (var vertex = 0; vertex < graph.Names.Count; vertex++)
        {
            var attributes = graph.ColorsEdges ? "" : Attributes(graph.Colors[vertex], "0.450 0.950");
            output.Write($"  {Id(graph.Names[vertex])}{attributes};\n");
        }

        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            var attributes = graph.ColorsEdges ? Attributes(graph.Colors[edge], "0.850 0.800") : "";
            output.Write($"  {Id(graph.Source(edge))} -- {Id(graph.Target(edge))}{attributes};\n");
        }

        output.Write("}\n");
    }

    private static string Attributes(int color, string saturationAndValue) =>
        FormattableString.Invariant($" [color=\"{color * HueStep % 1:F3} {saturationAndValue}\", color_index={color}]");

    // Doubled, a backslash can neither swallow the closing quote nor start one of a label's escapes.
    private static string Id(string name) =>
        $"\"{name.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}

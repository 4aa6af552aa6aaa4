using System.Xml.Linq;

namespace Coloring.Benchmarks.Colors;

/// <summary>A panel a graph: the share of runs that have reached the target, against time on a log scale.</summary>
internal static class TimeToTargetPlot
{
    private const int PanelWidth = 400;
    private const int PanelHeight = 210;
    private const int Left = 50;
    private const int Top = 50;
    private const int Width = 325;
    private const int Height = 120;
    private const string OwnColor = "#0b62b0";
    private const string PeerColor = "#b5500a";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Draw(List<Race> races)
    {
        var height = ((races.Count + 1) / 2 * PanelHeight) + 10;
        return Element(
            "svg",
            [("viewBox", $"0 0 {2 * PanelWidth} {height}"), ("font-family", "sans-serif"), ("font-size", 12)],
            Element("title", [], "Share of runs that have reached the target, against seconds"),
            Element("rect", [("width", "100%"), ("height", "100%"), ("fill", "white")]),
            races.Select(Panel)) + "\n";
    }

    private static XElement Panel(Race race, int index) => Element(
        "g",
        [("transform", $"translate({(index % 2 * PanelWidth) + Left} {(index / 2 * PanelHeight) + Top})")],
        Text(0, -28, "start", "black", race.Title),
        Enumerable.Range(-1, 4).Select(power => Math.Pow(10, power)).Select(seconds => new[]
        {
            Path($"M{X(seconds)} 0V{Height}", "#ddd"), Text(X(seconds), Height + 16, "middle", "#444", $"{seconds} s"),
        }),
        Enumerable.Range(0, 3).Select(half => new[]
        {
            Path($"M0 {Y(half / 2.0)}H{Width}", "#ddd"), Text(-6, Y(half / 2.0) + 4, "end", "#444", $"{50 * half}%"),
        }),
        Curve(race.Own, OwnColor, "auto", dashes: "none"),
        Curve(race.Peer, PeerColor, "HEAD", dashes: "5 3"));

    private static XElement[] Curve(double[] times, string color, string label, string dashes)
    {
        var steps = times.Select((seconds, run) => $"H{X(seconds)}V{Y((run + 1.0) / times.Length)}");
        var line = Path($"M{X(times[0])} {Y(0)}{string.Concat(steps)}", color);
        line.Add(new XAttribute("stroke-width", 2), new XAttribute("stroke-dasharray", dashes));
        return [line, Text(X(times[^1]), -6, label == "auto" ? "end" : "start", color, label)];
    }

    private static double X(double seconds) => Math.Round(Math.Clamp((Math.Log10(seconds) + 1) / 3, 0, 1) * Width, 1);

    private static double Y(double share) => Math.Round((1 - share) * Height, 1);

    private static XElement Path(string steps, string color) =>
        Element("path", [("d", steps), ("stroke", color), ("fill", "none")]);

    private static XElement Text(double x, double y, string anchor, string color, string text) =>
        Element("text", [("x", x), ("y", y), ("text-anchor", anchor), ("fill", color)], text);

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);
}

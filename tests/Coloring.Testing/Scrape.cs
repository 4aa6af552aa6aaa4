using System.Globalization;

namespace Coloring.Testing;

/// <summary>One reading of a server's <c>/metrics</c>.</summary>
public sealed record Scrape(string Text)
{
    public static HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>The names that the exporter declares; a histogram counts as one.</summary>
    public IEnumerable<string> Names =>
        from line in Text.Split('\n')
        where line.StartsWith("# TYPE ", StringComparison.Ordinal)
        select line.Split(' ')[2];

    public static async Task<Scrape> OfAsync(ServerProcess server) =>
        new(await Http.GetStringAsync($"{server.HttpUrl}/metrics"));

    /// <summary>
    /// Waits until the series of a name that have a label, such as <c>kind="solve"</c>, add up to a value.
    /// </summary>
    public static Task ShowsAsync(ServerProcess server, double value, string name, string label = "") =>
        Eventually.HoldsAsync(
            async () => (await OfAsync(server)).Sum(name, label) == value,
            description: $"{name}{{{label}}} is {value}");

    /// <returns>Null if there is no such series.</returns>
    public double? Sum(string name, string label = "")
    {
        var values = Text.Split('\n')
            .Where(line => line.Split('{', ' ')[0] == name && line.Contains(label, StringComparison.Ordinal))
            .Select(line => line[Math.Max(line.LastIndexOf('}') + 2, name.Length + 1)..])
            .Select(sample => double.Parse(sample.Split(' ')[0], CultureInfo.InvariantCulture))
            .ToList();
        return values.Count == 0 ? null : values.Sum();
    }
}

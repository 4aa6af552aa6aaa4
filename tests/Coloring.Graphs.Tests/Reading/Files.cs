using System.IO.Compression;
using System.Text;

namespace Coloring.Graphs.Tests.Reading;

/// <summary>Makes files in memory, reads them, and puts graphs in a form that is easy to compare.</summary>
internal static class Files
{
    public static string SampleFolder { get; } = Path.Combine(AppContext.BaseDirectory, "Samples");

    public static IEnumerable<string> SampleNames =>
        Directory.GetFiles(SampleFolder).Select(file => Path.GetFileName(file)).Order();

    public static string Sample(string name) => File.ReadAllText(Path.Combine(SampleFolder, name));

    public static GraphReadOptions OptionsFor(string sample) =>
        new() { Name = sample, Format = sample.Contains("membership", StringComparison.Ordinal) ? "membership" : null };

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static InputGraph Read(string text, GraphReadOptions? options = null) => Read(Utf8(text), options);

    public static InputGraph Read(byte[] bytes, GraphReadOptions? options = null) =>
        GraphReader.Read(bytes, options, TestContext.Current.CancellationToken);

    public static InputGraph Read(Stream stream, GraphReadOptions? options = null) =>
        GraphReader.Read(stream, options, TestContext.Current.CancellationToken);

    public static GraphInputException Refusal(string text, GraphReadOptions? options = null) =>
        Refusal(Utf8(text), options);

    public static GraphInputException Refusal(byte[] bytes, GraphReadOptions? options = null) =>
        Assert.Throws<GraphInputException>(() => Describe(Read(bytes, options)));

    public static string[] NamesOf(InputGraph graph) =>
        [.. Enumerable.Range(0, graph.VertexCount).Select(vertex => graph.Names[vertex])];

    /// <summary>The edges and then the isolated vertices, by name and whatever their order: "a-b b-c d".</summary>
    public static string Describe(InputGraph graph)
    {
        var endpoints = graph.Endpoints.ToArray();
        var edges = endpoints.Chunk(2)
            .Select(edge => string.Join('-', edge.Select(end => graph.Names[end]).Order(StringComparer.Ordinal)));
        var isolated = Enumerable.Range(0, graph.VertexCount).Except(endpoints).Select(vertex => graph.Names[vertex]);
        return string.Join(' ', edges.Order(StringComparer.Ordinal).Concat(isolated.Order(StringComparer.Ordinal)));
    }

    public static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] files)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }
}

using System.CommandLine;
using System.Diagnostics;
using System.IO.Compression;
using Coloring.Graphs;

namespace Coloring.Benchmarks.Parsing;

/// <summary>Times reading a random graph from a file, detection, sorting and merging included, on one thread.</summary>
internal static class ParseBenchmark
{
    private static readonly Dictionary<string, FileShape> Shapes = new()
    {
        ["dimacs"] = new((vertices, edges) => $"p edge {vertices} {edges}\n", (u, v) => $"e {u} {v}\n"),
        ["dimacs.gz"] = new((vertices, edges) => $"p edge {vertices} {edges}\n", (u, v) => $"e {u} {v}\n"),
        ["snap"] = new((vertices, edges) => $"# Nodes: {vertices} Edges: {edges}\n", (u, v) => $"{u}\t{v}\n"),
        ["csv"] = new((_, _) => "source,target,weight\r\n", (u, v) => $"{u},{v},0.5\r\n"),
        ["csv-names"] = new((_, _) => "source,target\r\n", (u, v) => $"user{u},user{v}\r\n"),
        ["mtx"] = new(
            (vertices, edges) => $"%%MatrixMarket matrix coordinate pattern general\n{vertices} {vertices} {edges}\n",
            (u, v) => $"{u} {v}\n"),
    };

    public static Command Create()
    {
        var vertices = new Option<int>("--vertices") { DefaultValueFactory = _ => 1_000_000 };
        var edges = new Option<int>("--edges") { DefaultValueFactory = _ => 10_000_000 };
        var runs = new Option<int>("--runs") { DefaultValueFactory = _ => 3 };
        var files = new Option<string[]>("--files")
        {
            DefaultValueFactory = _ => [.. Shapes.Keys],
            AllowMultipleArgumentsPerToken = true,
        };
        files.AcceptOnlyFromAmong([.. Shapes.Keys]);

        var command = new Command("parse", "Times the graph readers.") { vertices, edges, runs, files };
        command.SetAction(result =>
        {
            Console.WriteLine("| File | MB of text | Edges | Median seconds | MB/s | MB allocated |");
            Console.WriteLine("|---|--:|--:|--:|--:|--:|");
            foreach (var name in result.GetRequiredValue(files))
            {
                Measure(name, result.GetValue(vertices), result.GetValue(edges), result.GetValue(runs));
            }
        });
        return command;
    }

    private static void Measure(string name, int vertices, int edges, int runs)
    {
        using var file = File.Create(Path.GetTempFileName(), bufferSize: 0, FileOptions.DeleteOnClose);
        var megabytes = Write(file, name, vertices, edges) / 1e6;
        var samples = Enumerable.Range(0, runs).Select(_ => ReadOnce(file)).OrderBy(run => run.Seconds).ToList();
        var (seconds, allocated, distinct) = samples[runs / 2];
        Console.WriteLine(
            $"| {name} | {megabytes:N0} | {distinct:N0} | {seconds:F2} | {megabytes / seconds:N0} "
            + $"| {allocated / 1e6:N0} |");
    }

    private static (double Seconds, long Allocated, int Edges) ReadOnce(Stream file)
    {
        // Memory goes back to the system, so that every run pays for fresh pages as a new process would.
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        file.Position = 0;
        var (start, before) = (Stopwatch.GetTimestamp(), GC.GetAllocatedBytesForCurrentThread());
        var edges = GraphReader.Read(file).EdgeCount;
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, GC.GetAllocatedBytesForCurrentThread() - before, edges);
    }

    /// <summary>Writes edges in random order, the worst for the sort, and returns the length of their text.</summary>
    private static long Write(Stream file, string name, int vertices, int edges)
    {
        using var gzip = name.EndsWith(".gz", StringComparison.Ordinal)
            ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true)
            : null;
        using var text = new StreamWriter(gzip ?? file, bufferSize: 1 << 16, leaveOpen: true);
        var (shape, random) = (Shapes[name], new Random(1));
        long length = 0;
        for (var edge = -1; edge < edges; edge++)
        {
            var line = edge < 0
                ? shape.Header(vertices, edges)
                : shape.Edge(random.Next(vertices) + 1, random.Next(vertices) + 1);
            text.Write(line);
            length += line.Length;
        }

        return length;
    }

    private sealed record FileShape(Func<int, int, string> Header, Func<int, int, string> Edge);
}

using System.IO.Compression;
using Coloring.Benchmarks.Colors;
using Coloring.Graphs;
using Coloring.Solver;
using Coloring.Solver.Portfolio;
using Coloring.Testing;

namespace Coloring.Benchmarks.Proofs;

/// <summary>The runs of the proofs benchmark: default options, two threads and shuffled vertices.</summary>
internal static class ProofRuns
{
    /// <exception cref="InvalidOperationException">The bound exceeds a published coloring.</exception>
    public static Measurement Prove(ListedGraph listed, double seconds)
    {
        var options = new SearchOptions { Seed = 1, TimeLimit = TimeSpan.FromSeconds(seconds) };
        var run = LibraryRuns.Search(LibraryRuns.LoadShuffled(listed), options);
        return run.Bound!.Colors > (listed.Number("best_published") ?? listed.BestKnown)
            ? throw new InvalidOperationException($"The bound {run.Bound.Colors} of {listed.Name} is false.")
            : run;
    }

    public static Measurement Race(AdjacencyGraph graph, int colors, int seed, bool skipsProofs)
    {
        var options = new SearchOptions { Seed = seed, TargetColors = colors, TimeLimit = TimeSpan.FromSeconds(30) };
        static bool IsNoProof(string name) => Array.Exists(Methods.Portfolio, method => method.Name == name);
        return LibraryRuns.Search(graph, skipsProofs ? options with { MethodFilter = IsNoProof } : options);
    }

    /// <summary>Runs the command, since the gateway is what turns pins into a graph.</summary>
    public static async Task<Measurement> CompleteSquareAsync(ListedGraph listed, double seconds)
    {
        var edges = ReadPairs(listed.FilePath, "e");
        var numbers = LibraryRuns.Shuffled(edges.Max(edge => Math.Max(edge.First, edge.Second)));
        int[] ends = [.. edges.SelectMany(edge => new[] { numbers[edge.First - 1], numbers[edge.Second - 1] })];
        var pins = ReadPairs(listed.FilePath, "f").ToDictionary(pin => numbers[pin.First - 1], pin => pin.Second);
        using var file = new GraphFile(InputGraph.FromEndpoints(numbers.Length, ends), shuffleSeed: null);
        using var folder = new TempFolder();
        var pinsPath = folder.PathOf("pins.csv");
        await File.WriteAllLinesAsync(pinsPath, pins.Select(pin => $"{pin.Key + 1},{pin.Value}"));
        string[] arguments =
            ["solve", file.Path, "--pins", pinsPath, "--json", "--threads", "2", "--time-limit", $"{seconds}"];
        var (result, wall) = await Contestants.TimeAsync(ColoringCommand.Path, arguments, seconds + 120);
        var events = Array.ConvertAll(result.Expect(0).OutputLines, V1.Event.Parser.ParseJson);
        var finished = events[^1].Finished;
        if (pins.Any(pin => finished.Colors[pin.Key] != pin.Value)
            || ends.Chunk(2).Any(edge => finished.Colors[edge[0]] == finished.Colors[edge[1]]))
        {
            throw new InvalidOperationException($"The coloring of {listed.Name} is wrong.");
        }

        var elapsed = events[^1].Elapsed.ToTimeSpan().TotalSeconds;
        var method = events.Last(e => e.Improved is not null).Improved.Method;
        Step[] steps = [new(finished.Colors.Distinct().Count(), elapsed, method)];
        return new Measurement(steps, finished.Optimal, seconds, elapsed, wall);
    }

    /// <summary>The lines of a gzipped DIMACS file that have this letter and two numbers.</summary>
    private static List<(int First, int Second)> ReadPairs(string path, string letter)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return
        [
            .. from line in reader.ReadToEnd().Split('\n')
               let fields = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
               where fields.Length == 3 && fields[0] == letter
               select (int.Parse(fields[1], provider: null), int.Parse(fields[2], provider: null)),
        ];
    }
}

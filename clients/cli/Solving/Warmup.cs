using Coloring.Solver;
using Coloring.V1;
using Google.Protobuf;

namespace Coloring.Cli.Solving;

/// <summary>
/// The vector kernels cannot be compiled ahead of time, and JSON needs its descriptors. A spare core prepares both
/// while the command reads its flags and its graph.
/// </summary>
internal static class Warmup
{
    private const int Vertices = 120;

    public static void Begin(string[] flags)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => Run(flags)) { IsBackground = true, Name = "warm-up" }.Start();
        }
    }

    private static void Run(string[] flags)
    {
        if (flags.Contains("--json"))
        {
            JsonFormatter.Default.Format(new Event { Elapsed = new(), Improved = new() { Colors = { 0 } } });
        }

        if (!flags.Contains("--server") && !flags.Contains("--algorithm"))
        {
            var options = new SearchOptions { Threads = 1, MaxIterations = 20_000 };
            new ColoringSearch(StubbornGraph(), options).Run(CancellationToken.None);
        }
    }

    /// <summary>Neither greedy coloring nor reduction settles a random graph, so every search gets a turn.</summary>
    private static AdjacencyGraph StubbornGraph()
    {
        var random = new Random(1);
        var endpoints = new int[Vertices * Vertices];
        foreach (ref var endpoint in endpoints.AsSpan())
        {
            endpoint = random.Next(Vertices);
        }

        return AdjacencyGraph.FromEdges(Vertices, endpoints);
    }
}

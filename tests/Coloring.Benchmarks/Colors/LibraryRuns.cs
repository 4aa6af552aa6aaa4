using System.Diagnostics;
using Coloring.Solver;

namespace Coloring.Benchmarks.Colors;

/// <summary>Runs the solver in this process, on two threads and shuffled vertices.</summary>
internal static class LibraryRuns
{
    public static AdjacencyGraph LoadShuffled(ListedGraph listed)
    {
        var graph = listed.Load();
        var numbers = Shuffled(graph.VertexCount);
        return AdjacencyGraph.FromEdges(
            graph.VertexCount, Array.ConvertAll(graph.Endpoints.ToArray(), end => numbers[end]));
    }

    public static int[] Shuffled(int count)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        new Random(1).Shuffle(numbers);
        return numbers;
    }

    public static Measurement Search(AdjacencyGraph graph, SearchOptions options)
    {
        var timeline = new Timeline();
        var result = new ColoringSearch(graph, options with { Threads = 2 }, timeline).Run();
        var seconds = timeline.Seconds;
        var limit = options.TimeLimit.TotalSeconds;
        return new Measurement([.. timeline.Colorings], result.Optimal, limit, seconds, seconds)
        {
            Bound = new Step(result.LowerBound, timeline.BoundSeconds, Describe(result.Proof!)),
            Iterations = result.Iterations,
        };
    }

    private static string Describe(BoundProof proof) => proof.Kind switch
    {
        ProofKind.Clique => "clique",
        ProofKind.OddCycle => "odd cycle",
        ProofKind.Mycielski => "Mycielski subgraph",
        ProofKind.IndependentSets => "independent sets",
        _ => "exhaustive search",
    };

    private sealed class Timeline : ISearchObserver
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public double Seconds => _clock.Elapsed.TotalSeconds;

        public List<Step> Colorings { get; } = [];

        public double BoundSeconds { get; private set; }

        public void OnImproved(int[] colors, int colorCount, string method) =>
            Colorings.Add(new Step(colorCount, Seconds, method));

        public void OnBoundRaised(int lowerBound, int[] clique) => BoundSeconds = Seconds;
    }
}

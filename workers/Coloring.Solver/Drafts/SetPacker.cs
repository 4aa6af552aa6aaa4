using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Drafts;

/// <summary>
/// A very dense graph has so few large independent sets that they can be listed, and coloring it is packing them. A
/// round packs the largest sets and keeps the surest, which leaves few enough vertices to list smaller sets too.
/// </summary>
internal sealed class SetPacker(AdjacencyGraph graph, RandomSource random) : Drafter(graph)
{
    public const string Name = "packing";

    private const int SetsPerVertex = 60;
    private const double KeptPart = 0.5;

    // The memetic search finishes a smaller graph before the first draft is made.
    private const int FewestVertices = 300;
    private const int MostVertices = 5000;
    private const double LeastDensity = 0.7;
    private const int LargestMeanClass = 7;

    public static bool Suits(Stage stage) =>
        stage.Graph is { VertexCount: >= FewestVertices and <= MostVertices, Density: >= LeastDensity }
        && stage.Graph.VertexCount <= LargestMeanClass * stage.ColorCount;

    public static long BytesFor(AdjacencyGraph graph) => 300L * SetsPerVertex * graph.VertexCount;

    protected override IEnumerable<long> Steps()
    {
        var vertices = Colorings.Identity(Graph.VertexCount);
        var wholeGraphSets = SetsAmong(vertices);
        foreach (var work in wholeGraphSets.List())
        {
            yield return work;
        }

        // With few sets there is little to choose.
        while (!wholeGraphSets.HasGivenUp && wholeGraphSets.Count >= Graph.VertexCount)
        {
            var colors = Colorings.Blank(Graph.VertexCount);
            for (var sets = wholeGraphSets; ;)
            {
                var beliefs = new PackingBeliefs(sets, Graph.VertexCount, random);
                foreach (var work in beliefs.Settle())
                {
                    yield return work;
                }

                var packing = beliefs.Packing();
                var isLastRound = sets.LeastSize == LargestSets.SmallestUseful || packing.Count == 0;
                AddClasses(colors, isLastRound ? packing : packing[..(int)Math.Ceiling(KeptPart * packing.Count)]);
                if (isLastRound)
                {
                    break;
                }

                sets = SetsAmong(Array.FindAll(vertices, vertex => colors[vertex] == Colorings.Uncolored));
                foreach (var work in sets.List())
                {
                    yield return work;
                }
            }

            Draft = colors;
            yield return Graph.EdgeCount;
        }
    }

    private static void AddClasses(int[] colors, List<int[]> classes)
    {
        var color = Colorings.Span(colors);
        foreach (var members in classes)
        {
            Array.ForEach(members, member => colors[member] = color);
            color++;
        }
    }

    private LargestSets SetsAmong(int[] vertices) => new(Graph.Matrix, vertices, SetsPerVertex * Graph.VertexCount);
}

using Coloring.Solver.Contract;
using Coloring.Solver.Greedy;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class GreedyTests
{
    // Dense ones take the vector path, and sparse ones the lists; the clique has more colors than a leaf has bits.
    private static readonly Sample[] Samples =
    [
        Sample.Random(17, 0.5, 1), Sample.Random(64, 0.9, 2), Sample.Random(65, 0.2, 3), Sample.Random(130, 0.02, 4),
        Sample.Star(1000), Sample.Where(100, (u, v) => v < 70 || (u > 60 && (u + v) % 4 == 0)),
    ];

    private static readonly Sample Dense = Sample.Random(515, 0.8, 5);

    public static TheoryData<int> Widths => [.. Seeded.Widths];

    [Theory, MemberData(nameof(Widths))]
    public void Dsatur_follows_its_definition(int width) => Assert.All(Samples, sample =>
    {
        var neighbors = Neighbors(sample);
        var expected = Colorings.Blank(sample.VertexCount);
        HashSet<int> Around(int v) => [.. neighbors[v].Select(u => expected[u]).Where(color => color >= 0)];
        while (expected.Contains(-1))
        {
            var vertex = Uncolored(expected).MaxBy(v => (Around(v).Count, neighbors[v].Length));
            expected[vertex] = Enumerable.Range(0, sample.VertexCount).Except(Around(vertex)).First();
        }

        Assert.Equal(expected, Dsatur.Color(sample.Graph, Kernels.ForWidth(width), StopRules.Never));
    });

    [Theory, MemberData(nameof(Widths))]
    public void Dbg_takes_the_vertex_with_the_fewest_live_edges(int width) => Assert.All(Samples, sample =>
        Assert.Equal(
            PeelClasses(sample, (live, _, _) => (live, 0)),
            ClassByClass.Dbg(sample.Graph, Kernels.ForWidth(width), StopRules.Never)));

    [Theory, MemberData(nameof(Widths))]
    public void Rlf_follows_its_definition(int width) => Assert.All(Samples, sample =>
        Assert.Equal(
            PeelClasses(sample, (live, shutOut, isFirst) => isFirst ? (-live, 0) : (-shutOut, live)),
            ClassByClass.Rlf(sample.Graph, Kernels.ForWidth(width), StopRules.Never)));

    [Fact]
    public void Algorithm_1_on_a_worked_example()
    {
        // A triangle 0-1-2 with a tail 2-3-4. Vertex 4 has the least degree and shuts out 3; then 0 shuts out 1 and 2.
        var sample = new Sample(5, [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4)]);

        Assert.Equal([0, 1, 2, 1, 0], ClassByClass.Dbg(sample.Graph, Kernels.ForWidth(128), StopRules.Never));
    }

    [Fact]
    public void Algorithm_2_builds_k_classes_and_colors_the_rest_at_random()
    {
        var random = new RandomSource(1);
        var individuals = Enumerable.Range(0, 60)
            .Select(_ => RandomizedDbg.Color(Sample.Complete(4).Graph, 3, random))
            .ToList();

        // On K4 each class is one vertex, and the vertex left over repeats any one of the three colors.
        Assert.All(individuals, colors => Assert.Equal([0, 1, 2], colors.Distinct().Order()));
        Assert.Equal([0, 1, 2], individuals.Select(colors => colors.Sum() - 3).Distinct().Order());
        Assert.Equal(0, Sample.Petersen.Conflicts(RandomizedDbg.Color(Sample.Petersen.Graph, 4, random)));
    }

    [Fact]
    public void Rows_of_bits_color_a_dense_graph_as_lists_do()
    {
        // Lone vertices make it sparse, and change no other vertex's color.
        var sparse = Dense.Beside(new Sample(1500, []));
        var kernels = Kernels.ForWidth(Kernels.NativeWidth);
        var order = Degeneracy.Of(Dense.Graph, kernels, StopRules.Never)!;
        int[] ByLists(int[] colors) => colors[..Dense.VertexCount];

        Assert.True(AdjacencyMatrix.OutrunsLists(Dense.Graph) && !AdjacencyMatrix.OutrunsLists(sparse.Graph));
        Assert.Equal(ByLists(FirstFit.Color(sparse.Graph)), FirstFit.Color(Dense.Graph));
        Assert.Equal(
            ByLists(Dsatur.Color(sparse.Graph, kernels, StopRules.Never)),
            Dsatur.Color(Dense.Graph, kernels, StopRules.Never));
        Assert.Equal(order.Color(sparse.Graph, StopRules.Never), order.Color(Dense.Graph, StopRules.Never));
    }

    [Fact]
    public void The_degeneracy_order_removes_a_vertex_of_least_degree()
    {
        Seeded.SmallGraph.ForAll(200, AssertDegeneracyOrder);
        AssertDegeneracyOrder(Dense);
    }

    private static void AssertDegeneracyOrder(Sample sample)
    {
        var degeneracy = Degeneracy.Of(sample.Graph, Kernels.ForWidth(Kernels.NativeWidth), StopRules.Never)!;
        var neighbors = Neighbors(sample);
        var degreesLeft = Enumerable.Range(0, sample.VertexCount).ToDictionary(v => v, v => neighbors[v].Length);
        foreach (var (rank, vertex) in degeneracy.Order.Index())
        {
            var least = degreesLeft.Values.Min();
            Assert.True(degreesLeft.Remove(vertex, out var degree));
            Assert.Equal((least, least, rank), (degree, degeneracy.LaterNeighbors[vertex], degeneracy.Rank[vertex]));
            neighbors[vertex].Where(degreesLeft.ContainsKey).ToList().ForEach(neighbor => degreesLeft[neighbor]--);
        }

        Assert.Empty(degreesLeft);
    }

    private static int[][] Neighbors(Sample sample) =>
        [.. Enumerable.Range(0, sample.VertexCount).Select(vertex => sample.Graph.Neighbors(vertex).ToArray())];

    private static IEnumerable<int> Uncolored(int[] colors) =>
        Enumerable.Range(0, colors.Length).Where(v => colors[v] < 0);

    private static int[] PeelClasses(Sample sample, Func<int, int, bool, (int, int)> key)
    {
        var neighbors = Neighbors(sample);
        var colors = Colorings.Blank(sample.VertexCount);
        for (var color = 0; colors.Contains(-1); color++)
        {
            var candidates = new SortedSet<int>(Uncolored(colors));
            for (var isFirst = true; candidates.Count > 0; isFirst = false)
            {
                var vertex = candidates.MinBy(v => key(
                    neighbors[v].Count(candidates.Contains),
                    neighbors[v].Count(u => colors[u] < 0 && !candidates.Contains(u)),
                    isFirst));
                colors[vertex] = color;
                candidates.ExceptWith([vertex, .. neighbors[vertex]]);
            }
        }

        return colors;
    }
}

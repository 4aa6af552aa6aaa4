using Coloring.Graphs.Generation;

namespace Coloring.Problems.Tests;

public sealed class FanEdgeColoringTests
{
    [Fact]
    public void No_graph_needs_more_than_its_largest_degree_plus_one()
    {
        for (var seed = 0; seed < 1000; seed++)
        {
            var density = EdgeAmount.Density(((seed % 10) + 1) / 10.0);
            var (colors, degree) = Color(Generators.Random(3 + (seed % 29), density, seed).ToGraph());
            Assert.InRange(colors, degree, degree + 1);
        }
    }

    [Fact]
    public void A_bipartite_graph_needs_only_its_largest_degree()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var density = EdgeAmount.Density(((seed % 10) + 1) / 10.0);
            var (colors, degree) = Color(Generators.Planted(2 + seed, 2, density, seed).ToGraph());
            Assert.Equal(degree, colors);
        }
    }

    private static (int Colors, int Degree) Color(InputGraph graph)
    {
        var colors = FanEdgeColoring.Color(graph);
        var ends = graph.Endpoints.ToArray().Select((vertex, end) => (Vertex: vertex, Color: colors[end / 2])).ToList();
        Assert.DoesNotContain(colors, color => color < 0);
        Assert.Equal(ends.Count, ends.Distinct().Count());
        var degrees = ends.CountBy(end => end.Vertex).Select(count => count.Value);
        return (colors.Distinct().Count(), degrees.Append(0).Max());
    }
}

namespace Coloring.Solver.Tests;

public sealed class AdjacencyGraphTests
{
    [Theory, InlineData(3), InlineData(8191), InlineData(8192), InlineData(8193), InlineData(30_000)]
    public void Lists_are_sorted_and_hold_each_neighbor_once(int vertexCount)
    {
        var random = new Random(1);
        var drawn = Enumerable.Range(0, 3 * vertexCount)
            .Select(_ => (random.Next(vertexCount), random.Next(vertexCount)));
        (int U, int V)[] edges = [.. drawn, (0, vertexCount - 1), (vertexCount - 1, 0), (1, 1)];
        var expected = edges.Concat(edges.Select(edge => (U: edge.V, V: edge.U)))
            .Where(arc => arc.U != arc.V)
            .Distinct()
            .Order();

        var graph = new Sample(vertexCount, edges).Graph;

        Assert.Equal(
            expected,
            Enumerable.Range(0, vertexCount).SelectMany(u => graph.Neighbors(u).ToArray().Select(v => (u, v))));
    }
}

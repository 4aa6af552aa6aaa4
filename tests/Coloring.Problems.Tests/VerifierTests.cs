namespace Coloring.Problems.Tests;

public sealed class VerifierTests
{
    [Theory]
    [InlineData("Vertex", 0.3)]
    [InlineData("Distance2", 0.3)]
    [InlineData("Edge", 0)]
    public void The_verdict_on_any_coloring_follows_the_definitions(string kind, double restricted)
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var problem = SmallCase.Draw(seed, Enum.Parse<ColoringKind>(kind), restricted, restricted);
            var colors = new Random(seed).GetItems([0, 3, 256, int.MaxValue], problem.Length);
            var disallowed = Enumerable.Range(0, colors.Length).Where(v => !problem.Allows(v, colors[v])).ToList();
            var conflicts = problem.Conflicts(colors);

            var verdict = Verifier.Check(problem.Graph, colors, problem.Constraints);

            Assert.Equal(conflicts, verdict.ConflictingEdges.Order());
            Assert.Equal(conflicts.Count, verdict.Conflicts);
            Assert.Equal(disallowed, verdict.DisallowedVertices);
            Assert.Equal(conflicts.Count + disallowed.Count == 0, verdict.Valid);
            Assert.Equal(colors.CountBy(color => color).Select(size => size.Value).Order(), verdict.ClassSizes);
        }
    }

    [Theory]
    [InlineData("Distance2", 200_001, 20_000_100_000)]
    [InlineData("Edge", 200_000, 19_999_900_000)]
    public void All_conflicts_are_counted_but_only_the_first_are_listed(string kind, int length, long conflicts)
    {
        var star = SmallCase.GraphOf(200_001, Enumerable.Range(1, 200_000).Select(leaf => (0, leaf)));

        var verdict = Verifier.Check(star, new int[length], new() { Kind = Enum.Parse<ColoringKind>(kind) });

        Assert.Equal((conflicts, 10_000), (verdict.Conflicts, verdict.ConflictingEdges.Count));
    }

    [Fact]
    public void A_large_group_of_one_color_is_counted_at_distance_2()
    {
        var group = SmallCase.GraphOf(1500, SmallCase.Pairs(1500));

        var verdict = Verifier.Check(group, new int[1500], new() { Kind = ColoringKind.Distance2 });

        Assert.Equal(1500 * 1499 / 2, verdict.Conflicts);
    }

    [Fact]
    public void The_empty_graph_is_valid_with_no_colors()
    {
        var verdict = Verifier.Check(SmallCase.GraphOf(0), [], null);

        Assert.Equal((true, 0, 0, 0), (verdict.Valid, verdict.ColorCount, verdict.LargestClass, verdict.SmallestClass));
    }

    [Fact]
    public void An_edge_coloring_has_one_color_an_edge() => Assert.Equal(
        "colors has 2 colors, but the graph has 1 edge.",
        Assert.Throws<GraphInputException>(
            () => Verifier.Check(SmallCase.GraphOf(2, (0, 1)), [0, 1], new() { Kind = ColoringKind.Edge }))
            .Message);
}

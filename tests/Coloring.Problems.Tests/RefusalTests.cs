namespace Coloring.Problems.Tests;

public sealed class RefusalTests
{
    private static readonly InputGraph Path =
        InputGraph.FromEndpoints(VertexNames.FromList(["a", "b", "c"]), [0, 1, 1, 2]);

    [Fact]
    public void Neighbors_pinned_to_one_color_are_named() => Assert.Equal(
        """Vertices "b" and "c" must differ, but both are held to color 4.""",
        Refusal(new() { Pins = [(1, 4), (2, 4)] }));

    [Fact]
    public void At_distance_2_the_ends_of_a_path_cannot_share_a_pin() => Assert.StartsWith(
        """Vertices "a" and "c" must""", Refusal(new() { Kind = ColoringKind.Distance2, Pins = [(0, 4), (2, 4)] }));

    [Fact]
    public void A_list_that_pinned_neighbors_use_up_is_named() => Assert.Equal(
        """Vertex "b" has no allowed color left: it must differ from "a" and "c", which are held to all of them.""",
        Refusal(new() { Pins = [(0, 1), (2, 2)], Allowed = [(1, [1, 2])] }));

    [Fact]
    public void More_pinned_colors_than_the_fixed_number_are_refused() => Assert.Equal(
        """Vertices "a", "b" and "c" are pinned to 3 different colors, but the number of colors is fixed at 2.""",
        Refusal(new() { Pins = [(0, 1), (1, 5), (2, 9)] }, fixedColors: 2));

    [Fact]
    public void One_vertex_cannot_be_given_two_things()
    {
        Assert.Contains("\"a\" is pinned to both color 1 and color 2", Refusal(new() { Pins = [(0, 1), (0, 2)] }));
        Assert.Contains("not among its allowed", Refusal(new() { Pins = [(0, 1)], Allowed = [(0, [2, 3])] }));
        Assert.Contains("\"a\" has two lists", Refusal(new() { Allowed = [(0, [1, 2]), (0, [2, 3])] }));
    }

    [Fact]
    public void Malformed_pins_and_lists_are_refused()
    {
        Assert.Contains("constraints.pins has index 3", Refusal(new() { Pins = [(3, 0)] }));
        Assert.Contains("constraints.allowed has index -1", Refusal(new() { Allowed = [(-1, [0])] }));
        Assert.Contains("\"c\" is given color -2", Refusal(new() { Allowed = [(2, [1, -2])] }));
        Assert.Contains("\"b\" has an empty list", Refusal(new() { Allowed = [(1, [])] }));
    }

    [Fact]
    public void Edge_coloring_takes_no_pins() =>
        Assert.Contains("edge coloring", Refusal(new() { Kind = ColoringKind.Edge, Pins = [(0, 0)] }));

    [Theory]
    [InlineData("Edge")]
    [InlineData("Distance2")]
    [InlineData("Pins")]
    [InlineData("Lists")]
    public void A_transform_past_the_limit_is_refused_before_it_is_built(string cause)
    {
        var leaves = Enumerable.Range(1, 30_000).ToArray();
        var star = SmallCase.GraphOf(leaves.Length + 1, leaves.Select(leaf => (0, leaf)));
        ProblemStatement constraints = cause switch
        {
            "Pins" => new() { Pins = [.. leaves.Select(leaf => (leaf, leaf))] },
            "Lists" => new() { Allowed = [.. leaves.Select(leaf => (leaf, new[] { 0, leaf }))] },
            _ => new() { Kind = Enum.Parse<ColoringKind>(cause) },
        };

        var before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<GraphInputException>(() => Create(star, constraints));

        Assert.Equal(GraphLimit.Edges, refusal.Limit);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000_000);
    }

    [Fact]
    public void The_limit_on_distance_2_counts_distinct_pairs_not_paths()
    {
        var complete = SmallCase.GraphOf(20, SmallCase.Pairs(20));
        var twoPaths = SmallCase.GraphOf(6, (0, 1), (1, 2), (3, 4), (4, 5));
        var constraints = new ProblemStatement { Kind = ColoringKind.Distance2 };

        Assert.Equal(190, Create(complete, constraints, limits: new() { MaxEdges = 190 }).Conflicts.EdgeCount);
        Assert.Throws<GraphInputException>(() => Create(twoPaths, constraints, limits: new() { MaxEdges = 5 }));
    }

    [Theory]
    [InlineData(new[] { 0, 1 }, "options.initial_coloring has 2 colors, but the graph has 3 vertices.")]
    [InlineData(new[] { 0, -1, 0 }, "options.initial_coloring[1] is -1; colors count from 0.")]
    public void A_malformed_warm_start_is_refused(int[] start, string message) => Assert.Equal(
        message,
        Assert.Throws<GraphInputException>(() => Create(Path, new() { InitialColoring = start })).Message);

    private static string Refusal(ProblemStatement constraints, int? fixedColors = null) =>
        Assert.Throws<GraphInputException>(() => Create(Path, constraints, fixedColors)).Message;

    private static Problem Create(
        InputGraph graph, ProblemStatement constraints, int? fixedColors = null, GraphLimits? limits = null) =>
        Problem.Create(
            graph, constraints with { FixedColors = fixedColors }, limits);
}

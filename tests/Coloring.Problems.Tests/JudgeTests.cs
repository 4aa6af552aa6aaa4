using Coloring.Graphs.Generation;

namespace Coloring.Problems.Tests;

public sealed class JudgeTests
{
    private static readonly InputGraph Square = SmallCase.GraphOf(4, (0, 1), (1, 2), (2, 3), (3, 0));

    [Theory]
    [InlineData(new[] { 0, 0, 1, 2 })]
    [InlineData(new[] { 0, 1, 0 })]
    [InlineData(new[] { 0, -1, 0, 1 })]
    [InlineData(new[] { 0, 2, 0, 2 })]
    public void A_wrong_coloring_is_rejected(int[] colors)
    {
        var (job, search) = Start(Square);

        Assert.NotNull(job.RuleOn(search, Valid(colors)).Objection);
        Assert.Null(job.Standing.Best);
    }

    [Theory]
    [InlineData(3, new[] { 0, 1, 2 })]
    [InlineData(3, new[] { 0, 1 })]
    [InlineData(2, new[] { 1, 1 })]
    [InlineData(2, new[] { 3, 4 })]
    [InlineData(5, new int[0])]
    public void A_false_bound_is_rejected(int bound, int[] clique)
    {
        var (job, search) = Start(Square);

        Assert.NotNull(job.RuleOn(search, Bound(bound, clique)).Objection);
        Assert.Equal(0, job.Standing.LowerBound);
    }

    [Fact]
    public void A_coloring_below_a_claimed_bound_withdraws_the_claim()
    {
        var (job, search) = Start(SmallCase.GraphOf(5, (0, 1)));
        job.RuleOn(search, Bound(2, [0, 1]));
        job.RuleOn(search, Bound(4, []));

        Assert.Equal(Ruling.Better, job.RuleOn(search, Valid([0, 1, 2, 2, 2])));
        Assert.Equal((2, false), (job.Standing.LowerBound, job.Standing.Optimal));
        Assert.NotNull(job.RuleOn(search, Bound(4, [])).Objection);
    }

    [Fact]
    public void Fewer_colors_score_better_and_then_more_even_classes()
    {
        var (job, search) = Start(SmallCase.GraphOf(4, (0, 1)), new() { Balanced = true });

        Assert.Equal(Ruling.Better, job.RuleOn(search, Valid([0, 1, 2, 2])));
        Assert.Equal(Ruling.Better, job.RuleOn(search, Valid([0, 1, 1, 1])));
        Assert.Equal([0, 1, 1, 1], job.Standing.Best!.Colors);
        Assert.Equal(Ruling.Better, job.RuleOn(search, Valid([0, 1, 0, 1])));
        Assert.Equal(Ruling.NoBetter, job.RuleOn(search, Valid([0, 1, 0, 0])));
        Assert.Equal(Ruling.NoBetter, job.RuleOn(search, new Finding.Elite([0, 0, 0, 0])));
    }

    [Fact]
    public void Too_few_colors_are_not_reached_until_a_proof_makes_them_impossible()
    {
        var (job, search) = Start(SmallCase.GraphOf(4, SmallCase.Pairs(4)), new() { FixedColors = 3 });

        Assert.Equal(Ruling.NoBetter, job.RuleOn(search, Valid([0, 1, 2, 3])));
        Assert.Equal(Ruling.Better, job.RuleOn(search, new Finding.Elite([0, 1, 2, 2])));
        job.RuleOn(search, Bound(3, [0, 1, 2]));
        Assert.Equal((false, false, false), (job.Standing.Valid, job.Standing.Optimal, job.Standing.Impossible));

        job.RuleOn(search, Bound(4, [0, 1, 2, 3]));
        Assert.True(job.Standing.Impossible);
        Assert.Equal([0, 1, 2, 3], job.Standing.Clique);
    }

    [Fact]
    public void At_equal_conflicts_a_searchs_result_wins_over_an_elite_so_that_seeded_runs_repeat()
    {
        var (job, search) = Start(SmallCase.GraphOf(3, SmallCase.Pairs(3)), new() { FixedColors = 2 });

        job.RuleOn(search, new Finding.Elite([0, 0, 1]));
        job.RuleOn(search, new Finding.Result([0, 1, 1]));
        job.RuleOn(search, new Finding.Elite([0, 1, 0]));

        Assert.Equal([0, 1, 1], job.Standing.Best!.Colors);
    }

    [Fact]
    public void A_restored_job_goes_on_from_its_coloring_and_bound()
    {
        var job = new Judge(Create(Square));
        job.Restore([0, 1, 2, 1], Proof.By([0, 1]));

        var search = job.NextSearch()!;

        Assert.Equal([0, 1, 2, 1], search.InitialColoring!);
        Assert.Equal(2, search.TargetColors);
        Assert.Equal(Ruling.NoBetter, job.RuleOn(search, Valid([1, 0, 2, 0])));
    }

    [Fact]
    public void Free_vertices_take_the_lowest_colors_that_nothing_names()
    {
        var job = InProcessJob.Run(SmallCase.GraphOf(4, SmallCase.Pairs(4)), new() { Pins = [(0, 1), (3, 1000)] });

        Assert.Equal([0, 1, 2, 1000], job.Best!.Colors.Order());
    }

    [Fact]
    public void Wide_lists_end_with_no_more_colors_than_were_planted()
    {
        var planted = Generators.Planted(60, 4, EdgeAmount.Density(0.4), seed: 1);
        var random = new Random(1);
        var decoys = Enumerable.Range(100, 30).ToArray();
        var lists = planted.PlantedColoring!.Select(
            (color, vertex) => (vertex, (int[])[200 + color, .. random.GetItems(decoys, 2)]));

        var job = InProcessJob.Run(planted.ToGraph(), new() { Allowed = [.. lists] });

        Assert.Equal((true, 4), (job.Valid, job.Best!.Verdict.ColorCount));
    }

    [Fact]
    public void With_every_vertex_pinned_no_search_is_spent_on_balancing()
    {
        var (job, search) = Start(Square, new() { Pins = [(0, 1), (1, 2), (2, 1), (3, 7)], Balanced = true });

        job.RuleOn(search, Valid([0, 1, 2]));

        Assert.Equal([1, 2, 1, 7], job.Standing.Best!.Colors);
        Assert.Null(job.NextSearch());
    }

    [Fact]
    public void Balancing_counts_pinned_vertices_and_keeps_them()
    {
        var constraints = new ProblemStatement { Pins = [(0, 5), (2, 5), (3, 5), (4, 5), (1, 8)], Balanced = true };

        var job = InProcessJob.Run(SmallCase.GraphOf(10, (0, 1)), constraints);

        Assert.Equal([5, 8, 5, 5, 5], job.Best!.Colors[..5]);
        Assert.Equal([5, 5], job.Best.Verdict.ClassSizes);
    }

    private static Finding.Improvement Valid(int[] colors) => new(colors, "test");

    private static Finding.Bound Bound(int bound, int[] clique) =>
        new(new(bound, clique is [] ? ProofKind.Exhaustive : ProofKind.Clique, clique));

    private static (Judge, Search) Start(InputGraph graph, ProblemStatement? statement = null)
    {
        var job = new Judge(Create(graph, statement));
        return (job, job.NextSearch()!);
    }

    private static Problem Create(InputGraph graph, ProblemStatement? statement = null) =>
        Problem.Create(graph, statement ?? new());
}

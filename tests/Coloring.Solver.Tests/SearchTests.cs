using CsCheck;

namespace Coloring.Solver.Tests;

public sealed class SearchTests
{
    private static readonly Sample Hard = Sample.Random(150, 0.5, seed: 1);

    public static TheoryData<Algorithm> Algorithms => [.. Enum.GetValues<Algorithm>()];

    [Theory, MemberData(nameof(Algorithms))]
    public void Each_improvement_is_valid_and_better_and_the_last_is_the_result(Algorithm algorithm)
    {
        var recorder = new Recorder();

        var result =
            Hard.Solve(Seeded.Options with { Algorithm = algorithm, Threads = 3, MaxIterations = 50_000 }, recorder);

        var counts = recorder.Improvements.ConvertAll(improvement => improvement.ColorCount);
        Assert.Equal(counts, recorder.Improvements.Select(improvement => Hard.AssertValid(improvement.Colors)));
        Assert.Equal(counts.Distinct().OrderDescending(), counts);
        Assert.Equal(recorder.Improvements[^1].Colors, result.Colors);
    }

    [Theory, MemberData(nameof(Algorithms))]
    public void A_seed_gives_the_same_coloring_on_every_run_and_at_every_width(Algorithm algorithm)
    {
        var iterations = algorithm == Algorithm.DbgGa ? 3_000 : 120_000;
        var options = Seeded.Options with { Algorithm = algorithm, Seed = 7, MaxIterations = iterations };

        var results = Seeded.Widths.Append(128)
            .Select(width => Hard.Solve(options with { VectorWidth = width }))
            .ToList();

        Assert.All(results, result => Assert.Equal(results[0].Colors, result.Colors));
        Assert.All(results, result => Assert.Equal(results[0].Iterations, result.Iterations));
        Assert.Equal(results[0].StopReason == StopReason.IterationLimit, results[0].Iterations == iterations);
    }

    [Fact]
    public void Another_seed_gives_another_coloring()
    {
        var options = Seeded.Options with { MaxIterations = 50_000 };

        Assert.NotEqual(Hard.Solve(options with { Seed = 1 }).Colors, Hard.Solve(options with { Seed = 2 }).Colors);
    }

    [Theory, MemberData(nameof(Algorithms))]
    public void No_vertices_take_no_color_and_no_edges_take_one(Algorithm algorithm)
    {
        foreach (var (vertexCount, colorCount) in new[] { (0, 0), (1, 1), (5, 1) })
        {
            var result = new Sample(vertexCount, []).Solve(Seeded.Options with { Algorithm = algorithm });

            Assert.Equal((colorCount, true, vertexCount), (result.ColorCount, result.Optimal, result.Colors.Length));
        }
    }

    [Theory, MemberData(nameof(Algorithms))]
    public void A_search_that_is_canceled_before_it_starts_still_has_a_coloring(Algorithm algorithm)
    {
        var result = new ColoringSearch(Hard.Graph, Seeded.Options with { Algorithm = algorithm })
            .Run(new(canceled: true));

        Assert.Equal((result.ColorCount, StopReason.Canceled), (Hard.AssertValid(result.Colors), result.StopReason));
    }

    [Fact]
    public void Each_stop_rule_is_named()
    {
        var brief = TimeSpan.FromMilliseconds(30);

        Assert.Equal(StopReason.TimeLimit, Hard.Solve(Seeded.Options with { TimeLimit = brief }).StopReason);
        Assert.Equal(StopReason.StallLimit, Hard.Solve(Seeded.Options with { StallLimit = brief }).StopReason);
        Assert.Equal(StopReason.TargetReached, Hard.Solve(Seeded.Options with { TargetColors = 21 }).StopReason);
        Assert.Equal(StopReason.Completed, Hard.Solve(Seeded.Options with { Algorithm = Algorithm.Rlf }).StopReason);
    }

    [Fact]
    public void Fixed_k_gets_the_fewest_conflicts() => Gen.Select(Seeded.SmallGraph, Gen.Int[1, 4]).ForAll(150, pair =>
    {
        var (sample, colorCount) = pair;

        var result = sample.Solve(Seeded.Options with { Colors = colorCount });

        Assert.Equal(
            ((long)sample.FewestConflicts(colorCount), result.Conflicts),
            (result.Conflicts, (long)sample.Conflicts(result.Colors)));
        Assert.InRange(result.ColorCount, 1, colorCount);
        Assert.Equal(result.Conflicts > 0, result.StopReason == StopReason.Impossible);
        Assert.Equal(result.Conflicts > 0, result.LowerBound > colorCount);
    });

    [Theory, MemberData(nameof(Algorithms))]
    public void A_fixed_k_streams_no_coloring_with_more_and_never_loses_to_its_start(Algorithm algorithm)
    {
        var start = Hard.Solve(Seeded.Options with { Colors = 15, MaxIterations = 20_000 });
        var recorder = new Recorder();
        var options = Seeded.Options with { Algorithm = algorithm, Colors = 15, MaxIterations = 100 };

        var result = Hard.Solve(options with { InitialColoring = start.Colors }, recorder);

        Assert.Empty(recorder.Improvements);
        Assert.Equal((15, false, result.Conflicts), (result.ColorCount, result.Optimal, Hard.Conflicts(result.Colors)));
        Assert.InRange(result.Conflicts, 1, start.Conflicts);
    }

    [Fact]
    public void A_warm_start_is_kept_whatever_its_colors_are_called()
    {
        var good = Hard.Solve(Seeded.Options with { TargetColors = 20 });
        var renamed = Array.ConvertAll(good.Colors, color => int.MaxValue - (1000 * color));

        var result = Hard.Solve(Seeded.Options with { InitialColoring = renamed, TimeLimit = TimeSpan.Zero });

        Assert.Equal(good.ColorCount, Hard.AssertValid(result.Colors));
    }

    [Fact]
    public void A_warm_start_with_conflicts_is_repaired()
    {
        var good = Hard.Solve(Seeded.Options with { TargetColors = 20 });
        var damaged = (int[])good.Colors.Clone();
        Array.ForEach(Hard.Edges[1000..1002], edge => damaged[edge.U] = damaged[edge.V]);

        var result = Hard.Solve(Seeded.Options with { InitialColoring = damaged, MaxIterations = 300 });

        Assert.NotEqual(0, Hard.Conflicts(damaged));
        Assert.Equal(20, Hard.AssertValid(result.Colors));
    }

    [Fact]
    public void An_offer_from_another_search_becomes_the_best_without_an_echo()
    {
        var good = Hard.Solve(Seeded.Options with { TargetColors = 20 });
        var recorder = new Recorder();
        var search = new ColoringSearch(Hard.Graph, Seeded.Options with { TargetColors = 20 }, recorder);
        recorder.AfterImprovement = () => search.Offer(good.Colors);

        var result = search.Run(TestContext.Current.CancellationToken);

        Assert.Equal(good.Colors, result.Colors);
        Assert.Single(recorder.Improvements);
    }

    [Fact]
    public void The_elite_is_the_attempt_that_progress_describes()
    {
        var search = new ColoringSearch(Hard.Graph, Seeded.Options with { Colors = 16, MaxIterations = 1_000 });
        var better = Hard.Solve(Seeded.Options with { Colors = 16, MaxIterations = 300_000 });
        Assert.Null(search.GetElite());

        var result = search.Run(TestContext.Current.CancellationToken);
        Assert.Equal(new SearchProgress(16, result.Conflicts, 1_000), search.Progress);
        search.Offer(better.Colors);

        Assert.True(better.Conflicts < result.Conflicts);
        Assert.Equal(better.Conflicts, Hard.Conflicts(search.GetElite()!));
    }

    [Theory, InlineData(Algorithm.Auto), InlineData(Algorithm.Memetic), InlineData(Algorithm.Tabu)]
    public void A_graph_too_large_for_a_matrix_is_improved_on_its_lists(Algorithm algorithm)
    {
        var sample = Sample.Sparse(20_000, 280_000, seed: 1);
        var greedy = sample.Solve(Seeded.Options with { Algorithm = Algorithm.Dsatur }).ColorCount;

        var result = sample.Solve(Seeded.Options with { Algorithm = algorithm, TargetColors = greedy - 1 });

        Assert.Equal(greedy - 1, sample.AssertValid(result.Colors));
    }

    [Fact]
    public void A_large_graph_gets_its_DSATUR_coloring_from_a_second_thread()
    {
        var sample = Sample.Sparse(50_000, 1_050_000, seed: 1);
        var dsatur = sample.Solve(Seeded.Options with { Algorithm = Algorithm.Dsatur });

        var result = sample.Solve(Seeded.Options with { Threads = 2, TargetColors = dsatur.ColorCount });

        Assert.Equal(dsatur.Colors, result.Colors);
    }

    [Fact]
    public void Little_memory_picks_a_leaner_method_and_too_little_is_refused()
    {
        var lean = ColoringSearch.EstimateMemory(Hard.VertexCount, Hard.Edges.Length);
        var options = Seeded.Options with { Algorithm = Algorithm.Memetic, TargetColors = 21, MemoryLimit = lean };
        var recorder = new Recorder();

        Hard.Solve(options, recorder);

        Assert.Equal("weighting", recorder.Improvements[^1].Method);
        Assert.Throws<InsufficientMemoryException>(() => Hard.Solve(options with { MemoryLimit = lean - 1 }));
    }

    [Fact]
    public void Balancing_evens_the_classes_as_far_as_the_graph_allows()
    {
        int[] Sizes(Sample sample, int counted)
        {
            var result = sample.Solve(Seeded.Options with { BalancedVertices = counted, MaxIterations = 1_000 });
            sample.AssertValid(result.Colors);
            return [.. result.Colors[..counted].CountBy(color => color).Select(size => size.Value).Order()];
        }

        Assert.Equal([5, 5], Sizes(new Sample(10, [(0, 1)]), 10));
        Assert.Equal([1, 5], Sizes(Sample.Star(5), 6));
        Assert.Equal([7, 7], Sizes(Sample.Star(6).Beside(Sample.Star(6)), 14));
        Assert.Equal([2, 2], Sizes(new Sample(4, [(0, 1)]).Beside(Sample.Star(9)), 4));
    }

    [Fact]
    public void Bad_options_and_edges_are_refused_by_name()
    {
        string? Refused(SearchOptions options) => Assert.Throws<ArgumentException>(() => Hard.Solve(options)).ParamName;

        Assert.Equal("Threads", Refused(new() { Threads = 0 }));
        Assert.Equal("Colors", Refused(new() { Colors = 0 }));
        Assert.Equal("TimeLimit", Refused(new() { TimeLimit = TimeSpan.FromSeconds(-1) }));
        Assert.Equal("InitialColoring", Refused(new() { InitialColoring = [0] }));
        Assert.Throws<ArgumentException>(() => new Sample(2, [(0, 2)]));
        Assert.Equal(1, new Sample(2, [(0, 1), (1, 0), (0, 1), (1, 1)]).Graph.EdgeCount);
    }
}

using Coloring.Solver.Contract;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Portfolio;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class PortfolioTests
{
    [Fact]
    public void A_win_with_little_work_counts_for_more_than_a_win_with_most_of_it()
    {
        (string, long)[] contestants = [("favorite", 9 * Effort.Second), ("outsider", Effort.Second)];
        double Lead(string winner, string loser)
        {
            var standings = new Standings();
            standings.Record(winner, contestants);
            return standings.Evidence(winner) - standings.Evidence(loser);
        }

        Assert.InRange(Lead("favorite", "outsider"), 0.1, Lead("outsider", "favorite") / 2);
    }

    [Fact]
    public void An_easy_stage_and_a_stranger_s_win_teach_next_to_nothing()
    {
        var standings = new Standings();

        standings.Record("first", [("first", Effort.Microsecond), ("second", 9 * Effort.Microsecond)]);
        standings.Record("migration", [("first", Effort.Second), ("second", 9 * Effort.Second)]);

        Assert.InRange(standings.Evidence("first") - standings.Evidence("second"), 0, 0.01);
    }

    [Fact]
    public void The_stride_doubles_while_steps_are_easy_and_never_passes_the_target()
    {
        var context = new SearchContext(
            Sample.Cycle(5).Graph, Seeded.Options with { TargetColors = 80 }, null, CancellationToken.None);
        var stride = new Stride(context);
        var goals = new List<int> { 100 };
        while (goals[^1] > 80)
        {
            goals.Add(stride.NextGoal(goals[^1]));
            stride.NoteReached(work: 0);
        }

        Assert.Equal([100, 99, 97, 93, 85, 80], goals);
    }

    [Fact]
    public void A_step_that_is_too_long_is_given_up_for_shorter_ones()
    {
        // Only single steps can come this near to what the graph needs, so the run would hang on a long one.
        var sample = Sample.Random(500, 0.5, seed: 1);
        var options = Seeded.Options with { Algorithm = Algorithm.Tabu, MaxIterations = 1_500_000 };
        var recorder = new Recorder();

        var result = sample.Solve(options, recorder);

        var searched = recorder.Improvements.FindAll(found => found.Method == "tabu").ConvertAll(f => f.ColorCount);
        Assert.Contains(searched.Zip(searched.Skip(1)), step => step.First - step.Second > 1);
        Assert.InRange(sample.AssertValid(result.Colors), 48, 51);
    }

    [Fact]
    public void A_large_core_is_kept_from_one_goal_to_the_next()
    {
        // Degrees run from 0 to 399, so each number of colors would peel off different vertices.
        var random = new Random(1);
        var context = Seeded.NewContext(Sample.Where(800, (u, v) => u + v >= 800 && random.Next(2) == 0));
        var first = ReducedGraph.For(context, 100, previous: null);

        var second = ReducedGraph.For(context, 90, first);

        Assert.NotSame(first, second);
        Assert.Same(second, ReducedGraph.For(context, 70, second));
    }

    [Fact]
    public void Weights_pass_to_the_next_stage_on_the_same_graph_only()
    {
        var sample = Sample.Random(60, 0.5, seed: 1);
        var context = Seeded.NewContext(sample);
        int[] WeightsOfNewWalk(Sample of) => ((VertexWeighting)Walks.VertexWeighting(of.Graph, 4, context)).Weights;
        var first = (VertexWeighting)Walks.VertexWeighting(sample.Graph, 5, context);
        first.Start(Colorings.Blank(60));
        first.Run(1_000, Effort.Second);

        Assert.NotEqual(first.Weights.Min(), first.Weights.Max());
        Assert.Equal(first.Weights, WeightsOfNewWalk(sample));
        Assert.Single(WeightsOfNewWalk(Sample.Random(60, 0.5, seed: 2)).Distinct());
    }

    [Theory, InlineData(30, 30, 1, 5), InlineData(12, 12, 12, 7)]
    public void Growth_finds_the_periodic_coloring_of_a_shuffled_grid_at_distance_2(int x, int y, int z, int colors)
    {
        var points = Enumerable.Range(0, x * y * z).Select(i => (X: i % x, Y: i / x % y, Z: i / x / y)).ToArray();
        new Random(1).Shuffle(points);
        var grid = Sample.Where(points.Length, (u, v) =>
            Math.Abs(points[u].X - points[v].X) + Math.Abs(points[u].Y - points[v].Y)
            + Math.Abs(points[u].Z - points[v].Z) <= 2);

        var result = grid.Solve(Seeded.Options with { MaxIterations = 30_000_000 });

        Assert.Equal((colors, true), (grid.AssertValid(result.Colors), result.Optimal));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Weighting_colors_a_graph_large_enough_to_draw_its_vertices_in_batches(bool noisy)
    {
        var sample = Sample.Sparse(100_000, 1_000_000, seed: 1);
        var context = Seeded.NewContext(sample);
        var walk = new VertexWeighting(sample.Graph, 6, context.Kernels, context.NewRandom(), onTable: false, noisy);
        Assert.True(Prefetch.Pays(sample.Graph));

        walk.Start(Colorings.Blank(sample.VertexCount));
        walk.Run(1_000_000, long.MaxValue / 2);

        Assert.Equal(6, sample.AssertValid(walk.Best.ToArray()));
    }

    [Fact]
    public void Annealing_leaves_fewer_conflicts_than_tabu_where_many_must_remain()
    {
        var sample = Sample.Sparse(1_000, 20_000, seed: 1);
        long Conflicts(string method) => sample.Solve(
            Seeded.Options with { Colors = 3, MaxIterations = 1_000_000, MethodFilter = name => name == method })
            .Conflicts;

        Assert.InRange(Conflicts("annealing"), 1, Conflicts("tabu") - 1);
    }

    [Theory, InlineData(1), InlineData(2)]
    public void A_huge_graph_descends_before_its_opening_ends_and_still_gets_its_bound(int threads)
    {
        var sample = Sample.Sparse(500_000, 1_100_000, seed: 1).Beside(Sample.Complete(4));

        var result = sample.Solve(Seeded.Options with { Threads = threads });

        Assert.Equal((4, true), (sample.AssertValid(result.Colors), result.Optimal));
    }

    [Theory, InlineData(200, 20_000), InlineData(300_000, 600_000)]
    public void Conflicts_are_counted_alike_by_lists_bytes_and_bits(int vertexCount, int edgeCount)
    {
        var sample = Sample.Sparse(vertexCount, edgeCount, seed: 1);
        var random = new Random(1);
        foreach (var colorCount in new[] { 5, 127, 190 })
        {
            var colors = Enumerable.Range(0, vertexCount).Select(_ => random.Next(-1, colorCount)).ToArray();
            Assert.Equal(sample.Conflicts(colors), Colorings.CountConflicts(sample.Graph, colors));

            // From the second round on, a graph that can have a matrix has one.
            _ = AdjacencyMatrix.Suits(sample.Graph) ? sample.Graph.Matrix : null;
        }
    }
}

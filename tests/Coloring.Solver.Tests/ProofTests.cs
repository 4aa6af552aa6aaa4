using Coloring.Solver.Bounds;
using Coloring.Solver.Cliques;
using Coloring.Solver.Contract;
using Coloring.Solver.Greedy;
using Coloring.Solver.Reductions;
using CsCheck;

namespace Coloring.Solver.Tests;

public sealed class ProofTests
{
    [Fact]
    public void Reductions_keep_colorability_and_their_colorings_lift() => Seeded.SmallGraph.ForAll(400, sample =>
    {
        var chromatic = sample.ChromaticNumber();
        for (var colorCount = Math.Max(1, chromatic - 2); colorCount <= chromatic + 1; colorCount++)
        {
            var reduction = Reduction.Of(sample.Graph, colorCount, ReductionRules.All, StopRules.Never)!;
            var core = Sample.Where(reduction.CoreVertices.Length, (u, v) => reduction.Core.HasEdge(u, v));

            Assert.Equal(chromatic <= colorCount, core.ChromaticNumber() <= colorCount);
            if (chromatic <= colorCount)
            {
                var lifted = reduction.Lift(core.Solve(Seeded.Options).Colors);
                Assert.Equal(0, sample.Conflicts(lifted));
                Assert.All(lifted, color => Assert.InRange(color, 0, colorCount - 1));
            }
        }
    });

    [Fact]
    public void Dominated_vertices_go_even_when_their_degree_is_high()
    {
        // Five groups of four twins round a cycle: every degree is 8, and one twin a group is enough.
        var sample = Sample.Where(20, (u, v) => (v / 4) - (u / 4) is 1 or 4);

        Assert.Equal(5, Reduction.Of(sample.Graph, 2, ReductionRules.All, StopRules.Never)!.Core.VertexCount);
        Assert.Equal(20, Reduction.Of(sample.Graph, 2, ReductionRules.LowDegree, StopRules.Never)!.Core.VertexCount);
    }

    [Fact]
    public void The_clique_search_finds_the_largest_clique() => Seeded.SmallGraph.ForAll(200, sample =>
        Assert.Equal(sample.CliqueNumber(), CliqueBound(sample)));

    [Fact]
    public void The_clique_search_finds_a_clique_hidden_across_several_words()
    {
        var random = new Random(1);

        Assert.Equal(
            30, CliqueBound(Sample.Where(300, (u, v) => (u % 10 == 0 && v % 10 == 0) || random.NextDouble() < 0.45)));
    }

    [Theory, InlineData(Algorithm.Auto), InlineData(Algorithm.Exact)]
    public void Small_graphs_are_solved_and_proved(Algorithm algorithm) =>
        Gen.Select(Seeded.SmallGraph, Seeded.SmallGraph).ForAll(300, pair =>
        {
            var sample = pair.Item1.Beside(pair.Item2);
            var chromatic = Math.Max(pair.Item1.ChromaticNumber(), pair.Item2.ChromaticNumber());

            var result =
                sample.Solve(Seeded.Options with { Algorithm = algorithm, Threads = 1 + (sample.VertexCount % 2) });

            Assert.Equal(
                (chromatic, chromatic, true), (sample.AssertValid(result.Colors), result.LowerBound, result.Optimal));
        });

    [Fact]
    public void Branch_and_bound_agrees_with_brute_force_on_each_k() =>
        Gen.Select(Gen.Int[12, 20], Gen.Double[0.2, 0.7], Gen.Int, Sample.Random).ForAll(100, sample =>
        {
            var chromatic = sample.ChromaticNumber();
            foreach (var colorCount in new[] { Math.Max(2, chromatic - 1), chromatic })
            {
                var stage = new Stage(Seeded.NewContext(sample), sample.Graph, colorCount, new int[sample.VertexCount]);

                Assert.True(new BranchAndBound(stage).RunSlice(long.MaxValue).Exhausted);

                Assert.Equal(colorCount < chromatic, stage.Context.Bound.Value > colorCount);
                Assert.Equal(colorCount < chromatic, sample.Conflicts(stage.Best.Colors) > 0);
            }
        });

    [Fact]
    public void No_algorithm_claims_a_bound_above_the_chromatic_number() =>
        Gen.Select(Seeded.SmallGraph, Gen.Enum<Algorithm>()).ForAll(400, pair =>
        {
            var (sample, algorithm) = pair;

            var result = sample.Solve(Seeded.Options with { Algorithm = algorithm, MaxIterations = 2_000 });

            Assert.InRange(sample.ChromaticNumber(), result.LowerBound, sample.AssertValid(result.Colors));
        });

    [Fact]
    public void No_bound_exceeds_a_planted_coloring() =>
        Gen.Select(Gen.Int[30, 150], Gen.Int[3, 15], Gen.Double[0.1, 0.95], Gen.Int).ForAll(40, plan =>
        {
            var sample = Sample.Planted(plan.Item1, plan.Item2, plan.Item3, plan.Item4);
            var recorder = new Recorder();

            var result = sample.Solve(Seeded.Options with { MaxIterations = 100_000 }, recorder);

            Assert.InRange(result.LowerBound, 1, Math.Min(plan.Item2, sample.AssertValid(result.Colors)));
            Assert.All(recorder.Bounds.Where(bound => bound.Clique.Length > 0), bound => Assert.Equal(
                bound.LowerBound * (bound.LowerBound - 1) / 2,
                sample.Edges.Count(edge => bound.Clique.Contains(edge.U) && bound.Clique.Contains(edge.V))));
        });

    [Fact]
    public void Classic_graphs_are_proved_at_once()
    {
        (Sample, int)[] classics = [(Sample.Petersen, 3), (Sample.Cycle(5), 3), (Sample.Cycle(8, reach: 2), 4)];
        foreach (var (sample, chromatic) in classics)
        {
            var result = sample.Solve(Seeded.Options with { MaxIterations = 100_000 });

            Assert.Equal((chromatic, StopReason.Optimal), (sample.AssertValid(result.Colors), result.StopReason));
        }
    }

    [Fact]
    public void A_bound_comes_with_its_clique_where_one_exists()
    {
        var queens = Puzzles.Queens(9);
        var recorder = new Recorder();

        queens.Solve(Seeded.Options with { Colors = 8, MaxIterations = 200_000 }, recorder);

        Assert.Equal((9, 9), (recorder.Bounds[^1].LowerBound, recorder.Bounds[^1].Clique.Length));
    }

    [Fact]
    public void A_false_coloring_or_clique_is_refused()
    {
        var context = Seeded.NewContext(Sample.Cycle(5));

        Assert.Throws<InvalidOperationException>(() => context.BestColoring.Improve([0, 1, 0, 1, 0], "test"));
        Assert.Throws<InvalidOperationException>(() => context.Bound.Raise([0, 1, 2]));
    }

    private static int CliqueBound(Sample sample)
    {
        var context = Seeded.NewContext(sample);
        var search =
            new CliqueSearch(
                sample.Graph, Degeneracy.Of(sample.Graph, context.Kernels, context.Stop)!, context.Bound, context.Stop);
        Assert.True(search.RunSlice(long.MaxValue).Exhausted);
        return context.Bound.Value;
    }
}

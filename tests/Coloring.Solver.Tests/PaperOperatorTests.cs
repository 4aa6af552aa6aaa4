using Coloring.Solver.Genetic;
using Coloring.Solver.Genetic.Paper;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class PaperOperatorTests
{
    public static TheoryData<int> Widths => [.. Seeded.Widths];

    [Fact]
    public void Fitness_counts_each_conflicting_edge_once()
    {
        var fitness = new ConflictFitness(Sample.Complete(5).Graph, 2, Kernels.ForWidth(128));

        Assert.Equal(3 + 1, fitness.Count([0, 0, 0, 1, 1]));
        Assert.Equal([2, 2, 2, 1, 1], fitness.ConflictsAt);
    }

    [Theory, MemberData(nameof(Widths))]
    public void Fitness_equals_a_plain_count_at_every_width(int width)
    {
        var random = new Random(1);
        int[] sizes = [2, 63, 64, 65, 127, 129, 511, 512, 513];
        foreach (var sample in sizes.Select(size => Sample.Random(size, 0.5, size)).Append(Sample.Star(1000)))
        {
            foreach (var colorCount in new[] { 1, 3, 300 })
            {
                var colors = Enumerable.Range(0, sample.VertexCount).Select(_ => random.Next(colorCount)).ToArray();
                var fitness = new ConflictFitness(sample.Graph, colorCount, Kernels.ForWidth(width));

                Assert.Equal(sample.Conflicts(colors), fitness.Count(colors));
            }
        }
    }

    [Fact]
    public void Selection_follows_formula_3_1_normalized()
    {
        // 1 - f / 10 gives 0.9, 0.7 and 0.4, which sum to 2.
        var wheel = PaperOperators.SelectionWheel([1, 3, 6]);

        Assert.Equal([0.45, 0.8, 1.0], wheel.Select(total => Math.Round(total, 9)));
        Assert.Equal(
            [0, 0, 1, 1, 2, 2],
            new[] { 0, 0.44, 0.46, 0.79, 0.81, 1 }.Select(point => PaperOperators.Select(wheel, point)));
    }

    [Fact]
    public void Crossover_joins_one_head_to_the_other_tail()
    {
        int[] first = [0, 1, 2, 0, 1], second = [2, 2, 1, 1, 0];

        Assert.Equal([0, 1, 1, 1, 0], PaperOperators.Cross(first, second, 2));
        Assert.Equal([2, 2, 2, 0, 1], PaperOperators.Cross(second, first, 2));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 1, 1, 0 }, 2, 3, new[] { 2, 1, 1, 1, 0 })]
    [InlineData(new[] { 0, 1, 0, 1, 0 }, 3, 4, new[] { 2, 3, 2, 1, 0 })]
    [InlineData(new[] { 2, 2, 2, 0, 1 }, 2, 3, new[] { 2, 2, 2, 0, 1 })]
    [InlineData(new[] { 0, 0, 1, 1, 1 }, 2, 3, new[] { 0, 0, 1, 1, 1 })]
    public void Repair_gives_a_missing_color_to_a_class_that_both_halves_share(
        int[] child, int point, int colors, int[] expected)
    {
        PaperOperators.Repair(child, point, colors);

        Assert.Equal(expected, child);
    }

    [Theory]
    [InlineData(new[] { 0, 0, 0, 0, 1 }, 3, new[] { 1, 0, 0, 0, 1 }, 1)]
    [InlineData(new[] { 0, 0, 0, 1, 1 }, 2, new[] { 1, 0, 0, 1, 1 }, 2)]
    [InlineData(new[] { 0, 0, 1, 1, 1 }, 1, new[] { 0, 0, 1, 1, 1 }, 1)]
    public void Mutation_recolors_the_most_conflicted_vertex_unless_that_is_worse(
        int[] before, int cost, int[] after, int newCost)
    {
        var fitness = new ConflictFitness(Sample.Star(4).Graph, 2, Kernels.ForWidth(128));

        var mutant = PaperOperators.Mutate(new Individual(before, cost), 2, fitness, new RandomSource(1));

        Assert.Equal(after, mutant.Colors);
        Assert.Equal(newCost, mutant.Cost);
    }

    [Fact]
    public void The_algorithm_lowers_k_from_DBG_and_gives_up_after_its_generations()
    {
        var genetic = new GeneticOptions { PopulationSize = 40, Generations = 50 };
        var options = Seeded.Options with { Algorithm = Algorithm.DbgGa, Genetic = genetic };

        var runs = Enumerable.Range(0, 60).Select(seed =>
        {
            var (sample, recorder) = (Sample.Random(20, 0.4, seed), new Recorder());
            Assert.Equal(
                sample.AssertValid(sample.Solve(options, recorder).Colors), recorder.Improvements[^1].ColorCount);
            return recorder.Improvements.ConvertAll(improvement => improvement.Method);
        }).ToList();
        var hopeless = Sample.Cycle(7).Solve(options);

        Assert.All(runs, methods => Assert.Equal("dbg", methods[0]));
        Assert.Contains(runs, methods => methods.Contains("dbg-ga"));
        Assert.Equal(
            (3, StopReason.Completed, 40 * 51), (hopeless.ColorCount, hopeless.StopReason, hopeless.Iterations));
    }

    [Fact]
    public void The_defaults_are_the_papers()
    {
        var defaults = new SearchOptions().Genetic;

        Assert.Equal((120, 2000), (defaults.PopulationSize, defaults.Generations));
        Assert.Equal((0.7, 0.15), (defaults.CrossoverProbability, defaults.MutationProbability));
    }
}

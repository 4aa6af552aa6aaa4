using Coloring.Solver.Contract;
using Coloring.Solver.Genetic;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class MemeticTests
{
    public static TheoryData<int> Widths => [.. Seeded.Widths];

    [Theory, MemberData(nameof(Widths))]
    public void Crossover_takes_the_largest_remaining_class_from_each_parent_in_turn(int width)
    {
        var operators = new ClassOperators(10, 3, Kernels.ForWidth(width), new RandomSource(1));

        // The first gives {3,4,5,6,7}, the second {0,1,8}, and the first {2} or {9}.
        var child = operators.Cross([0, 0, 0, 1, 1, 1, 1, 1, 2, 2], [1, 1, 0, 0, 0, 0, 2, 2, 1, 2]);

        Assert.Equal([1, 1, 0, 0, 0, 0, 0, 1], [.. child[..2], .. child[3..9]]);
        Assert.Equal([-1, 2], new[] { child[2], child[9] }.Order());
    }

    [Theory, MemberData(nameof(Widths))]
    public void Similarity_ignores_what_the_colors_are_called(int width)
    {
        var operators = new ClassOperators(100, 4, Kernels.ForWidth(width), new RandomSource(1));
        var colors = Enumerable.Range(0, 100).Select(vertex => vertex % 4).ToArray();
        var renamed = Array.ConvertAll(colors, color => 3 - color);
        Assert.Equal(1, operators.Similarity(colors, renamed));

        (renamed[0], renamed[99]) = (0, 3);

        Assert.Equal(0.98, operators.Similarity(colors, renamed));
    }

    [Fact]
    public void Runs_grow_when_the_parents_converge_and_shrink_while_they_stall()
    {
        var control = new RunLengthControl(1000);

        control.ObserveConvergence();
        var grown = control.RunLength;
        Enumerable.Range(0, 1000).ToList().ForEach(generation => control.ObserveGeneration(5000 - generation));
        var whileImproving = control.RunLength;
        Enumerable.Range(0, 1000).ToList().ForEach(_ => control.ObserveGeneration(5000));

        Assert.True(grown > 1000);
        Assert.Equal(grown, whileImproving);
        Assert.True(control.RunLength < grown);
    }

    [Fact]
    public void A_line_that_is_held_up_lets_the_other_get_only_two_generations_ahead()
    {
        var duet = new Duet([0, 1, 2, 0], new RunLengthControl(100));
        var operators = new ClassOperators(4, 3, Kernels.ForWidth(128), new RandomSource(1));
        void Finish(Duet.Mating mating, int[] child) =>
            duet.Accept(mating, new Individual(child, 1), operators, () => null);
        var (first, second) = (duet.TryTake()!, duet.TryTake()!);
        Assert.Null(duet.TryTake());
        Finish(first, [0, 0, 1, 2]);
        Finish(second, [0, 1, 2, 2]);

        var heldUp = duet.TryTake()!;
        Finish(duet.TryTake()!, [0, 1, 0, 2]);
        var last = duet.TryTake()!;
        Finish(last, [0, 1, 1, 2]);

        Assert.Equal([0, 1, 2, 2], heldUp.Partner!);
        Assert.Equal([0, 0, 1, 2], last.Partner!);
        Assert.Null(duet.TryTake());
    }

    [Fact]
    public void A_migrant_becomes_a_parent_at_the_end_of_a_cycle()
    {
        var duet = new Duet([0, 1, 2, 0], new RunLengthControl(100));
        var operators = new ClassOperators(4, 3, Kernels.ForWidth(128), new RandomSource(1));
        var migrant = new Individual([0, 1, 0, 2], 1);
        for (var child = 0; child < 20; child++)
        {
            int[] colors = child % 2 == 0 ? [0, 0, 1, 2] : [0, 1, 2, 2];
            duet.Accept(duet.TryTake()!, new Individual(colors, 2), operators, () => migrant);
        }

        Assert.Contains(migrant.Colors, new[] { duet.TryTake()!.Parent, duet.TryTake()!.Parent });
    }

    [Theory, InlineData(0), InlineData(1), InlineData(2), InlineData(3)]
    public void Every_local_search_serves_as_the_mutation(int index)
    {
        Walks.Factory[] mutations = [Walks.TabuCol, Walks.PartialCol, Walks.VertexWeighting, Walks.NoisyWeighting];
        var sample = Sample.Planted(120, 8, 0.5, seed: 2);
        var stage = new Stage(Seeded.NewContext(sample), sample.Graph, 8, new int[120]);

        new MemeticSearch(stage, mutations[index]).RunSlice(20 * Effort.Second);

        Assert.Equal((8, "memetic"), (sample.AssertValid(stage.Best.Colors), stage.Best.Method));
    }
}

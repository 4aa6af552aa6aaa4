using Coloring.Solver.Contract;
using Coloring.Solver.Drafts;
using Coloring.Solver.Greedy;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class DraftTests
{
    [Theory, InlineData(100_000), InlineData(300), InlineData(30)]
    public void Every_independent_set_is_listed_down_to_the_size_that_fits(int maxCount)
    {
        var sample = Sample.Random(20, 0.35, seed: 1);
        int[] vertices = [.. Enumerable.Range(2, 18)];
        var independent = Enumerable.Range(0, 1 << 18).Select(bits => bits << 2)
            .Where(set => !sample.Edges.Any(edge => (set >> edge.U & set >> edge.V & 1) == 1))
            .ToList();
        IEnumerable<int> AtLeast(int size) => independent.Where(set => int.PopCount(set) >= size);
        var leastSize = Enumerable.Range(3, 16).First(size => AtLeast(size).Count() <= maxCount);
        var sets = new LargestSets(sample.Graph.Matrix, vertices, maxCount);

        _ = sets.List().Sum();

        var listed = sets.BySize.SelectMany(same => same.Members.Chunk(same.Size)).Select(set => set.Sum(v => 1 << v));
        Assert.Equal(leastSize, sets.LeastSize);
        Assert.Equal(AtLeast(leastSize), listed.Order());
    }

    [Fact]
    public void Packing_beats_a_memetic_search_of_a_million_iterations_on_a_very_dense_graph()
    {
        var sample = Sample.Random(700, 0.9, seed: 1);
        var memetic = sample.Solve(Seeded.Options with { Algorithm = Algorithm.Memetic, MaxIterations = 1_000_000 });

        var draft = FirstDraft(new SetPacker(sample.Graph, new RandomSource(1)))!;

        Assert.InRange(sample.AssertValid(FirstFit.Complete(sample.Graph, draft)), 1, memetic.ColorCount - 1);
    }

    [Fact]
    public void Packing_gives_up_where_the_sets_are_too_large_or_too_few()
    {
        Assert.Null(FirstDraft(new SetPacker(Sample.Where(300, (_, v) => v >= 40).Graph, new RandomSource(1))));
        Assert.Null(FirstDraft(new SetPacker(Sample.Random(300, 0.99, seed: 1).Graph, new RandomSource(1))));
    }

    [Fact]
    public void A_drafter_goes_on_in_the_next_stage()
    {
        var sample = Sample.Random(300, 0.9, seed: 1);
        var context = Seeded.NewContext(sample);
        var made = 0;
        SetPacker NewPacker() => new(sample.Graph, new RandomSource((ulong)++made));

        foreach (var colorCount in new[] { 100, 95 })
        {
            var stage = new Stage(context, sample.Graph, colorCount, new int[300]);
            var search = new DraftSearch<SetPacker>(stage, SetPacker.Name, NewPacker);
            while (!stage.IsOver)
            {
                search.RunSlice(Effort.Millisecond);
            }

            Assert.InRange(sample.AssertValid(stage.Best.Colors), 1, colorCount);
        }

        Assert.Equal(1, made);
    }

    [Fact]
    public void Affinity_finds_evenly_dealt_classes_that_the_other_methods_miss()
    {
        var sample = EvenlyDealt(classCount: 40, classSize: 11, edgesPerPair: 61);
        var options = Seeded.Options with { TargetColors = 40, MaxIterations = 3_000_000 };

        var result = sample.Solve(options);
        var without = sample.Solve(options with { MethodFilter = name => name != AffinityAnnealer.Name });

        Assert.Equal(40, sample.AssertValid(result.Colors));
        Assert.InRange(without.ColorCount, 42, 50);
        Assert.False(AffinityAnnealer.Suits(Sample.Random(440, 0.5, seed: 1).Graph));
    }

    private static int[]? FirstDraft(Drafter drafter)
    {
        while (drafter.TryStep(out _) && drafter.Draft is null)
        {
        }

        return drafter.Draft;
    }

    /// <summary>Between two classes, the degrees on each side differ by one at most.</summary>
    private static Sample EvenlyDealt(int classCount, int classSize, int edgesPerPair)
    {
        var random = new Random(1);
        var names = Enumerable.Range(0, classCount * classSize).ToArray();
        random.Shuffle(names);
        var classes = names.Chunk(classSize).ToArray();
        var edges = new List<(int U, int V)>();
        foreach (var (index, left) in classes.Index())
        {
            foreach (var right in classes[..index])
            {
                var shifts = Enumerable.Range(0, classSize).ToArray();
                Array.ForEach([left, right, shifts], values => random.Shuffle(values));
                edges.AddRange(Enumerable.Range(0, edgesPerPair)
                    .Select(edge => (left[edge % classSize], right[(edge + shifts[edge / classSize]) % classSize])));
            }
        }

        return new Sample(names.Length, [.. edges]);
    }
}

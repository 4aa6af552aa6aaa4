using Coloring.Solver.LocalSearch;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class LocalSearchTests
{
    private static readonly Dictionary<string, Walks.Factory> Searches = new()
    {
        ["tabu"] = Walks.TabuCol,
        ["wide tabu"] =
            (graph, colors, context) => new WideTabuCol(graph, colors, context.Kernels, context.NewRandom()),
        ["partialcol"] = Walks.PartialCol,
        ["vertex weighting"] = Walks.VertexWeighting,
        ["lean vertex weighting"] = Walks.LeanVertexWeighting,
        ["noisy weighting"] = Walks.NoisyWeighting,
        ["annealing"] = Walks.Annealing,
        ["wide annealing"] = (graph, colors, context) =>
            new WideAnnealing(graph, colors, new Thermostat(graph.VertexCount), context.NewRandom()),
        ["metropolis"] = Walks.Metropolis,
    };

    public static TheoryData<string> Names => [.. Searches.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Every_width_walks_as_the_scalar_one_does_and_reports_the_true_cost(string name)
    {
        int[] sizes = [15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 511, 512, 513];
        var cases = sizes.Select(size => (Sample.Random(size, 0.5, size), Colors: 2 + (size / 16)))
            .Append((Sample.Complete(300), 260))
            .Append((Sample.Star(1000).Beside(Sample.Cycle(5)), 2));
        foreach (var (sample, colorCount) in cases)
        {
            var walks =
                Array.ConvertAll(Seeded.Widths, width => Walk(name, sample, colorCount, width, iterations: 700));

            Assert.All(walks, walk => Assert.Equal(walks[0].Best, walk.Best));
            AssertTrueCost(sample, colorCount, walks[0]);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void A_planted_coloring_is_found(string name)
    {
        var sample = Sample.Planted(150, 6, 0.4, seed: 1);

        var walk = Walk(name, sample, 6, Kernels.NativeWidth, iterations: 2_000_000);

        Assert.Equal(6, sample.AssertValid(walk.Best.ToArray()));
    }

    [Theory, MemberData(nameof(Names))]
    public void The_inner_loop_allocates_nothing(string name)
    {
        var walk = Walk(name, Sample.Random(200, 0.5, seed: 1), 18, Kernels.NativeWidth, iterations: 5_000);

        // Another test's garbage collection can add a few kilobytes to this thread's count, so one clean run decides.
        Assert.Contains(0, Enumerable.Range(0, 5).Select(_ =>
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            var made = walk.Run(5_000, long.MaxValue / 2);
            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.Equal(5_000, made);
            return allocated;
        }));
    }

    [Theory]
    [InlineData(127, false)]
    [InlineData(128, true)]
    [InlineData(1000, true)]
    public void Byte_counts_stop_rather_than_wrap(int leaves, bool overflows)
    {
        var search =
            Kernels.ForWidth(128).Create(new TabuColFactory(Sample.Star(leaves).Graph, 2, new RandomSource(1)));

        search.Start(new int[leaves + 1]);

        Assert.Equal(overflows, search.Overflowed);
        Assert.True(overflows || search.BestCost == leaves);
    }

    [Theory, InlineData("tabu"), InlineData("partialcol"), InlineData("annealing")]
    public void A_count_that_outgrows_a_byte_in_mid_walk_stays_right(string name)
    {
        // The hub starts with 100 leaves of each color, and every valid coloring gives it 200 of one.
        var star = Sample.Star(200);
        var sample = new Sample(202, [.. star.Edges, .. star.Edges.Select(edge => (201, edge.V))]);
        var search = Searches[name](sample.Graph, 2, Seeded.NewContext(sample));
        search.Start([.. Enumerable.Range(0, 202).Select(vertex => vertex is 0 or 201 ? 0 : vertex % 2)]);

        for (var slice = 0; slice < 3; slice++)
        {
            search.Run(100_000, long.MaxValue / 2);
            AssertTrueCost(sample, 2, search);
        }

        Assert.Equal(2, sample.AssertValid(search.Best.ToArray()));
    }

    [Fact]
    public void Noisy_weights_take_a_free_color_mix_up_near_ones_and_wait_rather_than_evict_much_more()
    {
        var noise = new NoisyWeights(Sample.Star(9).Graph, 3, new RandomSource(1));
        int[] Choices(params int[] clashes) =>
            [.. Enumerable.Range(0, 200).Select(_ => noise.Choose(clashes, ownWeight: 200)).Distinct().Order()];

        Assert.Equal([1], Choices(16, 0, 16));
        Assert.Equal([0, 2], Choices(100, 300, 110));
        Assert.Equal([Colorings.Uncolored], Choices(500, 600, int.MaxValue / 2));
        Assert.True(noise.Raise(vertex: 0) > 10 * noise.Raise(vertex: 1));
    }

    private static ILocalSearch Walk(string name, Sample sample, int colorCount, int width, long iterations)
    {
        var search = Searches[name](sample.Graph, colorCount, Seeded.NewContext(sample, width));
        var random = new Random(1);
        search.Start([.. Enumerable.Range(0, sample.VertexCount).Select(_ => random.Next(-1, colorCount))]);
        search.Run(iterations, long.MaxValue / 2);
        return search;
    }

    private static void AssertTrueCost(Sample sample, int colorCount, ILocalSearch search)
    {
        var best = search.Best.ToArray();
        var (conflicts, uncolored) = (sample.Conflicts(best), best.Count(color => color < 0));
        Assert.All(best, color => Assert.InRange(color, -1, colorCount - 1));
        Assert.Equal((search.BestCost, 0), (conflicts + uncolored, Math.Min(conflicts, uncolored)));
    }
}

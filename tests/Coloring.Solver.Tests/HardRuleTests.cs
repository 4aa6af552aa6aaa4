using Coloring.Solver.Costs;
using Coloring.Solver.Costs.Techniques;

namespace Coloring.Solver.Tests;

/// <summary>Separations, capacities and equal classes, on problems too large for the exhaustive search.</summary>
public sealed class HardRuleTests
{
    private static readonly string[] Walks = [FrameSearch.Name, FrameSearch.WeightingName];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Separations_reach_the_span_of_a_hidden_plan(int seed)
    {
        const int Span = 40;
        var random = new Random(seed);
        int[] hidden = [0, Span - 1, .. Enumerable.Range(0, 78).Select(_ => random.Next(Span))];
        int Distance((int U, int V) edge) => Math.Abs(hidden[edge.U] - hidden[edge.V]);
        var edges = Sample.Random(hidden.Length, 0.6, seed).Edges.Where(edge => Distance(edge) > 0).ToArray();
        var separations = Array.ConvertAll(edges, edge => Math.Min(Distance(edge), random.Next(3, 10)));
        var model = new CostModel { Separations = separations };

        AssertReaches(Span, new CostCase(hidden.Length, EndpointsOf(edges), model, null));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1_000_000)]
    public void Items_that_fill_their_bins_exactly_are_packed_at_any_scale(int scale)
    {
        const int Bins = 25;
        const int Capacity = 100;
        var random = new Random(1);
        var sizes = new List<int>();
        for (var bin = 0; bin < Bins; bin++)
        {
            var first = random.Next(25, 45);
            var second = random.Next(25, 35);
            sizes.AddRange([first * scale, second * scale, (Capacity - first - second) * scale]);
        }

        var edges = Sample.Random(sizes.Count, 0.1, 1).Edges.Where(edge => edge.U / 3 != edge.V / 3);
        var model = new CostModel { Capacity = Capacity * scale, Sizes = [.. sizes] };

        AssertReaches(Bins, new CostCase(sizes.Count, EndpointsOf(edges), model, null));
    }

    [Fact]
    public void Equal_classes_are_found_below_numbers_that_have_none()
    {
        // Two sides of 41, all joined, take 2 or 4 equal classes, but not 3.
        const int Side = 41;
        var edges = from u in Enumerable.Range(0, Side) from v in Enumerable.Range(Side, Side) select (u, v);
        var problem = new CostCase(2 * Side, EndpointsOf(edges), new CostModel { Equitable = true }, null);
        int[] fourClasses = [.. Enumerable.Range(0, 2 * Side).Select(vertex => (2 * (vertex / Side)) + (vertex % 2))];

        AssertReaches(2, problem, fourClasses);
    }

    [Fact]
    public void Equal_classes_reach_a_hidden_partition_that_keeps_pins_and_lists()
    {
        const int Classes = 8;
        const int Count = 123;
        var edges = Sample.Random(Count, 0.25, 1).Edges.Where(edge => edge.U % Classes != edge.V % Classes);
        int[]? ListOf(int vertex) => (vertex % 5) switch
        {
            0 => [10 + (vertex % Classes)],
            1 => [10 + (vertex % Classes), 30 + (vertex % 3)],
            _ => null,
        };
        var model = new CostModel { Equitable = true, Allowed = [.. Enumerable.Range(0, Count).Select(ListOf)] };

        AssertReaches(Classes, new CostCase(Count, EndpointsOf(edges), model, null));
    }

    [Theory]
    [InlineData(FrameSearch.Name)]
    [InlineData(FrameSearch.WeightingName)]
    public void Each_walk_alone_finds_a_valid_coloring_wherever_brute_force_does(string method)
    {
        var combinations = Enumerable.Range(0, 256).Select(flags => CostCase.Supported((CostParts)flags)).Distinct();
        foreach (var flags in combinations.Where(flags => flags.HasFlag(CostParts.Colors)))
        {
            var problem = CostCase.Random(flags, vertexCount: 5, seed: (int)flags, colors: 4, density: 0.4);
            var hasRules = (flags & (CostParts.Separations | CostParts.Capacity | CostParts.Equitable)) != 0;
            if (hasRules && problem.BruteForce() is { IsValid: true })
            {
                var options = Seeded.Options with { MaxIterations = 500, MethodFilter = name => name == method };

                var result = problem.Search(options).Run(TestContext.Current.CancellationToken);

                Assert.Equal((flags, true), (flags, problem.Score(result.Colors)?.IsValid));
            }
        }
    }

    [Theory]
    [InlineData(false, long.MaxValue)]
    [InlineData(false, 0)]
    [InlineData(true, long.MaxValue)]
    public void A_walk_keeps_the_score_of_its_table_true(bool learnsWeights, long rowBytes)
    {
        var cancellation = TestContext.Current.CancellationToken;
        foreach (var flags in Enumerable.Range(0, 128).Select(flags => (CostParts)(2 * flags) | CostParts.Colors))
        {
            var sample = CostCase.Random(flags, vertexCount: 24, seed: (int)flags, colors: 6);
            var graph = AdjacencyGraph.FromEdges(sample.VertexCount, sample.Endpoints, cancellation);
            var problem = new CostProblem(graph, sample.Endpoints, sample.Model, sample.Colors, cancellation);
            var table = new CostTable(problem, rowBytes, tracksConflicts: true);
            table.Load(Frame.Range(0, 6), [], Contract.StopRules.Never);
            var walk = new TabuWalk(table, new Structures.RandomSource(1));
            if (learnsWeights)
            {
                table.StartEmphasis();
            }

            for (var step = 1; step <= 60; step++)
            {
                walk.Step();
                if (learnsWeights && step == 30)
                {
                    table.FadeEmphasis();
                }
            }

            Assert.Equal((flags, sample.Score(table.Colors())), (flags, table.Score));
        }
    }

    private static int[] EndpointsOf(IEnumerable<(int U, int V)> edges) =>
        [.. edges.SelectMany(edge => new[] { edge.U, edge.V })];

    private static void AssertReaches(int colors, CostCase problem, int[]? start = null)
    {
        var options = Seeded.Options with
        {
            TargetColors = colors,
            InitialColoring = start,
            MaxIterations = 200_000,
            MethodFilter = Walks.Contains,
        };

        var result = problem.Search(options).Run(TestContext.Current.CancellationToken);

        var score = Assert.NotNull(problem.Score(result.Colors));
        Assert.True(score.IsValid && score.Colors <= colors, $"{score}");
    }
}

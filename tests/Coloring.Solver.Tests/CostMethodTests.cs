using Coloring.Solver.Costs;
using Coloring.Solver.Costs.Annealing;
using Coloring.Solver.Costs.Techniques;
using Coloring.Solver.Portfolio;

namespace Coloring.Solver.Tests;

/// <summary>The methods that lower weights, spreads and moves, each without the others.</summary>
public sealed class CostMethodTests
{
    private const CostParts Timetable = CostParts.Colors | CostParts.Weights | CostParts.Spread;

    [Theory]
    [InlineData((int)(CostParts.Colors | CostParts.Weights))]
    [InlineData((int)(CostParts.Colors | CostParts.Separations))]
    [InlineData((int)(CostParts.Colors | CostParts.StayNear))]
    [InlineData((int)Timetable)]
    [InlineData((int)(Timetable | CostParts.Lists))]
    [InlineData((int)(Timetable | CostParts.Equitable))]
    public void Annealing_reaches_the_optimum_of_brute_force(int flags)
    {
        for (var seed = 1; seed <= 5; seed++)
        {
            var problem = CostCase.Random((CostParts)flags, vertexCount: 7, seed, colors: 4, density: 0.4);

            var colors = Search(problem, CostAnnealing.Name, iterations: 1000);

            Assert.Equal((seed, problem.BruteForce()), (seed, problem.Score(colors)));
        }
    }

    /// <summary>A debug build also asserts that each move, swap and chain changes the energy as predicted.</summary>
    [Fact]
    public void Annealing_never_ends_above_its_start_under_any_flags()
    {
        foreach (var flags in Enumerable.Range(0, 128).Select(flags => (CostParts)(2 * flags) | CostParts.Colors))
        {
            var problem = CostCase.Random(flags, vertexCount: 24, seed: (int)flags, colors: 6);
            var start = Assert.NotNull(problem.Score(Search(problem, method: "", iterations: 1)));

            var end = Assert.NotNull(problem.Score(Search(problem, CostAnnealing.Name, iterations: 100)));

            Assert.False(end > start, $"{flags}: from {start} to {end}");
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(20)]
    [InlineData(70)]
    public void Annealing_makes_the_same_choices_at_every_vector_width(int colors)
    {
        var problem = CostCase.Random(Timetable, vertexCount: 90, seed: 1, colors, density: 0.7);
        problem = problem with { Model = problem.Model with { Spread = [8, 4, 2, 1] } };

        var results = Array.ConvertAll(Seeded.Widths, width => Search(problem, CostAnnealing.Name, 500, width));

        Assert.NotEqual(Search(problem, method: "", iterations: 1), results[0]);
        Assert.All(results, result => Assert.Equal(results[0], result));
    }

    [Fact]
    public void Refilling_lowers_a_spread()
    {
        var problem = CostCase.Random(Timetable, vertexCount: 60, seed: 1, colors: 12, density: 0.2);
        problem = problem with { Model = problem.Model with { Spread = [8, 4, 2, 1] } };
        var start = Assert.NotNull(problem.Score(Search(problem, method: "", iterations: 1)));

        var end = Assert.NotNull(problem.Score(Search(problem, Refill.Name, iterations: 1000)));

        Assert.True(end.IsValid && end.Spread < start.Spread, $"From {start} to {end}");
    }

    [Fact]
    public void A_crossed_coloring_takes_each_part_from_the_better_parent()
    {
        int[] endpoints = [0, 1, 2, 3];
        var cancellation = TestContext.Current.CancellationToken;
        var graph = AdjacencyGraph.FromEdges(4, endpoints, cancellation);
        var problem = new CostProblem(graph, endpoints, new CostModel(), 2, cancellation);

        var child = PartitionCrossover.Cross(problem, [0, 1, 0, 0], [1, 1, 0, 1]);

        Assert.Equal([0, 1, 0, 1], child);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(4)]
    public void After_new_edges_no_moved_vertex_could_go_back(int? colorLimit)
    {
        const int Count = 600;
        const int NewEdges = 10;
        int[] old = [.. Enumerable.Range(0, Count).Select(vertex => vertex % 4)];
        var kept = Sample.Random(Count, 0.012, 1).Edges.Where(edge => old[edge.U] != old[edge.V]);
        (int U, int V)[] edges = [.. kept, .. Enumerable.Range(0, NewEdges).Select(u => (u, u + 100))];
        int[] endpoints = [.. edges.SelectMany(edge => new[] { edge.U, edge.V })];
        var problem = new CostCase(Count, endpoints, new CostModel { StayNear = old }, colorLimit);

        var colors = problem.Search(Seeded.Options with { MaxIterations = 5000 })
            .Run(TestContext.Current.CancellationToken).Colors;

        Assert.True(problem.Score(colors)?.IsValid);
        var moved = Enumerable.Range(0, Count).Where(vertex => colors[vertex] != old[vertex]).ToArray();
        Assert.InRange(moved.Length, NewEdges, 2 * NewEdges);
        Assert.All(moved, vertex => Assert.Contains(
            edges,
            edge => (edge.U == vertex || edge.V == vertex) && colors[edge.U + edge.V - vertex] == old[vertex]));
    }

    [Fact]
    public void Cooling_finds_a_hidden_cut_for_the_plain_search()
    {
        var edges = Sample.Random(200, 0.2, 1).Edges
            .Where((edge, index) => edge.U % 2 != edge.V % 2 || index % 2 == 0)
            .ToArray();
        var cancellation = TestContext.Current.CancellationToken;
        int[] endpoints = [.. edges.SelectMany(edge => new[] { edge.U, edge.V })];
        var options = Seeded.Options with
        {
            Colors = 2,
            MaxIterations = 100_000,
            MethodFilter = name => name == Cooling.Name,
        };

        var result = new ColoringSearch(AdjacencyGraph.FromEdges(200, endpoints, cancellation), options)
            .Run(cancellation);

        Assert.Equal(edges.Count(edge => result.Colors[edge.U] == result.Colors[edge.V]), result.Conflicts);
        Assert.InRange(result.Conflicts, 1, edges.Count(edge => edge.U % 2 == edge.V % 2));
    }

    /// <summary>With a name that no method has, the result is the opening's coloring.</summary>
    private static int[] Search(CostCase problem, string method, long iterations, int? width = null)
    {
        var options = Seeded.Options with
        {
            MaxIterations = iterations,
            MethodFilter = name => name == method,
            VectorWidth = width ?? Seeded.Options.VectorWidth,
        };
        return problem.Search(options).Run(TestContext.Current.CancellationToken).Colors;
    }
}

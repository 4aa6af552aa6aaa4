using Coloring.Gateway.Pool;
using Coloring.Gateway.Tests.Harness;
using Coloring.V1;
using Coloring.Worker;
using Grpc.Core;

namespace Coloring.Gateway.Tests.Costs;

/// <summary>Seeded small requests, through the gateway's code and a real worker, held against brute force.</summary>
public sealed class CostBruteForceTests
{
    private const int Seeds = 40;

    public static MatrixTheoryData<string, bool> Mixes => new(CostRequest.Flags, [false, true]);

    [Theory]
    [MemberData(nameof(Mixes))]
    public async Task The_lowest_cost_is_found_and_every_figure_and_claim_is_true(string flag, bool isMixed)
    {
        await using var pool = WorkerPool.InProcess(new SearchService(new WorkerOptions()));
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed + (Seeds * Array.IndexOf(CostRequest.Flags, flag)));
            var request = CostRequest.Draw(flag, isMixed, random);
            if (await Record.ExceptionAsync(() => CheckAsync(request, random, pool)) is { } failure)
            {
                Assert.Fail($"Seed {seed}: {request}\n{failure}");
            }
        }
    }

    private static async Task CheckAsync(CostRequest request, Random random, ISearchPool pool)
    {
        var best = request.Best();
        var options = new SolveOptions { MaxIterations = 5000, Threads = 1, Seed = 1, TimeLimit = Calls.Seconds(300) };
        options.InitialColoring.AddRange(random.Next(3) == 0 ? random.GetItems([0, 1, 2, 9], request.VertexCount) : []);
        if (request.Colors is { } fixedColors)
        {
            options.Colors = fixedColors;
        }

        List<Event> events;
        try
        {
            events = await EmbeddedGateway.SolveAsync(request.Graph, options, request.Asked, pool).ToListAsync();
        }
        catch (RpcException refusal) when (refusal.StatusCode == StatusCode.InvalidArgument && best?.IsValid != true)
        {
            return;
        }

        CostRequest.Parts? before = null;
        foreach (var better in events.Where(next => next is { Improved: not null } or { CostLowered: not null }))
        {
            var score = AssertFigures(request, [.. better.Colors()!], better.FiguresOfColoring());
            Assert.True(before is null || score.Beats(before));
            before = score;
        }

        var result = events[^1].Finished;
        Assert.Equal(best, before);
        Assert.Equal(best, best is null ? null : AssertFigures(request, [.. result.Colors], result));
        Assert.False(result.Impossible && best?.IsValid == true);
        Assert.False(result.Optimal && !result.Valid);

        // The bound, and "optimal" where only colors are at stake, are about any number of colors.
        var rules = new Constraints(request.Asked) { StayNear = null };
        rules.Spread.Clear();
        if ((request with { Asked = rules, Colors = null }).Best() is { IsValid: true } fewest)
        {
            Assert.InRange(result.LowerBound, 0, fewest.Colors);
            var onlyColorsMatter = rules.Equals(request.Asked) && !rules.Weights;
            Assert.False(result.Optimal && onlyColorsMatter && result.ColorCount > fewest.Colors);
        }
    }

    [Theory]
    [MemberData(nameof(Mixes))]
    public void No_coloring_but_the_best_is_called_optimal(string flag, bool isMixed)
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var request = CostRequest.Draw(flag, isMixed, random);
            if (request.Best() is not { IsValid: true } best)
            {
                continue;
            }

            var options = request.Colors is { } fixedColors ? new SolveOptions { Colors = fixedColors } : null;
            var graph = request.Graph;
            var problem = Problems.Problem.Create(
                graph,
                Gateway.Jobs.ProblemMapping.ToStatement(graph, request.Asked, options));
            for (var attempt = 0; attempt < 50; attempt++)
            {
                var colors = random.GetItems([.. Enumerable.Range(0, random.Next(1, 7))], request.VertexCount);
                var judge = new Problems.Judge(problem);
                judge.Restore(colors);
                if (judge.Standing is { Optimal: true, Best.Colors: var kept })
                {
                    Assert.Equal((seed, best), (seed, request.Score(kept)));
                }
            }
        }
    }

    private static CostRequest.Parts AssertFigures(CostRequest request, int[] colors, Finished said)
    {
        var (score, cost) = (request.Score(colors), said.Cost);
        Assert.True(request.Admits(colors));
        Assert.Equal((score.IsValid, request.ColorCount(colors)), (said.Valid, said.ColorCount));
        Assert.Equal<decimal>(
            [score.Overload, score.Unevenness, score.Moves],
            [cost.Overload, cost.Unevenness, cost.Moves]);
        Assert.Equal(((double)score.ConflictWeight, (double)score.Spread), (cost.ConflictWeight, cost.Spread));
        if (said.Colors.Count > 0)
        {
            Assert.Equal(score.ConflictWeight, cost.HeaviestConflicts.Sum(conflict => (decimal)conflict.Weight));
            Assert.Equal(cost.HeaviestConflicts.OrderByDescending(conflict => conflict.Weight), cost.HeaviestConflicts);
            Assert.Equal(score.Spread, cost.Distances.Sum(edges => (decimal)edges.Cost));
            Assert.Equal(score.Moves, cost.Moved.Count(move => colors[move.Vertex] == move.NewColor));
            Assert.Equal(
                colors.Order().CountBy(color => color).Select(size => (size.Key, size.Value)),
                cost.Classes.Select(members => (members.Color, members.VertexCount)));
        }

        return score;
    }
}

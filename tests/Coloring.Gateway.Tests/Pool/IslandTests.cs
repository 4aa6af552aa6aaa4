using Coloring.Testing;
using Coloring.V1;
using Coloring.WorkerProtocol.V1;
using Grpc.Core;
using static Coloring.Gateway.Tests.Pool.TestSearch;

namespace Coloring.Gateway.Tests.Pool;

public sealed class IslandTests
{
    [Fact]
    public async Task Islands_have_their_own_seeds_and_share_the_iterations()
    {
        await using var pool = new ScriptedPool();
        var (_, calls) = await StartAsync(pool, new() { Workers = 3, MaxIterations = 100 });

        Assert.Equal(7, calls[0].Start.Options.Seed);
        Assert.Distinct(calls.Select(call => call.Start.Options.Seed));
        Assert.Equal([34, 33, 33], calls.Select(call => call.Start.Options.MaxIterations));
        Assert.All(calls, call => Assert.NotNull(call.Start.EliteInterval));
    }

    [Fact]
    public async Task A_better_coloring_reaches_every_other_island_and_an_elite_the_next()
    {
        await using var pool = new ScriptedPool();
        var (search, calls) = await StartAsync(pool, new() { Workers = 3 });

        await calls[1].ImproveAsync(Four);
        Assert.Equal(Four, await calls[0].ReadOfferAsync());
        Assert.Equal(Four, await calls[2].ReadOfferAsync());

        await calls[0].ImproveAsync(Five);
        await calls[0].SendEliteAsync(ThreeConflicts);
        Assert.Equal(ThreeConflicts, await calls[1].ReadOfferAsync());
        await calls[2].SendEliteAsync(OneConflict);
        Assert.Equal(OneConflict, await calls[0].ReadOfferAsync());
        Assert.Equal(["running", "improved 4 by 1"], search.Heard);
    }

    [Fact]
    public async Task Islands_pair_up_and_a_child_goes_to_the_mate_alone()
    {
        await using var pool = new ScriptedPool();
        var (search, calls) = await StartAsync(pool, new() { Workers = 3 });

        await calls[2].SendChildAsync(30, Five);
        await calls[0].SendChildAsync(10, OneConflict);
        await calls[1].SendChildAsync(20, ThreeConflicts);

        Assert.Equal([Role.Leader, Role.Follower, Role.Unspecified], calls.Select(call => call.Start.Role));
        Assert.Equivalent((10L, OneConflict), await calls[1].ReadChildAsync());
        Assert.Equivalent((20L, ThreeConflicts), await calls[0].ReadChildAsync());
        await calls[0].ImproveAsync(Four);
        Assert.Equal(Four, await calls[2].ReadOfferAsync());
        Assert.Equal(["running", "improved 4 by 0"], search.Heard);
    }

    [Fact]
    public async Task Progress_is_the_furthest_island_with_the_iterations_of_all()
    {
        await using var pool = new ScriptedPool();
        var (search, calls) = await StartAsync(pool, new() { Workers = 2 });

        await calls[1].ReportAsync(3, 2, iterations: 10);
        await calls[1].ImproveAsync(Four);
        await search.HearsAsync("improved");
        await calls[0].ReportAsync(3, 5, iterations: 20);

        await search.HearsAsync("trying 3 with 2 conflicts after 30");
    }

    [Fact]
    public async Task One_islands_bound_and_anothers_coloring_end_the_search_as_optimal()
    {
        await using var pool = new ScriptedPool();
        var (search, calls) = await StartAsync(pool, new() { Workers = 2 });

        await calls[0].RaiseBoundAsync(3);
        await calls[1].ImproveAsync(Three);

        Assert.Equal(StopReason.Optimal, (await search.Outcome).StopReason);
    }

    [Fact]
    public async Task The_balanced_result_of_the_island_that_ended_is_kept()
    {
        await using var pool = new ScriptedPool();
        var (search, calls) = await StartAsync(pool, new() { Workers = 2 }, balanced: true);
        await calls[1].ImproveAsync(Four);
        await search.HearsAsync("improved 4");

        await calls[0].FinishAsync(Three);
        await calls[1].ReadStopAsync();
        await calls[1].FinishAsync([2, 1, 0, 1, 0], StopReason.Canceled);

        var outcome = await search.Outcome;
        Assert.Equal(StopReason.TimeLimit, outcome.StopReason);
        Assert.Equal(Three, outcome.Colors);
    }

    [Fact]
    public async Task A_stalled_island_lets_the_others_go_on()
    {
        await using var pool = new ScriptedPool();
        var (search, calls) = await StartAsync(pool, new() { Workers = 2 });

        await calls[0].FinishAsync(Four, StopReason.StallLimit);
        await Eventually.HoldsAsync(() => pool.Pool.ListWorkers()[0].Jobs == 0);
        await calls[1].FinishAsync(Three, StopReason.StallLimit);

        Assert.Equal(Three, (await search.Outcome).Colors);
    }

    [Fact]
    public async Task A_search_starts_with_the_workers_that_there_are_and_takes_more_as_they_come()
    {
        await using var pool = new ScriptedPool();
        var first = pool.AddWorker("a", threads: 8);
        var search = pool.Search(new() { Workers = 3, Threads = 1 });
        var call = await first.NextCallAsync();
        await call.ImproveAsync(Four);
        await search.HearsAsync("improved 4");

        var late = await pool.AddWorker("b").NextCallAsync();
        await late.FinishAsync(Three);

        Assert.Equal(Four, late.InitialColoring);
        Assert.Equal(Three, (await search.Outcome).Colors);
        Assert.False(first.HasCall);
    }

    [Fact]
    public async Task An_island_that_gives_up_does_not_fail_a_search_that_another_carries_on()
    {
        await using var pool = new ScriptedPool(options => options with { MaxAttempts = 1 });
        var (search, calls) = await StartAsync(pool, new() { Workers = 2 });
        await calls[1].ImproveAsync(Four);
        await search.HearsAsync("improved 4");

        calls[0].Fail(StatusCode.Internal);
        await Eventually.HoldsAsync(() => pool.Pool.ListWorkers()[0].Jobs == 0);
        await calls[1].FinishAsync(Three);

        Assert.Equal(StopReason.TimeLimit, (await search.Outcome).StopReason);
        Assert.DoesNotContain(search.Heard, line => line.StartsWith("waiting", StringComparison.Ordinal));
    }

    private static async Task<(TestSearch Search, ScriptedCall[] Calls)> StartAsync(
        ScriptedPool pool, SolveOptions options, bool balanced = false)
    {
        var workers = Enumerable.Range(0, options.Workers).Select(index => pool.AddWorker($"{index}")).ToList();
        var search = pool.Search(options, terms: new() { Balanced = balanced });
        return (search, await Task.WhenAll(workers.Select(worker => worker.NextCallAsync())));
    }
}

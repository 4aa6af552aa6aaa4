using Coloring.Gateway.Budget;
using Grpc.Core;

namespace Coloring.Gateway.Tests.Budget;

public sealed class MemoryBudgetTests
{
    private const long Mebibyte = 1 << 20;

    private readonly MemoryBudget _budget = new(1024 * Mebibyte, hasKeys: true);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void A_key_gets_more_than_half_only_for_a_single_call()
    {
        using (Hold("ann", 800))
        {
            Assert.Throws<RpcException>(() => Hold("ann", 10));
        }

        Hold("ann", 500);
        Assert.Throws<RpcException>(() => Hold("ann", 20));
        Hold("bob", 390);
    }

    [Fact]
    public void Large_calls_leave_room_for_small_ones_and_a_key_for_other_keys()
    {
        Hold("ann", 896);
        Assert.Throws<RpcException>(() => Hold("bob", 5));
        for (var call = 0; call < 64; call++)
        {
            Hold("ann", 1);
        }

        Assert.Throws<RpcException>(() => Hold("ann", 1));
        Hold("bob", 4);
    }

    [Fact]
    public void Of_two_calls_that_grow_side_by_side_the_refused_one_makes_room_at_once()
    {
        var first = Hold("ann", 440);
        var second = Hold("bob", 440);

        Assert.Throws<RpcException>(() => first.Hold(MemoryUse.Graph, 500 * Mebibyte));

        second.Hold(MemoryUse.Graph, 800 * Mebibyte);
    }

    [Fact]
    public async Task Jobs_wait_and_the_key_that_holds_least_goes_first()
    {
        var running = await JobAsync("ann", 250);
        await JobAsync("ann", 250);
        var annsNext = JobAsync("ann", 250);
        var bobs = JobAsync("bob", 250);
        await JobAsync("ann", 1);
        Assert.False(bobs.IsCompleted);

        running.Dispose();

        (await bobs).Dispose();
        await annsNext;
    }

    [Fact]
    public async Task A_job_that_is_larger_than_the_budget_runs_alone_and_is_not_overtaken()
    {
        var running = await JobAsync("ann", 100);
        var huge = JobAsync("ann", 5000);
        var later = JobAsync("ann", 100);

        running.Dispose();

        Assert.Equal(_budget.Largest, (await huge).Bytes);
        Assert.False(later.IsCompleted);
    }

    [Fact]
    public async Task A_job_that_gives_up_lets_the_next_one_in()
    {
        using var giveUp = new CancellationTokenSource();
        await JobAsync("ann", 100);
        var huge = _budget.ReserveForJobAsync("ann", 800 * Mebibyte, giveUp.Token);
        var later = JobAsync("ann", 100);

        await giveUp.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => huge);
        await later;
        Assert.Equal(200 * Mebibyte, _budget.Reserved);
    }

    private Reservation Hold(string owner, long mebibytes)
    {
        var reservation = _budget.Open(owner);
        reservation.Hold(MemoryUse.Graph, mebibytes * Mebibyte);
        return reservation;
    }

    private Task<Reservation> JobAsync(string owner, long mebibytes) =>
        _budget.ReserveForJobAsync(owner, mebibytes * Mebibyte, Token);
}

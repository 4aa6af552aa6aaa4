using Coloring.Gateway.Stores;

namespace Coloring.Gateway.Tests.Stores;

// What a store does for each owner: sharing graphs, counting bytes, and claims out of turn.
public abstract partial class JobStoreContract
{
    private const int GraphSize = 1_000_000;

    private protected static StoredGraph LargeGraph { get; } = new(new byte[GraphSize]);

    [Fact]
    public async Task A_graph_counts_once_for_an_owner_and_lasts_as_long_as_its_last_user()
    {
        await Store.PutUploadAsync(Owner, "aa", LargeGraph, long.MaxValue, Token);
        var jobs = await Task.WhenAll(CreateAsync(1, graph: LargeGraph), CreateAsync(2, graph: LargeGraph));
        var foreign = await CreateAsync(3, OtherOwner, LargeGraph);
        Assert.InRange(await CountBytesAsync(), GraphSize, GraphSize * 1.1);
        Assert.InRange(await Peer.CountBytesAsync(Owner, [LargeGraph.Digest], Token), 1, GraphSize * 0.1);

        await Peer.SweepAsync(_start.AddHours(-1), _start.AddHours(1), Token);
        await EndAndDeleteAsync(jobs[0]);
        await AssertHasLargeGraphAsync(jobs[1]);
        await EndAndDeleteAsync(jobs[1]);

        Assert.Equal(0, await CountBytesAsync());
        await AssertHasLargeGraphAsync(foreign);
    }

    [Fact]
    public async Task A_graph_survives_when_its_last_user_goes_just_as_another_comes()
    {
        var job = await CreateAsync(0, graph: LargeGraph);
        for (var number = 1; number <= 8; number++)
        {
            var deleting = EndAndDeleteAsync(job);
            await Task.Delay(number, Token);
            job = await CreateAsync(number, graph: LargeGraph);
            await deleting;

            await AssertHasLargeGraphAsync(job);
        }
    }

    [Fact]
    public async Task A_damaged_graph_is_mended_when_it_is_sent_again()
    {
        var first = await CreateAsync(1, graph: LargeGraph);
        await DamageGraphsAsync();

        var second = await CreateAsync(2, graph: LargeGraph);

        await AssertHasLargeGraphAsync(first);
        await AssertHasLargeGraphAsync(second);
    }

    [Fact]
    public async Task Events_count_as_they_are_written_and_the_allowance_ends_with_the_job()
    {
        const int EventsSize = 3 * 283_000;
        var job = await CreateAsync(1);
        var allowance = Footprint.Allowance(job);
        Assert.InRange(await CountBytesAsync(), allowance, 2 * allowance);
        await using var lease = await Store.ClaimAsync(Token);

        for (var i = 0; i < 3; i++)
        {
            job = await ImproveAsync(lease, job, colorCount: 100_000);
        }

        Assert.InRange(await CountBytesAsync(), EventsSize + allowance, EventsSize * 1.3);
        await FinishAsync(lease, job);
        Assert.InRange(await CountBytesAsync(), EventsSize, EventsSize + (allowance / 2));
    }

    [Fact]
    public async Task A_chosen_owners_oldest_free_job_is_claimed_out_of_turn_and_only_once()
    {
        var oldest = await CreateAsync(1);
        StoredJob[] others = [await CreateAsync(2, OtherOwner), await CreateAsync(3, OtherOwner)];

        await using var first = await Store.TryClaimAsync(OnlyTheOther, Token);
        await using var second = await Peer.TryClaimAsync(OnlyTheOther, Token);

        Assert.Equal((others[0], others[1]), (first!.Job, second!.Job));
        Assert.Null(await Store.TryClaimAsync(OnlyTheOther, Token));
        Assert.Equal(oldest, await FinishNextAsync());
        await AssertNextClaimIsNewAsync();
        await ImproveAsync(first, first.Job);

        static IEnumerable<string> OnlyTheOther(IEnumerable<string> owners) => owners.Intersect([OtherOwner]);
    }

    /// <summary>Spoils the content of every shared graph.</summary>
    private protected abstract Task DamageGraphsAsync();

    private protected Task<long> CountBytesAsync() => Peer.CountBytesAsync(Owner, [], Token);

    private async Task AssertHasLargeGraphAsync(StoredJob job) =>
        Assert.True((await Peer.GetInputAsync(job.Id, Token)).AsSpan(1).SequenceEqual(LargeGraph.Bytes.Span));

    private async Task EndAndDeleteAsync(StoredJob job)
    {
        await using (var lease = await Peer.TakeOverAsync(job.Id, Token))
        {
            await FinishAsync(lease!, job);
        }

        await Peer.DeleteAsync(job.Id, Token);
    }
}

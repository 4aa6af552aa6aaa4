using Coloring.Gateway.Stores;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Tests.Stores;

/// <summary>What every job store promises. Each test starts from an empty store.</summary>
public abstract partial class JobStoreContract : IAsyncLifetime
{
    private const string Owner = "alice";
    private const string OtherOwner = "bob";

    private readonly CancellationTokenSource _patience = new(TimeSpan.FromSeconds(90));
    private readonly DateTimeOffset _start = DateTimeOffset.UtcNow;

    private protected IJobStore Store { get; private set; } = null!;

    /// <summary>The store as a second gateway sees it: the same object, where only one gateway can use it.</summary>
    private protected IJobStore Peer { get; private set; } = null!;

    private protected CancellationToken Token => _patience.Token;

    /// <summary>Whether several gateways can have the same data open.</summary>
    private protected abstract bool IsShared { get; }

    public virtual async ValueTask InitializeAsync()
    {
        Store = await OpenAsync();
        Peer = IsShared ? await OpenAsync() : Store;
    }

    public virtual async ValueTask DisposeAsync()
    {
        await CloseAsync();
        _patience.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task A_created_job_is_read_back_with_its_input()
    {
        var job = await CreateAsync(1);

        Assert.Equal(job, await Peer.GetAsync(job.Id, Token));
        Assert.Equal([1, 2, 3], await Peer.GetInputAsync(job.Id, Token));
    }

    [Fact]
    public async Task An_unknown_job_is_absent_everywhere()
    {
        var id = NewJob(1).Id;

        await Store.RequestCancelAsync(id, Token);
        await Store.DeleteAsync(id, Token);

        Assert.Null(await Store.GetAsync(id, Token));
        Assert.Null(await Store.GetInputAsync(id, Token));
        Assert.Null(await Store.TakeOverAsync(id, Token));
        Assert.Empty(await ReadAllAsync(id));
    }

    [Fact]
    public async Task Creating_one_id_many_times_at_once_keeps_one_job_with_its_own_input()
    {
        var results = await Task.WhenAll(Enumerable.Range(0, 8).Select(i => Task.Run(() =>
        {
            var job = NewJob(1).With(copy => copy.RequestHash = $"{i}");
            return (i % 2 == 0 ? Store : Peer).CreateAsync(job, Input(new(new[] { (byte)i })), Accepted(job), Token);
        })));

        var winner = Assert.Single(results.Distinct());
        Assert.Equal(winner.RequestHash, $"{(await Store.GetInputAsync(winner.Id, Token))![^1]}");
        await FinishNextAsync();
        Assert.Equal([1, 2], (await ReadAllAsync(winner.Id)).Select(e => e.Sequence));
        await AssertNextClaimIsNewAsync();
    }

    [Fact]
    public async Task Jobs_are_listed_newest_first_in_pages_and_by_owner()
    {
        StoredJob[] jobs = [await CreateAsync(1), await CreateAsync(2), await CreateAsync(3), await CreateAsync(4)];
        await CreateAsync(5, OtherOwner);

        var first = await Peer.ListAsync(Owner, null, 3, Token);
        var second = await Peer.ListAsync(Owner, first[^1].Position, 3, Token);

        Assert.Equal([jobs[3], jobs[2], jobs[1]], first);
        Assert.Equal([jobs[0]], second);
    }

    [Fact]
    public async Task Only_unfinished_jobs_are_counted()
    {
        await CreateAsync(1);
        await FinishNextAsync();
        await CreateAsync(2);
        await CreateAsync(3, OtherOwner);

        Assert.Equal((2, 1), await Store.CountUnfinishedAsync(Owner, Token));
    }

    [Fact]
    public async Task Jobs_are_claimed_oldest_first_and_by_one_holder()
    {
        StoredJob[] jobs = [await CreateAsync(1), await CreateAsync(2)];

        await using var first = await Store.ClaimAsync(Token);
        await using var second = await Peer.ClaimAsync(Token);

        Assert.Equal((jobs[0], jobs[1]), (first.Job, second.Job));
        await AssertNextClaimIsNewAsync();
    }

    [Fact]
    public async Task A_claim_that_waits_can_be_canceled()
    {
        using var stop = new CancellationTokenSource();
        var claim = Store.ClaimAsync(stop.Token);

        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => claim.WaitAsync(TimeSpan.FromSeconds(90), CancellationToken.None));
    }

    [Fact]
    public async Task A_job_handed_back_is_claimed_again_as_last_written()
    {
        await CreateAsync(1);
        var first = await Store.ClaimAsync(Token);
        var improved = await ImproveAsync(first, first.Job);
        await first.DisposeAsync();

        await using var second = await Peer.ClaimAsync(Token);

        Assert.Equal(improved, second.Job);
    }

    [Fact]
    public async Task An_unfinished_job_survives_a_restart_with_its_events()
    {
        await CreateAsync(1);
        var first = await Store.ClaimAsync(Token);
        var improved = await ImproveAsync(first, first.Job);

        await CloseAsync();
        Store = Peer = await OpenAsync();

        Assert.Equal(improved, await FinishNextAsync());
        Assert.Equal([1, 2, 3], (await ReadAllAsync(improved.Id)).Select(e => e.Sequence));
    }

    [Fact]
    public async Task A_holder_that_lost_its_job_is_told_and_cannot_write()
    {
        var job = await CreateAsync(1);
        await using var former = await Store.ClaimAsync(Token);

        await using var current = await Peer.TakeOverAsync(job.Id, Token);

        await Assert.ThrowsAsync<LeaseLostException>(() => ImproveAsync(former, job, colorCount: 7));
        await FiredAsync(former.Lost);
        await FinishAsync(current!, await ImproveAsync(current!, job, colorCount: 5));
        Assert.Equal([null, 5, null], (await ReadAllAsync(job.Id)).Select(e => e.Improved?.ColorCount));
    }

    [Fact]
    public async Task A_queued_job_that_was_taken_over_and_ended_is_never_claimed()
    {
        var job = await CreateAsync(1);

        await using (var lease = await Peer.TakeOverAsync(job.Id, Token))
        {
            await FinishAsync(lease!, job);
        }

        Assert.Null(await Store.TakeOverAsync(job.Id, Token));
        await AssertNextClaimIsNewAsync();
    }

    [Fact]
    public async Task A_cancel_request_reaches_the_holder_and_the_next_one()
    {
        var job = await CreateAsync(1);
        var first = await Store.ClaimAsync(Token);
        Assert.False(first.CancelRequested.IsCancellationRequested);

        await Peer.RequestCancelAsync(job.Id, Token);

        await FiredAsync(first.CancelRequested);
        await ImproveAsync(first, job);
        await first.DisposeAsync();
        await CloseAsync();
        Store = Peer = await OpenAsync();
        await using var second = await Store.ClaimAsync(Token);
        await FiredAsync(second.CancelRequested);
    }

    [Fact]
    public async Task A_watcher_gets_stored_then_live_events_and_ends_with_the_job()
    {
        var job = await CreateAsync(1);
        await using var lease = await Store.ClaimAsync(Token);
        job = await ImproveAsync(lease, job);

        var watching = ReadAllAsync(job.Id, afterSequence: 1);
        for (var i = 0; i < 20; i++)
        {
            job = await ImproveAsync(lease, job);
        }

        await FinishAsync(lease, job);

        Assert.Equal(Enumerable.Range(2, 22), (await watching).Select(e => (int)e.Sequence));
        Assert.Empty(await ReadAllAsync(job.Id, afterSequence: 23));
    }

    [Fact]
    public async Task Progress_reaches_live_watchers_and_saves_the_record_but_is_not_kept()
    {
        var job = await CreateAsync(1);
        await using var lease = await Store.ClaimAsync(Token);
        var progress = new Event { JobId = job.Id, Sequence = 1, Progress = new() { Iterations = 42 } };
        job = Change(job, summary => summary.Elapsed = Duration.FromTimeSpan(TimeSpan.FromSeconds(3)));

        // Progress is not kept, so it is repeated until the watcher has surely begun.
        var heard = Peer.WatchAsync(job.Id, 1, Token).FirstAsync(Token).AsTask();
        do
        {
            await lease.WriteAsync(job, progress, null, Token);
        }
        while (await Task.WhenAny(heard, Task.Delay(50, Token)) != heard);

        Assert.Equal(progress, await heard);
        Assert.Equal(job, await Peer.GetAsync(job.Id, Token));
        await FinishAsync(lease, job);
        Assert.DoesNotContain(await ReadAllAsync(job.Id), e => e.Progress is not null);
    }

    [Fact]
    public async Task Inputs_events_and_uploads_may_be_many_megabytes()
    {
        var bytes = new byte[9_000_001];
        new Random(1).NextBytes(bytes);
        var job = NewJob(1);
        var accepted = Accepted(job);
        accepted.Accepted.EdgeEndpoints.AddRange(Enumerable.Range(0, 1_000_000));

        await Store.CreateAsync(job, new(bytes.AsMemory(0, 10_000), new(bytes.AsMemory(10_000))), accepted, Token);
        await Store.PutUploadAsync(Owner, "aa", new(bytes), long.MaxValue, Token);
        await using var lease = await Store.ClaimAsync(Token);
        await FinishAsync(lease, await ImproveAsync(lease, job, colorCount: 1_000_000));

        var events = await ReadAllAsync(job.Id);
        Assert.True(accepted.Equals(events[0]));
        Assert.True(events[1].Improved.Colors.SequenceEqual(Enumerable.Range(0, 1_000_000)));
        Assert.True((await Peer.GetInputAsync(job.Id, Token)).SequenceEqual(bytes));
        Assert.True((await Peer.GetUploadAsync(Owner, "aa", Token)).SequenceEqual(bytes));
    }

    [Fact]
    public async Task Only_an_ended_job_is_deleted_and_its_id_can_then_be_used_afresh()
    {
        var job = await CreateAsync(1);
        await Store.DeleteAsync(job.Id, Token);
        await using (var lease = await Store.ClaimAsync(Token))
        {
            await FinishAsync(lease, await ImproveAsync(lease, job));
        }

        await Peer.DeleteAsync(job.Id, Token);

        Assert.Null(await Peer.GetAsync(job.Id, Token));
        Assert.Null(await Peer.GetInputAsync(job.Id, Token));
        Assert.Empty(await ReadAllAsync(job.Id));
        Assert.Empty(await Peer.ListAsync(Owner, null, 10, Token));
        await CreateAsync(1);
        await FinishNextAsync();
        Assert.Equal([1, 2], (await ReadAllAsync(job.Id)).Select(e => e.Sequence));
    }

    [Fact]
    public async Task A_sweep_removes_what_is_old_and_never_an_unfinished_job()
    {
        var ended = await CreateAsync(1);
        await FinishNextAsync();
        var queued = await CreateAsync(2);
        await Store.PutUploadAsync(Owner, "aa", new(new byte[1]), 100, Token);

        await Store.SweepAsync(_start.AddHours(-1), _start.AddHours(-1), Token);
        Assert.NotNull(await Store.GetAsync(ended.Id, Token));
        Assert.NotNull(await Store.GetUploadAsync(Owner, "aa", Token));

        await Store.SweepAsync(_start.AddHours(1), _start.AddHours(1), Token);
        Assert.Equal([queued], await Store.ListAsync(Owner, null, 10, Token));
        Assert.Null(await Store.GetInputAsync(ended.Id, Token));
        Assert.Null(await Store.GetUploadAsync(Owner, "aa", Token));
    }

    [Fact]
    public async Task An_upload_replaces_one_of_its_id_since_it_may_have_another_reading()
    {
        await Store.PutUploadAsync(Owner, "aa", new(new byte[] { 1 }), 100, Token);
        await Store.PutUploadAsync(Owner, "aa", new(new byte[] { 2 }), 100, Token);

        Assert.Equal([2], await Peer.GetUploadAsync(Owner, "aa", Token));
    }

    [Fact]
    public async Task Uploads_past_the_quota_push_out_the_same_owners_oldest()
    {
        await Store.PutUploadAsync(OtherOwner, "bb", new(new byte[40]), 100, Token);
        foreach (var id in new[] { "aa", "bb", "aa", "cc" })
        {
            await Store.PutUploadAsync(Owner, id, new(new byte[40]), 100, Token);
        }

        Assert.NotNull(await Peer.GetUploadAsync(Owner, "aa", Token));
        Assert.Null(await Peer.GetUploadAsync(Owner, "bb", Token));
        Assert.NotNull(await Peer.GetUploadAsync(Owner, "cc", Token));
        Assert.NotNull(await Peer.GetUploadAsync(OtherOwner, "bb", Token));
        Assert.Null(await Peer.GetUploadAsync(OtherOwner, "aa", Token));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(100_000)]
    public async Task A_checkpoint_replaces_the_last_and_lasts_while_the_record_has_one(int length)
    {
        var job = await CreateAsync(1);
        var latest = new Finished { Conflicts = 1, Colors = { Enumerable.Range(0, length) } };
        await using var lease = await Store.ClaimAsync(Token);
        job = await SaveAsync(lease, job, new(latest) { Conflicts = 2 });
        job = await SaveAsync(lease, job, latest);
        job = job.With(copy => copy.Summary.LastSequence++);
        await lease.WriteAsync(job, new() { JobId = job.Id, Sequence = 2, BoundRaised = new() }, null, Token);

        Assert.Equal(latest, await Peer.GetCheckpointAsync(job.Id, Token));
        await ImproveAsync(lease, job);
        Assert.Null(await Peer.GetCheckpointAsync(job.Id, Token));
    }

    [Fact]
    public async Task A_field_from_a_later_release_is_kept_through_a_write()
    {
        // Field 99, with the value 7.
        var job = StoredJob.Reader.Read([.. NewJob(1).ToRecord(), 0x98, 0x06, 7]);
        await Store.CreateAsync(job, Input(), Accepted(job), Token);

        await FinishNextAsync();

        Assert.Equal([0x98, 0x06, 7], (await Peer.GetAsync(job.Id, Token))!.ToRecord()[^3..]);
    }

    [Fact]
    public async Task A_damaged_record_is_listed_and_only_its_owner_can_delete_it()
    {
        StoredJob[] jobs = [await CreateAsync(1), await CreateAsync(2), await CreateAsync(3)];
        await DamageAsync(jobs[1].Id);

        var listed = await Peer.ListAsync(Owner, null, 10, Token);

        Assert.Equal(jobs.Reverse().Select(job => job.Position), listed.Select(job => job.Position));
        Assert.Equal([false, true, false], listed.Select(job => job.Summary.Damaged));
        Assert.False(await Peer.DeleteDamagedAsync(OtherOwner, jobs[1].Id, Token));
        Assert.False(await Peer.DeleteDamagedAsync(Owner, jobs[0].Id, Token));
        Assert.True(await Peer.DeleteDamagedAsync(Owner, jobs[1].Id, Token));
        Assert.Equal([jobs[2], jobs[0]], await Store.ListAsync(Owner, null, 10, Token));
        Assert.Null(await Store.GetAsync(jobs[1].Id, Token));
    }

    /// <summary>Overwrites a job's record with bytes that are none.</summary>
    private protected abstract Task DamageAsync(string jobId);

    /// <summary>Opens this test's data as a starting gateway would.</summary>
    private protected abstract Task<IJobStore> OpenAsync();

    private protected async Task<StoredJob> CreateAsync(int number, string owner = Owner, StoredGraph? graph = null)
    {
        var job = NewJob(number, owner);
        return await Store.CreateAsync(job, Input(graph), Accepted(job), Token);
    }

    private protected async Task<StoredJob> ImproveAsync(IJobLease lease, StoredJob job, int colorCount = 3)
    {
        job = Change(
            job, summary => (summary.State, summary.LastSequence) = (JobState.Running, summary.LastSequence + 1));
        var improved = new Improved { ColorCount = colorCount, Colors = { Enumerable.Range(0, colorCount) } };
        await lease.WriteAsync(
            job, new() { JobId = job.Id, Sequence = job.Summary.LastSequence, Improved = improved }, null, Token);
        return job;
    }

    private protected async Task<StoredJob> SaveAsync(IJobLease lease, StoredJob job, Finished checkpoint)
    {
        job = job.With(copy => copy.HasCheckpoint = true);
        var progress = new Event { JobId = job.Id, Sequence = job.Summary.LastSequence, Progress = new() };
        await lease.WriteAsync(job, progress, checkpoint, Token);
        return job;
    }

    /// <summary>The record after a numbered event, which overtakes any checkpoint.</summary>
    private static StoredJob Change(StoredJob job, Action<Job> change) => job.With(copy =>
    {
        change(copy.Summary);
        copy.HasCheckpoint = false;
    });

    private static PackedInput Input(StoredGraph? graph = null) =>
        new(new byte[] { 1 }, graph ?? new(new byte[] { 2, 3 }));

    private static Event Accepted(StoredJob job) => new() { JobId = job.Id, Sequence = 1, Accepted = new() };

    private StoredJob NewJob(int number, string owner = Owner) => new()
    {
        Owner = owner,
        Summary = new()
        {
            JobId = $"{number:x24}",
            State = JobState.Queued,
            CreateTime = _start.AddMilliseconds(number).ToTimestamp(),
            LastSequence = 1,
        },
    };

    private protected Task FinishAsync(IJobLease lease, StoredJob job)
    {
        job = Change(job, summary =>
        {
            summary.State = JobState.Succeeded;
            summary.EndTime = DateTimeOffset.UtcNow.ToTimestamp();
            summary.LastSequence++;
        });
        return lease.WriteAsync(
            job, new() { JobId = job.Id, Sequence = job.Summary.LastSequence, Finished = new() }, null, Token);
    }

    /// <summary>Claims a job and ends it. Returns the job as it was claimed.</summary>
    private async Task<StoredJob> FinishNextAsync()
    {
        await using var lease = await Store.ClaimAsync(Token);
        await FinishAsync(lease, lease.Job);
        return lease.Job;
    }

    /// <summary>Shows without waiting that the queue is empty: a newer job is the next to come out.</summary>
    private async Task AssertNextClaimIsNewAsync() => Assert.Equal(await CreateAsync(99), await FinishNextAsync());

    private async Task<List<Event>> ReadAllAsync(string jobId, long afterSequence = 0) =>
        await Peer.WatchAsync(jobId, afterSequence, Token).ToListAsync(Token);

    private async Task FiredAsync(CancellationToken signal)
    {
        var fired = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await using var registration = signal.Register(fired.SetResult);
        await fired.Task.WaitAsync(Token);
    }

    private async Task CloseAsync()
    {
        foreach (var store in new[] { Store, Peer }.OfType<IJobStore>().Distinct())
        {
            await store.DisposeAsync();
        }
    }
}

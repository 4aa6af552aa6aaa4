using Coloring.Gateway.Stores;
using Coloring.Gateway.Stores.Nats;
using Coloring.Testing;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using NATS.Client.Core;
using NATS.Client.JetStream;
using NATS.Client.ObjectStore;

namespace Coloring.Gateway.Tests.Stores;

/// <summary>The contract on a real nats-server, and the failures that only a store on the network has.</summary>
public sealed class NatsJobStoreTests : JobStoreContract
{
    private static readonly string[] Streams =
        ["coloring_queue", "coloring_events", "KV_coloring_state", "OBJ_coloring_blobs"];

    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow);
    private NatsServer? _server;
    private NatsConnection? _admin;

    private protected override bool IsShared => true;

    private NatsServer Server => _server!;

    private NatsJSContext JetStream => new(_admin ??= new(new() { Url = Server.Url }));

    public override async ValueTask InitializeAsync()
    {
        _server = await NatsServer.StartNewAsync();
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await (_admin?.DisposeAsync() ?? default);
        await (_server?.DisposeAsync() ?? default);
    }

    [Fact]
    public async Task A_dead_gateways_job_passes_to_another_and_the_dead_one_cannot_write()
    {
        var job = await CreateAsync(1);
        var dead = await Store.ClaimAsync(Token);
        job = await ImproveAsync(dead, job);

        await Store.DisposeAsync();

        await using var heir = await Peer.ClaimAsync(Token);
        Assert.Equal(job, heir.Job);
        await Assert.ThrowsAsync<JobStoreException>(() => ImproveAsync(dead, job));
    }

    [Fact]
    public async Task A_holder_that_was_never_told_of_its_loss_is_stopped_by_the_revision()
    {
        var job = await CreateAsync(1);
        await using var former = await Store.ClaimAsync(Token);

        await ChangeQuietlyAsync(job, entry => entry.Holder = "another");

        await Assert.ThrowsAsync<LeaseLostException>(() => ImproveAsync(former, job));
        Assert.Equal(job, await Peer.GetAsync(job.Id, Token));
    }

    [Fact]
    public async Task A_write_that_crosses_a_cancel_request_keeps_both()
    {
        var job = await CreateAsync(1);
        await using var first = await Store.ClaimAsync(Token);
        await ChangeQuietlyAsync(job, entry => entry.CancelRequested = true);

        job = await ImproveAsync(first, job);

        await using var second = await Peer.TakeOverAsync(job.Id, Token);
        Assert.Equal((job, true), (second!.Job, second.CancelRequested.IsCancellationRequested));
    }

    [Fact]
    public async Task A_write_whose_answer_never_came_is_not_undone_by_the_same_holder()
    {
        var job = await CreateAsync(1);
        await using var lease = await Store.ClaimAsync(Token);
        var progress = new V1.Event { JobId = job.Id, Sequence = 1, Progress = new() };
        using var impatience = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        Server.Process.Send(Signal.Stop);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => lease.WriteAsync(job.With(copy => copy.HasCheckpoint = true), progress, new(), impatience.Token));

        // The server now carries the write out, and watchers may see it.
        Server.Process.Send(Signal.Continue);

        await Assert.ThrowsAsync<JobStoreException>(() => ImproveAsync(lease, job));
    }

    [Fact]
    public async Task A_ticket_delivered_again_goes_back_to_the_live_holder()
    {
        var job = await CreateAsync(1);
        await using var holder = await Store.TakeOverAsync(job.Id, Token);
        var later = await CreateAsync(2);

        await using var claimed = await Peer.ClaimAsync(Token);

        Assert.Equal(later, claimed.Job);
        job = await ImproveAsync(holder!, job);
        await holder!.DisposeAsync();
        await using var next = await Peer.ClaimAsync(Token);
        Assert.Equal(job, next.Job);
    }

    [Fact]
    public async Task Calls_are_unavailable_while_the_server_is_down_and_work_once_it_is_back()
    {
        var job = await CreateAsync(1);
        await Server.KillAsync();

        // The store has been connected before, and its peer never has.
        var errors = await Task.WhenAll(new[] { Store, Peer }
            .Select(store => Assert.ThrowsAsync<JobStoreException>(() => store.GetAsync(job.Id, Token))));

        Assert.All(errors, error => Assert.Equal(StoreFault.Unavailable, error.Fault));
        await Server.StartAsync();
        Assert.Equal(job, await OnceAvailableAsync(() => Store.GetAsync(job.Id, Token)));
        Assert.Equal(job, await OnceAvailableAsync(() => Peer.GetAsync(job.Id, Token)));
    }

    [Fact]
    public async Task A_server_that_comes_back_without_its_disk_gets_new_streams()
    {
        await CreateAsync(1);
        await Server.KillAsync();
        Directory.Delete(Server.DataFolder, recursive: true);
        await Server.StartAsync();

        var job = await OnceAvailableAsync(() => CreateAsync(2));

        await using var lease = await Store.ClaimAsync(Token);
        Assert.Equal(job, lease.Job);
    }

    [Fact]
    public async Task A_claim_outlives_the_loss_of_the_queues_consumer()
    {
        var job = await CreateAsync(1);

        await JetStream.DeleteConsumerAsync("coloring_queue", "gateways", Token);

        await using var lease = await Store.ClaimAsync(Token);
        Assert.Equal(job, lease.Job);
    }

    [Fact]
    public async Task A_full_queue_refuses_the_new_job_and_keeps_the_old()
    {
        var first = await CreateAsync(1);
        var queue = await JetStream.GetStreamAsync("coloring_queue", cancellationToken: Token);
        await queue.UpdateAsync(queue.Info.Config with { MaxMsgs = 1 }, Token);

        var error = await Assert.ThrowsAsync<JobStoreException>(() => CreateAsync(2));

        Assert.Equal(StoreFault.Full, error.Fault);
        Assert.Equal([first], await Store.ListAsync(first.Owner, null, 10, Token));
        await using var lease = await Store.ClaimAsync(Token);
        Assert.Equal(first, lease.Job);
    }

    [Fact]
    public async Task A_full_object_store_refuses_an_upload_and_a_later_sweep_frees_its_chunks()
    {
        await Store.GetUploadAsync("alice", "aa", Token);
        var blobs = await JetStream.GetStreamAsync("OBJ_coloring_blobs", cancellationToken: Token);
        await blobs.UpdateAsync(blobs.Info.Config with { MaxBytes = 2_000_000 }, Token);

        var error = await Assert.ThrowsAsync<JobStoreException>(
            () => Store.PutUploadAsync("alice", "aa", new(new byte[3_000_000]), long.MaxValue, Token));

        Assert.Equal(StoreFault.Full, error.Fault);
        Assert.Null(await Store.GetUploadAsync("alice", "aa", Token));
        Assert.Equal(0, await CountBytesAsync());
        await SweepAsync();
        Assert.NotEqual(0, await CountMessagesAsync());
        _clock.Advance(NatsSweeper.Grace * 2);
        await SweepAsync();
        Assert.Equal(0, await CountMessagesAsync());
    }

    [Fact]
    public async Task A_deleted_job_leaves_no_message_in_any_stream()
    {
        var job = await CreateAsync(1, graph: LargeGraph);
        await using (var lease = await Store.ClaimAsync(Token))
        {
            job = await ImproveAsync(lease, job, colorCount: 100_000);
            job = await ImproveAsync(lease, job, colorCount: 50_000);
            foreach (var conflicts in new[] { 3, 2, 1 })
            {
                job = await SaveAsync(lease, job, new() { Conflicts = conflicts, Colors = { new int[50_000] } });
            }

            await FinishAsync(lease, job);
        }

        await Peer.DeleteAsync(job.Id, Token);

        Assert.Equal(0, await CountMessagesAsync());
    }

    [Fact]
    public async Task A_sweep_removes_blobs_that_nothing_refers_to_and_no_others()
    {
        var job = await CreateAsync(1, graph: LargeGraph);
        await using var lease = await Store.ClaimAsync(Token);
        await FinishAsync(lease, await ImproveAsync(lease, job, colorCount: 100_000));
        await Store.PutUploadAsync(job.Owner, "aa", new(new byte[100_000]), long.MaxValue, Token);
        var before = await CountMessagesAsync();
        var blobs = await new NatsObjContext(JetStream).GetObjectStoreAsync("coloring_blobs", Token);
        await blobs.PutAsync("of-a-job-that-was-never-created.1", new byte[100_000], Token);

        _clock.Advance(NatsSweeper.Grace * 2);
        await SweepAsync();

        Assert.Equal(before, await CountMessagesAsync());
        Assert.Equal(3, await Peer.WatchAsync(job.Id, 0, Token).CountAsync(Token));
        Assert.NotNull(await Peer.GetUploadAsync(job.Owner, "aa", Token));
    }

    [Fact]
    public async Task A_job_that_was_never_created_stops_counting_and_frees_its_graph_at_a_later_sweep()
    {
        await using var session = new NatsSession(new([new(Server.Url)]), NullLogger.Instance);
        var row = new LedgerRow("alice", LargeGraph.Digest, "crashed", 1, 7, LargeGraph.Bytes.Length);
        await new NatsParts(session, _clock).Graphs.KeepAsync(row, LargeGraph, Token);

        await SweepAsync();
        Assert.Equal(LargeGraph.Bytes.Length + 7, await CountBytesAsync());
        _clock.Advance(NatsSweeper.Grace * 2);
        await SweepAsync();

        Assert.Equal(0, await CountMessagesAsync());
    }

    [Fact]
    public async Task A_job_taken_ahead_of_its_ticket_is_free_again_when_its_gateway_dies()
    {
        var job = await CreateAsync(1);
        Assert.NotNull(await Store.TryClaimAsync(owners => owners, Token));

        await Store.DisposeAsync();

        IJobLease? heir = null;
        await Eventually.HoldsAsync(async () => (heir = await Peer.TryClaimAsync(owners => owners, Token)) is not null);
        await using (heir)
        {
            Assert.Equal(job, heir!.Job);
        }
    }

    [Fact]
    public async Task A_sweep_queues_a_job_again_after_a_restore_without_the_queue()
    {
        var job = await CreateAsync(1);
        await JetStream.DeleteStreamAsync("coloring_queue", Token);

        await SweepAsync();

        await using var lease = await Peer.ClaimAsync(Token);
        Assert.Equal(job, lease.Job);
    }

    [Fact]
    public async Task A_job_that_cannot_be_read_is_reported_and_does_not_block_the_queue()
    {
        var damaged = await CreateAsync(1);
        var sound = await CreateAsync(2);
        await JetStream.PublishAsync(
            $"$KV.coloring_state.job.{damaged.Id}", new byte[] { 99 }, cancellationToken: Token);

        var error = await Assert.ThrowsAsync<JobStoreException>(() => Store.GetAsync(damaged.Id, Token));

        Assert.Equal(StoreFault.Damaged, error.Fault);
        Assert.Contains("format version is 99", error.Message, StringComparison.Ordinal);
        await using var lease = await Store.ClaimAsync(Token);
        Assert.Equal(sound, lease.Job);
        await SweepAsync();
    }

    [Fact]
    public async Task A_lost_event_is_reported_and_never_skipped()
    {
        var job = await CreateAsync(1);
        await using var lease = await Store.ClaimAsync(Token);
        await ImproveAsync(lease, job);
        await JetStream.PurgeStreamAsync("coloring_events", new(), Token);

        var error = await Assert.ThrowsAsync<JobStoreException>(
            () => Peer.WatchAsync(job.Id, 0, Token).FirstAsync(Token).AsTask());

        Assert.Equal(StoreFault.Damaged, error.Fault);
    }

    [Fact]
    public async Task Gateways_with_another_prefix_share_nothing()
    {
        var job = await CreateAsync(1);
        await using var other = Open(new([new(Server.Url)]) { Prefix = "staging" });

        Assert.Null(await other.GetAsync(job.Id, Token));
        Assert.Equal((0, 0), await other.CountUnfinishedAsync(job.Owner, Token));
    }

    [Fact]
    public async Task The_password_in_the_url_is_used_and_never_repeated()
    {
        await using var locked = await NatsServer.StartNewAsync("authorization { user: gateway, password: right-one }");
        await using var welcome =
            Open(new([new(locked.Url.Replace("//", "//gateway:right-one@", StringComparison.Ordinal))]));
        await using var refused =
            Open(new([new(locked.Url.Replace("//", "//gateway:wrong-one@", StringComparison.Ordinal))]));

        var error = await Assert.ThrowsAsync<JobStoreException>(() => refused.GetAsync("aa", Token));

        Assert.Null(await welcome.GetAsync("aa", Token));
        Assert.Contains("authorization violation", error.Message, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain("wrong-one", error.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task With_an_authority_only_a_server_that_it_has_signed_is_used()
    {
        using var folder = new TempFolder();
        await using var secure = new NatsServer();
        var own = SelfSigned.Write(folder, "nats", secure.Address);
        var foreign = SelfSigned.Write(folder, "foreign", secure.Address);
        secure.Configuration = $"tls {{ cert_file: '{own.Certificate}', key_file: '{own.Key}' }}";
        await secure.StartAsync();
        await using var trusting = Open(new([new(secure.Url)]) { AuthoritiesFile = own.Certificate });
        await using var doubting = Open(new([new(secure.Url)]) { AuthoritiesFile = foreign.Certificate });
        await using var plain = Open(new([new(Server.Url)]) { AuthoritiesFile = own.Certificate });

        Assert.Null(await OnceAvailableAsync(() => trusting.GetAsync("aa", Token)));
        await Task.WhenAll(
            Assert.ThrowsAsync<JobStoreException>(() => doubting.GetAsync("aa", Token)),
            Assert.ThrowsAsync<JobStoreException>(() => plain.GetAsync("aa", Token)));
    }

    private protected override async Task DamageAsync(string jobId) =>
        await JetStream.PublishAsync($"$KV.coloring_state.job.{jobId}", new byte[] { 2 }, cancellationToken: Token);

    private protected override async Task DamageGraphsAsync() =>
        await JetStream.PurgeStreamAsync("OBJ_coloring_blobs", new(), Token);

    private protected override Task<IJobStore> OpenAsync() =>
        Task.FromResult<IJobStore>(Open(new([new(Server.Url)]) { AckWait = TimeSpan.FromSeconds(3) }));

    private async Task<T> OnceAvailableAsync<T>(Func<Task<T>> call)
    {
        while (true)
        {
            try
            {
                return await call();
            }
            catch (JobStoreException error) when (error.Fault == StoreFault.Unavailable)
            {
                await Task.Delay(100, Token);
            }
        }
    }

    /// <summary>Changes a job's entry as another gateway would, but as if its notice to the holder were lost.</summary>
    private async Task ChangeQuietlyAsync(StoredJob job, Action<JobEntry> change)
    {
        await using var session = new NatsSession(new([new(Server.Url)]), NullLogger.Instance);
        Assert.NotNull(await new NatsParts(session, _clock).Entries.UpdateAsync(job.Id, change, Token));
    }

    private NatsJobStore Open(NatsOptions options) => new(options, _clock, NullLogger<NatsJobStore>.Instance);

    private Task SweepAsync() => Store.SweepAsync(DateTimeOffset.MinValue, DateTimeOffset.MinValue, Token);

    private async Task<long> CountMessagesAsync() =>
        (await Task.WhenAll(Streams.Select(name => JetStream.GetStreamAsync(name, cancellationToken: Token).AsTask())))
        .Sum(stream => stream.Info.State.Messages);
}

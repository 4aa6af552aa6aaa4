using Coloring.Gateway.Stores;
using Coloring.Gateway.Tests.Harness;
using Coloring.V1;
using Grpc.Core;
using static Coloring.Gateway.Tests.Harness.Calls;

namespace Coloring.Gateway.Tests.Jobs;

/// <summary>How keys share a gateway's store and its places for jobs.</summary>
public sealed class SharingTests
{
    private const string Keys = "--api-keys=first-key,second-key";
    private const string QuotaReason = "STORAGE_QUOTA_EXCEEDED";

    [Fact]
    public async Task A_running_job_keeps_all_its_events_past_the_quota_and_they_count_until_it_is_deleted()
    {
        const int Vertices = 5000;
        await using var gateway = await TestGateway.StartAsync("--max-storage-per-key=150kB");
        var job = await gateway.Client.CreateAsync(PathGraph(Vertices));
        var search = await gateway.Pool.NextAsync();
        for (var colors = 50; colors > 10; colors--)
        {
            await search.ImproveAsync(colors);
        }

        search.End(StopReason.TimeLimit);

        var events = await gateway.Client.Watch(job.JobId).RestAsync();
        Assert.Equal(40, events.Count(next => next.Improved?.Colors.Count == Vertices));
        await gateway.Client.CreateAsync().FailsAsync(StatusCode.ResourceExhausted, QuotaReason);
        await gateway.Client.UploadAsync(PathGraph()).FailsAsync(StatusCode.ResourceExhausted, QuotaReason);
        await gateway.Client.DeleteAsync(job.JobId);
        await gateway.Client.CreateAsync();
    }

    [Fact]
    public async Task Calls_at_once_do_not_pass_the_quota_together()
    {
        await using var gateway = await TestGateway.StartAsync("--max-storage-per-key=100kB");
        var calls = Enumerable.Range(0, 30).Select(_ => gateway.Client.CreateAsync()).ToList();

        await Task.WhenAll(calls).FailsAsync(StatusCode.ResourceExhausted, QuotaReason);

        Assert.InRange(calls.Count(call => call.IsCompletedSuccessfully), 3, 5);
    }

    [Fact]
    public async Task Uploads_leave_room_for_jobs_and_a_job_that_can_never_fit_is_told_so()
    {
        await using var gateway = await TestGateway.StartAsync("--max-storage-per-key=200kB");
        for (var i = 0; i < 8; i++)
        {
            await gateway.Client.UploadAsync(PathGraph(20_000 + i));
        }

        await gateway.Client.CreateAsync();
        var error = await gateway.Client.CreateAsync(Edges(30_000))
            .FailsAsync(StatusCode.ResourceExhausted, QuotaReason);
        Assert.Contains("Raise the limit", error.Status.Detail);
    }

    [Fact]
    public async Task The_last_place_goes_to_the_key_whose_turn_it_is_and_no_running_job_makes_way()
    {
        await using var gateway = await TestGateway.StartAsync(Keys, "--max-active-jobs=2");
        var searches = new List<ManualSearch>();
        for (var i = 0; i < 5; i++)
        {
            await gateway.ClientWith("first-key").CreateAsync();
            searches.AddRange(i < 2 ? [await gateway.Pool.NextAsync()] : []);
        }

        var late = await gateway.ClientWith("second-key").CreateAsync();
        await searches[0].ImproveAsync(3);
        searches[0].End(StopReason.TimeLimit);

        Assert.Equal(late.JobId, (await gateway.Pool.NextAsync()).Job.JobId);
        Assert.False(searches[1].Ending.IsCompleted);
    }

    [Fact]
    public async Task A_waiting_job_makes_way_for_another_key_and_later_goes_on_from_its_best()
    {
        await using var gateway = await TestGateway.StartAsync(Keys, "--max-active-jobs=2");
        var first = gateway.ClientWith("first-key");
        await first.CreateAsync();
        await gateway.Pool.NextAsync();
        var displaced = await first.CreateAsync();
        var waiting = await gateway.Pool.NextAsync();
        await waiting.ImproveAsync(4);
        waiting.Wait("a free worker");

        var late = await gateway.ClientWith("second-key").CreateAsync();

        var search = await gateway.Pool.NextAsync();
        Assert.Equal(late.JobId, search.Job.JobId);
        search.End(StopReason.TimeLimit);
        (await gateway.Pool.NextAsync()).End(StopReason.TimeLimit);
        Assert.Equal(Stripes(12, 4), (await first.Watch(displaced.JobId).FinishedAsync()).Colors);
    }

    [Theory]
    [InlineData(new byte[] { 0x98, 0x06, 1 })] // Field 99.
    [InlineData(new byte[] { 0x12, 3, 0x98, 0x06, 1 })] // Field 99 of a pin.
    [InlineData(new byte[] { 0x08, 99 })] // A kind numbered 99.
    public async Task A_job_with_a_later_releases_constraints_is_never_run_and_holds_up_no_other(byte[] constraints)
    {
        var token = TestContext.Current.CancellationToken;
        await using var gateway = await TestGateway.StartAsync("--max-active-jobs=1");
        var known = await gateway.Client.CreateAsync();
        (await gateway.Pool.NextAsync()).End(StopReason.TimeLimit);
        var stored = (await gateway.Store.GetAsync(known.JobId, token))!;
        var input = StoredInput.Parse(await gateway.Store.GetInputAsync(known.JobId, token));
        known.JobId = Ids.NewJobId();
        await gateway.Store.CreateAsync(
            new() { Owner = stored.Owner, Summary = known },
            (input with { Constraints = Constraints.Parser.ParseFrom(constraints) }).Pack(),
            new() { JobId = known.JobId, Sequence = 1, Accepted = new() },
            token);

        var next = await gateway.Client.CreateAsync();

        Assert.Equal(next.JobId, (await gateway.Pool.NextAsync()).Job.JobId);
        Assert.Equal(JobState.Queued, (await gateway.Client.GetAsync(known.JobId)).State);
        Assert.Equal(JobState.Canceled, (await gateway.Client.CancelAsync(known.JobId)).State);
    }
}

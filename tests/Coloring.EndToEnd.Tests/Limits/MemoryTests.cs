using Coloring.Client;
using Coloring.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Coloring.EndToEnd.Tests.Limits;

[Slow]
public sealed class MemoryTests
{
    private const long Megabyte = 1_000_000;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Two_hundred_stalled_watchers_of_a_million_vertices_add_under_150_MB()
    {
        await using var gateway = await ColoringCommand.ServeAsync();
        using var client = new ColoringClient(gateway.Url);
        var job = await client.CreateJobAsync(GraphSource.FromEdges([(0, 1)], 1_000_000), cancellationToken: Token);
        await client.WatchJobAsync(job.JobId, cancellationToken: Token).LastAsync(Token);
        var before = gateway.Process.ResidentBytes;

        var channels = Enumerable.Range(0, 200).Select(_ => Channels.To(gateway)).ToList();
        var watchers = channels.ConvertAll(channel => new ColoringService.ColoringServiceClient(channel)
            .WatchJob(new() { JobId = job.JobId }, cancellationToken: Token));
        await Task.WhenAll(watchers.Select(watcher => watcher.ResponseHeadersAsync));
        await gateway.Process.WaitUntilIdleAsync();
        var added = (gateway.Process.ResidentBytes - before) / Megabyte;
        var last = await watchers[^1].ResponseStream.ReadAllAsync(Token).LastAsync(Token);
        channels.ForEach(channel => channel.Dispose());

        TestContext.Current.TestOutputHelper?.WriteLine($"{added} MB added");
        Assert.True(added < 150, $"They added {added} MB.");
        Assert.Equal(1_000_000, last.Event.Finished.Colors.Count);
    }

    /// <summary>In a container of 1 GB, the runtime limits its heap to three quarters of that.</summary>
    [Fact]
    public async Task Under_a_cap_of_1_GB_graphs_that_do_not_fit_wait_or_are_refused()
    {
        var capped = new ProcessOptions { Environment = { ["DOTNET_GCHeapHardLimit"] = $"{750 * Megabyte:X}" } };
        await using var gateway = await ColoringCommand.ServeAsync(capped, "--local-workers", "0");
        using var channel = Channels.To(gateway);
        var client = new ColoringService.ColoringServiceClient(channel);

        // Each of these graphs has 8 million edges, which take 64 MB to keep and twice that to read.
        var atOnce = await Task.WhenAll(Enumerable.Range(0, 12).Select(_ => CreateAsync(members: 4000)));
        var jobIds = atOnce.Select(answer => answer.JobId).OfType<string>().ToList();
        Assert.NotEmpty(jobIds);
        Assert.All(atOnce.Where(answer => answer.JobId is null), answer => Assert.Equal("MEMORY_FULL", answer.Reason));
        while (jobIds.Count < 12)
        {
            var (jobId, reason) = await CreateAsync(members: 4000);
            jobIds.Add(jobId ?? throw new InvalidOperationException($"One at a time, a job was refused: {reason}"));
        }

        Assert.Equal("TOO_LARGE_FOR_MEMORY", (await CreateAsync(members: 15_000)).Reason);
        using var watch = client.WatchJob(new() { JobId = jobIds[^1] }, cancellationToken: Token);
        var waiting = await watch.ResponseStream.ReadAllAsync(Token)
            .FirstAsync(next => next.Event.Progress is not null, Token);
        Assert.Equal("memory on the gateway", waiting.Event.Progress.WaitingFor);
        Assert.NotNull((await CreateAsync(members: 10)).JobId);
        var listed = await client.ListJobsAsync(new(), cancellationToken: Token);
        Assert.All(listed.Jobs, job => Assert.Equal(JobState.Queued, job.State));
        TestContext.Current.TestOutputHelper?.WriteLine($"{gateway.Process.PeakResidentBytes / Megabyte} MB at most");
        Assert.InRange(gateway.Process.PeakResidentBytes, 0, 1000 * Megabyte);
        Assert.DoesNotContain("OutOfMemory", $"{gateway.Process}");

        async Task<(string? JobId, string? Reason)> CreateAsync(int members)
        {
            var content = ByteString.CopyFromUtf8(CostlyFiles.OneGroup(members));
            var graph = new Graph { File = new() { Content = content, Format = "groups" } };
            try
            {
                var created = await client.CreateJobAsync(new() { Graph = graph }, cancellationToken: Token);
                return (created.Job.JobId, null);
            }
            catch (RpcException refusal) when (refusal.StatusCode == StatusCode.ResourceExhausted)
            {
                return (null, refusal.GetRpcStatus()?.GetDetail<Google.Rpc.ErrorInfo>()?.Reason);
            }
        }
    }
}

namespace Coloring.EndToEnd.Tests.Chaos;

/// <summary>Submits and watches jobs while servers are killed and cut off from each other.</summary>
public sealed class ChaosTests(ITestOutputHelper output)
{
    private const int PartCount = 20;

    /// <summary>The 50 kills of a part.</summary>
    private static readonly Fault[] Kills =
    [
        .. Enumerable.Repeat(Fault.KillGateway, 20), .. Enumerable.Repeat(Fault.KillWorker, 20),
        .. Enumerable.Repeat(Fault.StopGateway, 5), .. Enumerable.Repeat(Fault.StopWorker, 5),
    ];

    /// <summary>All of them, or those that the variable TEST_CHAOS_PARTS lists, such as 3,4.</summary>
    public static TheoryData<int> Parts =>
    [
        .. Environment.GetEnvironmentVariable("TEST_CHAOS_PARTS")?.Split(',').Select(int.Parse)
            ?? Enumerable.Range(1, PartCount),
    ];

    [Slow]
    [Theory]
    [InlineData("sqlite")]
    [InlineData("nats")]
    public Task A_short_run_loses_nothing(string store) => RunAsync(
        store,
        gatewayCount: 1,
        [Fault.KillWorker, Fault.KillGateway, Fault.StopWorker, Fault.StopGateway],
        seed: 0,
        TimeSpan.FromMinutes(4));

    [Theory(Explicit = true)]
    [MemberData(nameof(Parts))]
    public Task A_part_of_the_full_run_loses_nothing(int part)
    {
        var onNats = part % 2 == 0;
        Fault[] others = onNats
            ? [Fault.CutFromNats, Fault.CutFromNats, Fault.CutFromWorkers, Fault.CutFromBoth, Fault.KillNats]
            : [Fault.CutFromWorkers, Fault.CutFromWorkers];
        Fault[] faults = [.. Kills, .. others, .. others];
        new Random(part).Shuffle(faults);
        return RunAsync(onNats ? "nats" : "sqlite", onNats ? 2 : 1, faults, seed: part, TimeSpan.FromMinutes(30));
    }

    private async Task RunAsync(string store, int gatewayCount, Fault[] faults, int seed, TimeSpan patience)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(TestContext.Current.CancellationToken);
        stop.CancelAfter(patience);
        await using var cluster = new ChaosCluster();
        await cluster.StartAsync(store, gatewayCount);

        // A run with few faults spends them all on the jobs that have the most to lose.
        using var run = new ChaosRun(cluster, seed, stop.Token) { AimsAtCosts = faults.Length < Kills.Length };
        try
        {
            await run.RunAsync(faults);
        }
        catch
        {
            await stop.CancelAsync();
            await run.Striking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            output.WriteLine(string.Join('\n', cluster.Logs));
            throw;
        }
        finally
        {
            output.WriteLine($"{store}, seed {seed}: {run.Summary}");
        }
    }
}

using Coloring.V1;

namespace Coloring.EndToEnd.Tests.Jobs;

[Slow]
public sealed class GatewayRestartTests
{
    [Theory]
    [InlineData(Signal.Kill)]
    [InlineData(Signal.Terminate)]
    public async Task A_watch_goes_on_across_a_restart_with_no_gap_or_repeat(Signal signal)
    {
        using var folder = new TempFolder();
        var graph = folder.Write("hard.col", TestGraph.Hard.ToDimacs());
        await using var gateway = await ColoringCommand.ServeAsync();
        string[] server = ["--server", gateway.Url];
        var submitted = await ColoringCommand.RunAsync(
            ["jobs", "submit", graph, "--time-limit", "1h", "--threads", "1", .. server]);
        var id = submitted.Expect(0).Output.Trim();
        await using var watch = ColoringCommand.Start(["jobs", "watch", id, "--json", .. server]);
        var before = Parse(await watch.Output.WaitForAsync(line => Parse(line).Progress?.Iterations > 0));

        gateway.Process.Send(signal);
        var exit = await gateway.Process.WaitForExitAsync();
        await gateway.RestartAsync();
        var seenBefore = watch.Output.Lines.Max(line => Parse(line).Elapsed.ToTimeSpan());
        await watch.Output.WaitForAsync(
            line => Parse(line).Elapsed.ToTimeSpan() > seenBefore + TimeSpan.FromSeconds(0.5));
        await ColoringCommand.RunAsync(["jobs", "cancel", id, .. server]);

        var events = (await watch.WaitForExitAsync()).OutputLines.Select(Parse).ToList();
        var stored = events.FindAll(e => e.Progress is null);
        var colorCounts = stored.Where(e => e.Improved is not null)
            .Select(e => TestGraph.Hard.AssertValid(e.Improved.Colors)).ToList();
        Assert.Equal(signal == Signal.Terminate, exit.ExitCode == 0);
        Assert.Equal(Enumerable.Range(1, stored.Count), stored.Select(e => (int)e.Sequence));
        Assert.Equal(colorCounts.Distinct().OrderDescending(), colorCounts);
        Assert.Equal(events.Select(e => e.Elapsed).Order(), events.Select(e => e.Elapsed));
        var finished = Assert.Single(stored, e => e.Finished is not null).Finished;
        Assert.Equal(colorCounts[^1], TestGraph.Hard.AssertValid(finished.Colors));
        Assert.True(finished.Iterations > before.Progress.Iterations);
    }

    private static Event Parse(string line) => Event.Parser.ParseJson(line);
}

using System.Globalization;
using System.Text;

namespace Coloring.Clients.Tests.Languages;

[Slow]
public sealed class GoTests(LockedGateway gateway) : IClassFixture<LockedGateway>
{
    private static Task<ProcessResult>? s_build;

    [Fact]
    public async Task It_checks_several_improvements_and_cancels_on_an_interrupt()
    {
        await using var example = await StartAsync(TestGraph.Hard.Endpoints);
        await example.Output.WaitForAsync(line => Count(line) <= 27);
        example.Send(Signal.Interrupt);

        var lines = (await example.WaitForExitAsync()).Expect(0).OutputLines;
        var counts = lines[..^1].Select(Count).ToList();
        Assert.True(counts.Count >= 3, string.Join('\n', lines));
        Assert.Equal(counts.Distinct().OrderDescending(), counts);
        Assert.Equal($"valid with {counts[^1]} colors (STOP_REASON_CANCELED)", lines[^1]);

        static int Count(string line) => int.Parse(line.Split(' ')[0], CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task It_uploads_in_pieces_and_resumes_a_watch_cut_within_a_chunked_coloring()
    {
        Toolchains.Go();
        using var proxy = new CuttingProxy((await gateway.GetAsync()).Url, OpenGateway.BytesIntoChunks);
        var graph = LargeGraphs.Huge;
        await using var example = await StartAsync([.. graph.Endpoints, 0, graph.VertexCount - 1], proxy.Address);

        Assert.Contains("valid with 2 colors", (await example.WaitForExitAsync()).Expect(0).Output);
        Assert.True(proxy.HasCut);
    }

    [Theory]
    [InlineData(-4, LockedGateway.Key, "endpoints[1] is -4")]
    [InlineData(1, "wrong", "API key")]
    public async Task It_prints_a_readable_error(int neighbor, string key, string message)
    {
        await using var example = await StartAsync([0, neighbor], key: key);

        Assert.Contains(message, Assert.Single((await example.WaitForExitAsync()).Expect(1).ErrorLines));
    }

    private async Task<TestProcess> StartAsync(
        IEnumerable<int> endpoints, string? address = null, string key = LockedGateway.Key)
    {
        var (go, program) = (Toolchains.Go(), Repository.PathOf("artifacts/go/example"));
        s_build ??= TestProcess.RunAsync(go, ["build", "-o", program, "coloringgrpc"], Toolchains.Patient);
        (await s_build).Expect(0);
        address ??= new Uri((await gateway.GetAsync()).Url).Authority;
        return TestProcess.Start(
            program,
            ["-server", address, "-time-limit", "10m"],
            new()
            {
                Input = Encoding.ASCII.GetBytes(string.Join(' ', endpoints)),
                Environment = { ["COLORING_API_KEY"] = key },
            });
    }
}

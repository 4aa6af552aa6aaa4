namespace Coloring.EndToEnd.Tests.Command;

public sealed class GenerateTests : CommandTest
{
    [Theory]
    [InlineData("random 20", "p edge 20 95")]
    [InlineData("planted 30 3 --edges 40", "p edge 30 40")]
    [InlineData("geometric 10 --radius 2", "p edge 10 45")]
    [InlineData("queen 5", "p edge 25 160")]
    [InlineData("mycielski 4", "p edge 11 20")]
    public async Task Each_family_has_its_size(string arguments, string header) =>
        Assert.Contains(header, (await RunAsync($"generate {arguments}")).Expect(0).OutputLines);

    [Fact]
    public async Task A_gzipped_file_can_be_solved()
    {
        (await RunAsync("generate planted 60 4 --seed 3 -o planted.col.gz")).Expect(0);

        (await RunAsync("solve planted.col.gz --target-colors 4 --threads 1")).Expect(0);

        Assert.Equal([0x1f, 0x8b], File.ReadAllBytes(Folder.PathOf("planted.col.gz"))[..2]);
    }

    [Theory]
    [InlineData("random 4 --edges 7", "7")]
    [InlineData("random 4 --density 2", "--density: expected a number from 0 to 1")]
    [InlineData("random 4 --density 1 --edges 6", "either --density or --edges")]
    public async Task An_impossible_graph_is_refused(string arguments, string expected) =>
        AssertRefused(await RunAsync($"generate {arguments}"), expected);
}

using Coloring.Client;
using Coloring.EndToEnd.Tests.Command;
using Coloring.V1;

namespace Coloring.EndToEnd.Tests.Constraints;

/// <summary>The flags, files and words of costs, through the command and the .NET client.</summary>
[Collection<UsesSharedGateway>]
public sealed class CostTests(SharedGateway gateway) : CommandTest
{
    private const string Pairs = "source,target,weight\nann,bob,2.5\nbob,cy,1\nann,cy,4\ncy,dee,3\n";

    [Fact]
    public async Task Verify_prints_the_cost_by_its_parts()
    {
        Folder.Write("now.csv", "vertex,color\nann,0\nbob,2\ncy,2\ndee,3\n");
        Folder.Write("before.json", """{"ann": 1, "bob": 2, "cy": 2, "left": 5}""");
        Folder.Write("sizes.csv", "room,exam,students\n7,ann,30\n8,bob,25\n9,cy,20\n");

        var result = await RunAsync(
            "verify - now.csv --weights --spread 16,8 --capacity 40 --sizes sizes.csv --stay-near before.json", Pairs);

        Assert.Equal(
            [
                "Not valid: a load of 5 above the capacity and 1 conflict of weight 1 with 3 colors, 1 move, "
                + "spread cost 100.",
                "Heaviest conflicts: bob -- cy (1)",
                "1 apart: 1 pair of weight 3, cost 48",
                "2 apart: 2 pairs of weight 6.5, cost 52",
                "Moved: ann (1 to 0)",
                "Load of each color: 0: 30, 2: 45, 3: 1",
            ],
            result.Expect(3).OutputLines);
        Assert.Contains("names that the graph lacks: \"left\"", result.Error);
    }

    [Theory]
    [InlineData("ann,1,200\n", "Line 1: expected a vertex and its size")]
    [InlineData("vertex,size\nann,2.5\n", "Line 2: a size is a whole number")]
    [InlineData("vertex,size\nann,\n", "Line 2: a size is a whole number")]
    [InlineData("ann,1\nann,2\n", "Line 2: vertex \"ann\" gets size 2, but already has 1")]
    [InlineData("vertex,rows,columns\nann,1,2\n", "cannot tell which")]
    public async Task A_doubtful_table_of_sizes_is_refused(string rows, string cause)
    {
        Folder.Write("sizes.csv", rows);

        AssertRefused(await RunAsync("solve - --capacity 9 --sizes sizes.csv", Pairs), cause);
    }

    [Fact]
    public async Task A_stored_job_keeps_its_separations_and_proves_its_span()
    {
        Folder.Write("band.col", "p band 3 3\ne 1 2 3\ne 2 3 2\ne 1 3 4\n");

        var job =
            (await RunAsync($"jobs submit band.col --separations --server {gateway.Url}")).Expect(0).Output.Trim();
        var watched = await RunAsync($"jobs watch {job} -o plan.csv --server {gateway.Url}");

        var colors = ReadColors("plan.csv");
        Assert.Contains("Valid coloring with a span of 6, proved optimal.", watched.Expect(0).Output);
        Assert.Equal([3, 2], [Math.Abs(colors[0] - colors[1]), Math.Abs(colors[1] - colors[2])]);
    }

    [Fact]
    public async Task Values_follow_their_edges_through_an_upload_in_pieces()
    {
        const int Edges = 150_000;
        using var client = new ColoringClient(gateway.Url);
        var path = GraphSource.FromValuedEdges(Enumerable.Range(0, Edges).Select(edge => (edge, edge + 1, edge + 0.5)));
        int[] colors = [.. Enumerable.Range(0, Edges).Select(vertex => vertex % 2), (Edges - 1) % 2];

        var verdict = await client.VerifyAsync(
            path, colors, new() { Weights = true }, TestContext.Current.CancellationToken);

        Assert.Equal(
            new WeightedConflict { Source = Edges - 1, Target = Edges, Weight = Edges - 0.5 },
            Assert.Single(verdict.Cost.HeaviestConflicts));
    }
}

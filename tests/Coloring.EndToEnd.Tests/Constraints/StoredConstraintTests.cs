using Coloring.EndToEnd.Tests.Command;

namespace Coloring.EndToEnd.Tests.Constraints;

[Collection<UsesSharedGateway>]
[Slow]
public sealed class StoredConstraintTests(SharedGateway gateway) : CommandTest
{
    [Fact]
    public async Task A_stored_job_streams_ever_fewer_colors_that_all_keep_the_lists()
    {
        var palette = Enumerable.Range(100, 60);
        var lists = Enumerable.Range(0, 200).Select(v => palette.Where(color => (color + v) % 7 > 0)).ToList();
        Folder.Write("lists.csv", string.Concat(lists.Select((list, v) => $"{v + 1},{string.Join(' ', list)}\n")));

        var job = await SubmitAsync("hard.col --allowed lists.csv --balanced --target-colors 27 --time-limit 1m");
        var events = Events((await RunAsync($"jobs watch {job} --json --server {gateway.Url}")).Expect(0));

        var improvements = events.Select(next => next.Improved).OfType<V1.Improved>().ToList();
        var counts = improvements.ConvertAll(improved => improved.Colors.Distinct().Count());
        var result = events[^1].Finished;
        Assert.True(counts.Count > 1);
        Assert.Equal(counts.Distinct().OrderDescending(), improvements.Select(improved => improved.ColorCount));
        Assert.InRange(result.ColorCount, 1, Math.Min(27, counts[^1]));
        Assert.All(improvements.Select(improved => improved.Colors).Append(result.Colors), colors =>
        {
            Assert.DoesNotContain(TestGraph.Hard.Edges, edge => colors[edge.U] == colors[edge.V]);
            Assert.All(colors, (color, vertex) => Assert.Contains(color, lists[vertex]));
        });
    }

    [Fact]
    public async Task A_stored_edge_coloring_is_written_by_edge()
    {
        var job = await SubmitAsync("petersen.col --edges");

        (await RunAsync($"jobs watch {job} -o edges.csv --server {gateway.Url}")).Expect(0);

        Assert.StartsWith("source,target,color\n1,2,", Read("edges.csv").ReplaceLineEndings("\n"));
        (await RunAsync("verify petersen.col edges.csv --edges")).Expect(0);
    }

    private async Task<string> SubmitAsync(string arguments) =>
        (await RunAsync($"jobs submit {arguments} --server {gateway.Url}")).Expect(0).Output.Trim();
}

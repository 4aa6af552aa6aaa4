using Coloring.Solver.LocalSearch;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class MoveTableTests
{
    [Theory]
    [InlineData(15, 3, 0.6)]
    [InlineData(64, 8, 0.7)]
    [InlineData(65, 9, 0.7)]
    [InlineData(129, 7, 0.3)]
    [InlineData(513, 5, 0.05)]
    [InlineData(400, 300, 1.0)]
    public void Each_choice_is_a_best_move_that_is_not_tabu(int vertexCount, int colorCount, double density)
    {
        var sample = Sample.Random(vertexCount, density, seed: vertexCount);
        WalkBesidePlainCounts<ScalarLanes<byte>>(sample, colorCount);
        WalkBesidePlainCounts<Lanes128<byte>>(sample, colorCount);
        WalkBesidePlainCounts<Lanes256<byte>>(sample, colorCount);
        WalkBesidePlainCounts<Lanes512<byte>>(sample, colorCount);
    }

    private static void WalkBesidePlainCounts<TLanes>(Sample sample, int colorCount)
        where TLanes : struct, ILanes<TLanes, byte>
    {
        var random = new RandomSource(1);
        var vertices = Enumerable.Range(0, sample.VertexCount).ToArray();
        var colors = vertices.Select(_ => random.Next(colorCount)).ToArray();
        var table = new MoveTable<TLanes>(sample.Graph, colorCount, random);
        var tabuUntil = new int[sample.VertexCount, colorCount];
        var counts = new int[sample.VertexCount, colorCount];
        foreach (var (u, v) in sample.Edges)
        {
            counts[u, colors[v]]++;
            counts[v, colors[u]]++;
        }

        Assert.True(table.Load(colors));
        var conflicting = vertices.Where(v => counts[v, colors[v]] > 0);
        conflicting.ToList().ForEach(v => table.Activate(v, colors[v], counts[v, colors[v]]));
        for (var step = 1; step <= 150; step++)
        {
            table.Tick(colors);
            table.Shrink();
            var bestChange = (from v in conflicting
                              from c in Enumerable.Range(0, colorCount)
                              where c != colors[v] && tabuUntil[v, c] < step
                              select (int?)(counts[v, c] - counts[v, colors[v]])).Min();

            Assert.Equal(bestChange is not null, table.TryChoose(out var vertex, out var to, out var change));
            Assert.Equal(conflicting.Count(), table.ActiveCount);
            if (bestChange is null)
            {
                continue;
            }

            var from = colors[vertex];
            Assert.Equal((bestChange, bestChange), (change, counts[vertex, to] - counts[vertex, from]));
            Assert.True(to != from && tabuUntil[vertex, to] < step && counts[vertex, from] > 0);
            var newcomers = table.FindNeighbors(vertex, to, onlyWithoutSlot: true).ToArray();
            table.Move(vertex, from, to);
            table.ReleaseAfter(vertex, from, 5 + (step % 3));
            Array.ForEach(newcomers, newcomer => table.Activate(newcomer, to, 1));
            (colors[vertex], tabuUntil[vertex, from]) = (to, step + 5 + (step % 3));
            foreach (var neighbor in sample.Graph.Neighbors(vertex))
            {
                counts[neighbor, from]--;
                counts[neighbor, to]++;
            }

            Assert.Equal(
                vertices.Select(v => (counts[v, from], counts[v, to])),
                vertices.Select(v => (table.Count(v, from), table.Count(v, to))));
        }
    }
}

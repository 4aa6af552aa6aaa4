using System.Text;
using Xunit;

namespace Coloring.Testing;

/// <summary>A graph with its own check of colorings, so that tests need not trust the product's verifier.</summary>
public sealed record TestGraph(int VertexCount, IReadOnlyList<(int U, int V)> Edges)
{
    /// <summary>Ten vertices that need three colors.</summary>
    public static TestGraph Petersen { get; } = new(
        10,
        [.. Cycle(5).Edges.SelectMany(e => new[] { e, (e.U, e.U + 5), (e.U + 5, ((e.U + 2) % 5) + 5) })]);

    /// <summary>A graph on which a search improves several times at once, and then never proves its result.</summary>
    public static TestGraph Hard { get; } = Random(200, 0.5, seed: 1);

    /// <summary>The edges as <c>EdgeList.endpoints</c> holds them.</summary>
    public IEnumerable<int> Endpoints => Edges.SelectMany(edge => new[] { edge.U, edge.V });

    public static TestGraph Cycle(int length) =>
        new(length, [.. Enumerable.Range(0, length).Select(i => (i, (i + 1) % length))]);

    public static TestGraph Complete(int vertexCount) => Random(vertexCount, 1, seed: 0);

    public static TestGraph Random(int vertexCount, double density, int seed)
    {
        var random = new Random(seed);
        var pairs = Enumerable.Range(0, vertexCount).SelectMany(v => Enumerable.Range(0, v).Select(u => (u, v)));
        return new(vertexCount, [.. pairs.Where(_ => random.NextDouble() < density)]);
    }

    public string ToDimacs()
    {
        var text = new StringBuilder($"p edge {VertexCount} {Edges.Count}\n");
        foreach (var (u, v) in Edges)
        {
            text.Append("e ").Append(u + 1).Append(' ').Append(v + 1).Append('\n');
        }

        return text.ToString();
    }

    /// <summary>Fails the test unless the coloring is valid, with exactly the colors 0 to k - 1. Returns k.</summary>
    public int AssertValid(IReadOnlyList<int> colors)
    {
        Assert.Equal(VertexCount, colors.Count);
        Assert.DoesNotContain(Edges, edge => colors[edge.U] == colors[edge.V]);
        var used = colors.Distinct().Order().ToList();
        Assert.Equal(Enumerable.Range(0, used.Count), used);
        return used.Count;
    }
}

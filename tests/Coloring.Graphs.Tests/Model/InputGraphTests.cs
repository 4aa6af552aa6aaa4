namespace Coloring.Graphs.Tests.Model;

public class InputGraphTests
{
    [Fact]
    public void Repeats_are_merged_and_self_loops_are_dropped_with_a_count()
    {
        var graph = InputGraph.FromEndpoints(4, [2, 1, 1, 2, 3, 3, 0, 2, 2, 1, 0, 0]);

        Assert.Equal([0, 2, 1, 2], graph.Endpoints.ToArray());
        Assert.Equal(["Dropped 2 self-loops."], graph.Warnings);
    }

    [Theory]
    [InlineData(-1, new int[0], "vertex_count", "negative")]
    [InlineData(3, new[] { 0, 1, 2 }, "endpoints", "odd")]
    [InlineData(3, new[] { 0, 1, 2, 3 }, "endpoints", "endpoints[3] is 3")]
    [InlineData(3, new[] { -1, 1 }, "endpoints", "endpoints[0] is -1")]
    public void Bad_endpoints_name_their_field(int vertexCount, int[] endpoints, string field, string cause)
    {
        var refusal = Assert.Throws<GraphInputException>(() => InputGraph.FromEndpoints(vertexCount, endpoints));

        Assert.Equal(field, refusal.Field);
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void A_piece_may_end_inside_an_edge()
    {
        var builder = new InputGraphBuilder(3);
        builder.AddEndpoints([0, 1, 2]);
        builder.AddEndpoints([1]);

        Assert.Equal([0, 1, 1, 2], builder.Build().Endpoints.ToArray());
    }

    [Theory]
    [InlineData(40, 255, 40)]
    [InlineData(40, 300, 40)]
    [InlineData(300, 100_000, 300)]
    [InlineData(2049, 70_000, 2049)]
    [InlineData(50_000_000, 100_000, 50_000_000)]
    [InlineData(1_000_000, 50_000, 1)]
    public void Edges_come_out_as_a_plain_sort_gives_them(int vertices, int count, int hubs)
    {
        var random = new Random(count);
        var edges = Enumerable.Range(0, count).Select(_ => (U: random.Next(vertices), V: random.Next(hubs))).ToList();
        var expected = edges.Where(edge => edge.U != edge.V)
            .Select(edge => (Math.Min(edge.U, edge.V), Math.Max(edge.U, edge.V)))
            .Distinct().Order().SelectMany(edge => new[] { edge.Item1, edge.Item2 }).ToArray();

        var graph = InputGraph.FromEndpoints(vertices, [.. edges.SelectMany(edge => new[] { edge.U, edge.V })]);

        Assert.Equal(expected, graph.Endpoints.ToArray());
        Assert.Equal(expected, GraphSerializer.Deserialize(GraphSerializer.Serialize(graph)).Endpoints.ToArray());
    }

    [Theory]
    [InlineData("007", 0)]
    [InlineData("7", 0)]
    [InlineData("01", 1)]
    [InlineData("1", -1)]
    [InlineData("ann", -1)]
    [InlineData("Ann", 3)]
    public void A_name_is_found_exactly_or_by_its_one_value(string name, int expected)
    {
        var found = VertexNames.FromList(["007", "01", "001", "Ann"]).TryFind(name, out var vertex);

        Assert.Equal((expected >= 0, expected), (found, vertex));
    }

    [Theory]
    [InlineData("Zoë 名 🙂", "Zoë 名 🙂")]
    [InlineData("a\u001B[31m\r\n\u009B\u202E", @"a\u001B[31m\u000D\u000A\u009B\u202E")]
    public void Terminal_text_keeps_letters_and_spells_out_controls(string text, string safe) =>
        Assert.Equal(safe, TerminalText.Escape(text));
}

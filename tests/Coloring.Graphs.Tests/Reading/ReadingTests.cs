using static Coloring.Graphs.Tests.Reading.Files;
using static Coloring.Graphs.Tests.Reading.LayoutTests;

namespace Coloring.Graphs.Tests.Reading;

/// <summary>What comes with a graph: how it was read, and its values, labels and pins.</summary>
public class ReadingTests
{
    private const string GraphML = "<graphml><key id='k' for='node' attr.name='city'/><key id='n' attr.name='name'/>"
        + "<key id='w' for='edge' attr.name='weight'/><graph>"
        + "<node id='n0'><data key='k'>Oslo</data><data key='n'>a</data></node>"
        + "<node id='n1'><data key='n'>b</data><data key='k'>Rome</data></node>"
        + "<edge source='n0' target='n1'><data key='w'>2.5</data></edge></graph></graphml>";

    private const string Json = """
        {"nodes": [{"ID": 9, "id": "n0", "name": "a", "city": "Oslo"},
            {"id": "n1", "ID": 8, "name": "b", "city": "Rome"}],
         "links": [{"source": "n0", "From": "x", "target": "n1", "to": "y", "weight": 2.5}]}
        """;

    private const string Dot =
        "graph { n0 [label=a, city=Oslo]; n1 [city=Rome label=b]; n0 -- n1 [label=e, weight=2.5] }";

    [Fact]
    public void The_reading_names_the_columns_and_what_was_dropped()
    {
        var reading = Read(Lines("Clashes/room,From,To,n/x,a,b,0/y,b,a,2/z,c,c,1")).Reading!;

        Assert.Equal(
            "Read as an edge list (layout pairs): edges between \"From\" and \"To\"; left out \"room\", \"n\"; "
            + "ignored 3 weights; kept 1 edge of weight 0; skipped 1 title line; merged 1 repeated or two-way edge; "
            + "dropped 1 self-loop.",
            reading.Summary);
        Assert.Equal(("edgelist", "pairs"), (reading.Format, reading.Layout));
        Assert.Equal("room:Unused From:Source To:Target n:Unused",
            string.Join(' ', reading.Columns.Select(one => $"{one.Name}:{one.Purpose}")));
        Assert.Equal(
            "weights:3 zero_values:1 titles:1 repeated_edges:1 self_loops:1",
            string.Join(' ', reading.Notes.Select(note => $"{note.Kind}:{note.Count}")));
    }

    [Fact]
    public void A_zero_far_down_a_list_of_numbers_is_still_pointed_out()
    {
        var rows = string.Concat(Enumerable.Range(1, 20_000).Select(row => $"{row} {row + 1} 0.5\n"));

        Assert.Contains("1 edge of weight 0", Assert.Single(Read($"{rows}1 3 0.0\n1 4 10\n").Warnings));
    }

    [Theory]
    [InlineData("from,to,weight/b,c,1.5/a,b,2/b,a,2/a,c,0", "", "a-b:2 b-c:1.5")]
    [InlineData("3 1 7/1 2 5/2 1 6", "", "1-2:6 1-3:7")]
    [InlineData("a;b;0,25/b;c;2", "", "a-b:0.25 b-c:2")]
    [InlineData("p band 3 2/e 2 3 4/e 1 2 3/e 1 1 9", "", "1-2:3 2-3:4")]
    [InlineData(",a,b/a,0,7/b,7,0", "format=adjmatrix", "a-b:7")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric/2 2 1/2 1 1e3", "", "1-2:1000")]
    [InlineData("3 2 1/2 5/1 5 3 1/2 1", "format=metis", "1-2:5 2-3:1")]
    [InlineData("*Vertices 2/*Edges/1 2 0.5", "", "1-2:0.5")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 value 4 ] ]", "", "1-2:4")]
    [InlineData("student,exam/1,a/1,b/1,b/2,b/2,a/2,c", "format=membership", "a-b:2 a-c:1 b-c:1")]
    [InlineData("1 2/2 3", "", "")]
    [InlineData("p edge 3 2/e 1 2 0/e 2 3 4", "", "2-3:4")]
    public void Values_are_kept_only_when_they_are_asked_for(string rows, string options, string values)
    {
        var graph = Stored(Read(Lines(rows), Options.Of(options) with { KeepValues = true }));

        Assert.Equal(values, Values(graph));
        Assert.Empty(Read(Lines(rows), Options.Of(options)).EdgeValues);
    }

    [Fact]
    public void Counts_above_valued_edges_need_no_flag()
    {
        var graph = Read(Lines("4 2/1 2 5/2 3 1"), new() { KeepValues = true });

        Assert.Equal((4, "1-2:5 2-3:1"), (graph.VertexCount, Values(graph)));
    }

    [Fact]
    public void Members_keep_their_number_of_groups() => Assert.Equal(
        [2, 3, 1], Stored(Read(Lines("1 2/2 1 3/2"), Options.Of("format=groups"))).GroupCounts);

    [Theory]
    [InlineData("p edge 3 2/e 1 2 5/e 2 3", "\"2\" - \"3\" has no value")]
    [InlineData("from,to,weight/a,b,1/b,c,", "Line 3")]
    [InlineData("from,to,weight/a,b,1/b,c,-2", "Line 3: an edge's value is 0 or more")]
    [InlineData("4 3/1 2 5/2 3 1", "counts that do not fit the 2 rows")]
    [InlineData("p edge 2 1/e 1 2 -1", "Line 2: an edge's value is 0 or more")]
    [InlineData("from;to;weight/a;b;1,234", "decimals or thousands")]
    [InlineData("from;to;weight/a;b;1,5/b;c;1.200", "Line 3: \"1.200\" has a point, but \"1,5\" on line 2")]
    [InlineData("from;to;weight/a;b;1.200/b;c;1,5", "Line 2: \"1.200\" has a point")]
    public void A_missing_or_doubtful_value_is_refused(string rows, string cause) =>
        Assert.Contains(cause, Refusal(Lines(rows), new() { KeepValues = true }).Message);

    [Theory]
    [InlineData("850", "1.200", true)]
    [InlineData("0.850", "1.200", false)]
    [InlineData("850", "1.25", false)]
    [InlineData("8.500", "1.200", false)]
    public void A_point_that_may_mark_thousands_gets_a_warning(string first, string second, bool warns)
    {
        var graph = Read(Lines($"from;to;weight/a;b;{first}/b;c;{second}"), new() { KeepValues = true });

        Assert.Equal(warns, graph.Warnings.Any(warning => warning.Contains("\"1.200\" on line 3 as a decimal")));
    }

    [Fact]
    public void A_line_of_counts_names_no_column() => Assert.Contains(
        "between column 1 and column 2", Read(Lines("3 2/1 2 5/2 3 1"), new() { KeepValues = true }).Reading?.Summary);

    [Theory]
    [InlineData(GraphML)]
    [InlineData(Json)]
    [InlineData(Dot)]
    public void Labels_find_vertices_and_any_attribute_can_name_them(string text)
    {
        var graph = Stored(Read(text, new() { KeepValues = true }));

        Assert.Equal("n0-n1:2.5", Values(graph));
        Assert.True(graph.Names.TryFind("b", out var vertex));
        Assert.Equal(1, vertex);
        Assert.Equal("Oslo-Rome", Describe(Read(text, new() { NameAttribute = "city" })));
    }

    [Theory]
    [InlineData(
        "graph [ node [ ID 7 id 1 Label \"x\" label \"a\" ] node [ id 2 label \"b\" ]"
        + " edge [ Source 2 source 1 target 2 ] ]")]
    [InlineData("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n")]
    [InlineData("1 a\n2 b\n#\n1 2\n")]
    [InlineData(
        "<gexf><graph><node id='1' label='a'/><node id='2' label='b'/><edge source='1' target='2'/></graph></gexf>")]
    public void Vertices_that_go_by_labels_can_go_by_ids(string text)
    {
        Assert.Equal("a-b", Describe(Read(text)));
        Assert.Equal("1-2", Describe(Read(text, new() { NameAttribute = "id" })));
    }

    [Fact]
    public void DIMACS_lists_of_colors_are_stored_and_tell_graphs_apart()
    {
        var graph = Read(Lines("p edge 3 1/f 3 2/e 1 2/f 1 1 4/f 1 5"));

        Assert.Equal("2:2 0:1,4,5", string.Join(
            ' ', Stored(graph).ColorLists.Select(list => $"{list.Vertex}:{string.Join(',', list.Colors)}")));
        Assert.NotEqual(GraphSerializer.ContentHash(Read("p edge 3 1\ne 1 2\n")), GraphSerializer.ContentHash(graph));
        Assert.Equal(2, Refusal("p edge 3 0\nf 4 1\n").Line);
        Assert.Equal(2, Refusal("p edge 3 0\nf 1\n").Line);
    }

    [Fact]
    public void The_reading_is_stored()
    {
        var graph = Read(Lines("Title/student,room,exam/1,x,a/1,y,b"), new() { Format = "membership" });

        Assert.Equivalent(graph.Reading, Stored(graph).Reading, strict: true);
    }

    [Fact]
    public void An_inspection_shows_a_refused_table_with_the_readings_that_fit()
    {
        var bytes = Utf8(Lines("student,class,exam/1,A,Art/1,A,Bio"));

        var inspection = GraphReader.Inspect(new MemoryStream(bytes), new(), TestContext.Current.CancellationToken);

        Assert.Null(inspection.Graph);
        Assert.Equal(["1", "A", "Bio"], inspection.FirstRows[2].Cells);
        Assert.Equal("Art-Bio", Describe(Read(bytes, new GraphReadOptions().With(inspection.OtherReadings[0]))));
    }

    private static InputGraph Stored(InputGraph graph) => GraphSerializer.Deserialize(GraphSerializer.Serialize(graph));

    private static string Values(InputGraph graph) => string.Join(' ', graph.EdgeValues.Select((value, edge) =>
    {
        var ends = graph.Endpoints.Slice(2 * edge, 2).ToArray().Select(end => graph.Names[end]).Order();
        return $"{string.Join('-', ends)}:{value}";
    }).Order());
}

using static Coloring.Graphs.Tests.Reading.Files;

namespace Coloring.Graphs.Tests.Reading;

public class LimitTests
{
    private static readonly GraphLimits Small =
        new() { MaxVertices = 1000, MaxEdges = 1000, MaxBytes = 10 << 20, MaxLineLength = 100_000, MaxNesting = 20 };

    [Fact]
    public void The_defaults_admit_20_million_vertices_and_100_million_edges()
    {
        Assert.Equal(20_000_001, Read("p edge 20000001 0\n").VertexCount);
        Assert.Null(Refusal("p edge 20000001 100000001\n").Limit);
    }

    [Theory]
    [InlineData("p edge 2000000000 1\ne 1 2\n", GraphLimit.Vertices)]
    [InlineData("p edge 5 90000000000\n", GraphLimit.Edges)]
    [InlineData("20\np edge 2000000000 1\n", GraphLimit.Vertices)]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2000000000 2000000000 1\n", GraphLimit.Vertices)]
    [InlineData("2000000000 1\n2\n1\n", GraphLimit.Vertices)]
    [InlineData("*Vertices 2000000000\n*Edges\n", GraphLimit.Vertices)]
    [InlineData(":~~@~~~~~\n", GraphLimit.Vertices)]
    public void A_header_past_a_limit_is_refused_before_memory_is_spent(string text, GraphLimit limit) =>
        AssertRefused(limit, megabytes: 2, () => Read(text));

    [Fact]
    public void A_header_within_the_limits_is_not_believed_either() =>
        AssertRefused(null, megabytes: 2, () => Read("p edge 40000000 190000000\ne 1 2\n"));

    [Fact]
    public void One_group_of_a_million_members_is_refused()
    {
        var line = Utf8(string.Join(' ', Enumerable.Range(1, 1_000_000)) + "\n");

        var refusal = AssertRefused(GraphLimit.Edges, megabytes: 200, () => Read(line, new() { Name = "all.stu" }));
        Assert.Contains("One group of 1,000,000 members", refusal.Message);
    }

    [Fact]
    public void One_full_row_of_a_wide_matrix_is_refused()
    {
        var text = Utf8("%%MatrixMarket matrix coordinate pattern general\n1 50000 50000\n"
            + string.Concat(Enumerable.Range(1, 50_000).Select(column => $"1 {column}\n")));

        AssertRefused(GraphLimit.Edges, megabytes: 10, () => Read(text, new() { MatrixColumns = true }));
    }

    [Fact]
    public void An_edge_between_two_huge_subgraphs_is_refused()
    {
        var side = string.Join(' ', Enumerable.Range(0, 30_000));

        AssertRefused(GraphLimit.Edges, megabytes: 60, () => Read($"graph {{ {{{side}}} -- {{{side}}} }}"));
    }

    [Theory]
    [InlineData(null, "1 2\n3 4\n2 1\n4 3\n")]
    [InlineData("groups", "1 2\n3 4\n")]
    public void The_edge_limit_counts_distinct_edges(string? format, string rows)
    {
        var text = string.Concat(Enumerable.Repeat(rows, 2000));
        var options = new GraphReadOptions { Format = format, Limits = new() { MaxEdges = 2 } };

        Assert.Equal("1-2 3-4", Describe(Read(text, options)));
        Assert.Equal(GraphLimit.Edges, Refusal(text + "1 3\n", options).Limit);
    }

    [Fact]
    public void Every_format_holds_to_the_limits_exactly()
    {
        Assert.All(SampleNames, sample =>
        {
            GraphReadOptions With(int vertices, int edges) =>
                OptionsFor(sample) with { Limits = new() { MaxVertices = vertices, MaxEdges = edges } };

            Assert.Equal(9, Read(Sample(sample), With(7, 9)).EdgeCount);
            Assert.Equal(GraphLimit.Vertices, Refusal(Sample(sample), With(6, 9)).Limit);
            Assert.Equal(GraphLimit.Edges, Refusal(Sample(sample), With(7, 8)).Limit);
        });
    }

    [Theory]
    [InlineData("p edge 2 1\n", "c comment\n", GraphLimit.Bytes)]
    [InlineData("p edge 2 1\nc ", "x", GraphLimit.LineLength)]
    [InlineData("from,to\na,", "x", GraphLimit.LineLength)]
    [InlineData("from,to\na,b\n\"", "x\n", GraphLimit.LineLength)]
    [InlineData("graph { \"", "x", GraphLimit.LineLength)]
    [InlineData("graph [ label \"", "x", GraphLimit.LineLength)]
    [InlineData("{\"nodes\":[\"", "x", GraphLimit.LineLength)]
    [InlineData("<graphml a='", "x", GraphLimit.LineLength)]
    [InlineData("graph ", "{", GraphLimit.Nesting)]
    [InlineData("graph [", " a [", GraphLimit.Nesting)]
    [InlineData("", "[", GraphLimit.Nesting)]
    [InlineData("<graphml>", "<a>", GraphLimit.Nesting)]
    public void Input_without_end_is_refused(string start, string repeated, GraphLimit limit)
    {
        var pipe = new Pipe(Utf8(start), int.MaxValue, Utf8(string.Concat(Enumerable.Repeat(repeated, 4096))));

        AssertRefused(limit, megabytes: 20, () => Read(pipe, new() { Limits = Small }));
    }

    [Fact]
    public void An_archive_that_expands_without_end_is_refused_early()
    {
        var member = Gzip(Utf8(string.Concat(Enumerable.Repeat($"c {new string('x', 1000)}\n", 1000))));
        var pipe = new Pipe(Gzip(Utf8("p edge 2 1\n")), 4096, member);

        AssertRefused(GraphLimit.Expansion, megabytes: 2, () => Read(pipe));
        Assert.InRange(pipe.BytesRead, 0, 1 << 20);
    }

    [Fact]
    public void The_byte_limit_counts_what_an_archive_unpacks_to()
    {
        var content = Utf8(string.Concat(Enumerable.Repeat("1 2\n", 10_000)));
        var options = new GraphReadOptions { Limits = new() { MaxBytes = 20_000 } };

        Assert.Equal(GraphLimit.Bytes, Refusal(Gzip(content), options).Limit);
        Assert.Equal(GraphLimit.Bytes, Refusal(Zip(("a.txt", content)), options).Limit);
    }

    [Theory]
    [InlineData("<!ENTITY a 'xxxxxxxx'><!ENTITY b '&a;&a;&a;&a;'>")]
    [InlineData("<!ENTITY b SYSTEM 'Samples/numbers.col'>")]
    public void XML_entities_are_refused(string entities) => Assert.Contains(
        "entities are not expanded",
        Refusal($"<!DOCTYPE graphml [{entities}]><graphml><graph><node id='&b;'/></graph></graphml>").Message);

    [Fact]
    public void A_limit_must_be_positive() =>
        Assert.Contains(
            "limit on edges", Assert.Throws<GraphInputException>(() => new GraphLimits { MaxEdges = -1 }).Message);

    private static GraphInputException AssertRefused(GraphLimit? limit, int megabytes, Func<InputGraph> read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        var refusal = Assert.Throws<GraphInputException>(read);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, megabytes << 20);
        Assert.True(limit == refusal.Limit, refusal.Message);
        Assert.Equal(limit is not null, refusal.Message.Contains("(--max-", StringComparison.Ordinal));
        return refusal;
    }
}

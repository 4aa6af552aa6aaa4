using Coloring.Graphs.Tests.Reading;

namespace Coloring.Graphs.Tests.Model;

public class GraphSerializerTests
{
    [Theory]
    [InlineData("p edge 0 0\n")]
    [InlineData("-2 -1\n-1 0\n0 0\n")]
    [InlineData("10 20\n20 5000000000\n")]
    [InlineData("from,to\nZoë,名\nalone,\n")]
    public void A_graph_comes_back_with_its_names_and_warnings(string text)
    {
        var graph = Files.Read(text);

        var stored = GraphSerializer.Deserialize(GraphSerializer.Serialize(graph));

        Assert.Equal(Files.NamesOf(graph), Files.NamesOf(stored));
        Assert.Equal(graph.Endpoints.ToArray(), stored.Endpoints.ToArray());
        Assert.Equal(graph.Warnings, stored.Warnings);
    }

    [Fact]
    public void Version_1_stays_readable()
    {
        var graph = GraphSerializer.Deserialize(
            Convert.FromHexString("43475246010300030161016201630200010100247B250E"));

        Assert.Equal("a-b b-c", Files.Describe(graph));
        Assert.Equal(
            "e26503dadafcaebbb2bddcf40360c339ae644ea0003821e53d8bb2f6b74d7cd1", GraphSerializer.ContentHash(graph));
    }

    [Fact]
    public void The_hash_follows_names_and_edges_but_not_the_file()
    {
        static string Hash(string text) => GraphSerializer.ContentHash(Files.Read(text));

        Assert.Equal(Hash("p edge 3 2\ne 1 2\ne 2 3\n"), Hash("3,2\n1,1\n2,1\n"));
        Assert.Distinct([Hash("1 2\n2 3\n"), Hash("1 2\n1 3\n"), Hash("0 1\n1 2\n"), Hash("a b\nb c\n")]);
    }

    [Fact]
    public void Any_cut_or_flipped_bit_is_noticed()
    {
        var stored = GraphSerializer.Serialize(Files.Read(Files.Sample("names.csv")));
        for (var position = 0; position < stored.Length; position++)
        {
            byte[] flipped = [.. stored];
            flipped[position] ^= (byte)(1 << (position % 8));

            Assert.Throws<InvalidDataException>(() => GraphSerializer.Deserialize(flipped));
            Assert.Throws<InvalidDataException>(() => GraphSerializer.Deserialize(stored.AsSpan(0, position)));
        }
    }

    [Fact]
    public void DIMACS_is_written_from_1_with_its_comment()
    {
        var output = new MemoryStream();

        DimacsWriter.Write(output, InputGraph.FromEndpoints(3, [2, 0]), "two\nlines");

        Assert.Equal("c two\nc lines\np edge 3 1\ne 1 3\n"u8.ToArray(), output.ToArray());
    }
}

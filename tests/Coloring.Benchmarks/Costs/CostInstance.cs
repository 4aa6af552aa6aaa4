using System.Globalization;
using System.IO.Compression;
using Coloring.Benchmarks.Colors;

namespace Coloring.Benchmarks.Costs;

/// <summary>An edge between vertices that count from 0, with its weight or separation.</summary>
internal readonly record struct ValuedEdge(int First, int Second, int Value);

/// <summary>
/// A published instance. It is read without the product's readers, so that the check of a result shares no code with
/// the program that found it.
/// </summary>
internal sealed record CostInstance(int VertexCount, ValuedEdge[] Edges)
{
    /// <summary>The items' sizes in a packing; else empty.</summary>
    public int[] Sizes { get; init; } = [];

    public int Capacity { get; init; }

    public static CostInstance Read(Family family, ListedGraph listed)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(listed.FilePath), CompressionMode.Decompress));
        var lines = reader.ReadToEnd().Split('\n')
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Where(fields => fields.Length > 0)
            .ToArray();
        return family switch
        {
            Family.Spread => FromEnrollments(Array.ConvertAll(lines, Numbers)),
            Family.Weights => FromGset(Array.ConvertAll(lines, Numbers)),
            Family.Capacity => FromPacking(Array.ConvertAll(lines, Numbers)),
            _ => FromDimacs(lines),
        };
    }

    /// <summary>The same instance with its vertices in a random order.</summary>
    public CostInstance Shuffled(int seed)
    {
        int[] numbers = [.. Enumerable.Range(0, VertexCount)];
        new Random(seed).Shuffle(numbers);
        return this with
        {
            Edges = [.. Edges.Select(edge => edge with { First = numbers[edge.First], Second = numbers[edge.Second] })],
            Sizes = [.. Sizes.Index().OrderBy(size => numbers[size.Index]).Select(size => size.Item)],
        };
    }

    public void WriteDimacs(string path) => File.WriteAllLines(
        path,
        Edges.Select(edge => $"e {edge.First + 1} {edge.Second + 1} {edge.Value}")
            .Prepend($"p edge {VertexCount} {Edges.Length}"));

    private static int[] Numbers(string[] fields) =>
        Array.ConvertAll(fields, field => int.Parse(field, CultureInfo.InvariantCulture));

    private static ValuedEdge Edge(int first, int second, int value) =>
        new(Math.Min(first, second) - 1, Math.Max(first, second) - 1, value);

    /// <summary>A line holds one student's exams. An edge's weight is the students that its exams share.</summary>
    private static CostInstance FromEnrollments(int[][] students)
    {
        var pairs =
            from exams in students
            from first in exams
            from second in exams
            where first < second
            select (First: first, Second: second);
        var edges = pairs.CountBy(pair => pair).Select(count => Edge(count.Key.First, count.Key.Second, count.Value));
        return new CostInstance(students.Max(exams => exams.Max()), [.. edges]);
    }

    /// <summary>The counts, and then an edge and its weight a line.</summary>
    private static CostInstance FromGset(int[][] lines) =>
        new(lines[0][0], [.. lines.Skip(1).Select(line => Edge(line[0], line[1], line[2]))]);

    /// <summary>The items and the capacity, and then a line an item: its number, its size and its neighbors.</summary>
    private static CostInstance FromPacking(int[][] lines)
    {
        var items = lines[1..];
        var edges = items.SelectMany(item => item.Skip(2).Select(neighbor => Edge(item[0], neighbor, 1)));
        return new CostInstance(lines[0][0], [.. edges.Distinct()])
        {
            Capacity = lines[0][1],
            Sizes = [.. items.OrderBy(item => item[0]).Select(item => item[1])],
        };
    }

    /// <summary>GEOM's loops belong to another problem, in which a vertex takes several colors.</summary>
    private static CostInstance FromDimacs(string[][] lines)
    {
        var edges = lines.Where(fields => fields[0] == "e")
            .Select(fields => Numbers(fields[1..]))
            .Where(line => line[0] != line[1])
            .Select(line => Edge(line[0], line[1], line.Length > 2 ? line[2] : 1));
        return new CostInstance(Numbers(lines.First(fields => fields[0] == "p")[2..])[0], [.. edges.Distinct()]);
    }
}

namespace Coloring.Graphs;

/// <summary>
/// The largest input that is accepted. Each limit is checked before the memory that it guards is spent.
/// </summary>
public sealed record GraphLimits
{
    // Two endpoints an edge must fit one array, as must a line.
    private const int ArrayCeiling = 1_000_000_000;

    // The DOT reader recurses once a level.
    private const int NestingCeiling = 500;

    /// <summary>The limits that hold unless others are set.</summary>
    public static GraphLimits Default { get; } = new();

    /// <summary>Vertices, isolated ones included.</summary>
    public int MaxVertices { get; init => field = InRange(value, ArrayCeiling, "vertices"); } = 50_000_000;

    /// <summary>Distinct edges.</summary>
    public int MaxEdges { get; init => field = InRange(value, ArrayCeiling, "edges"); } = 200_000_000;

    /// <summary>A file's bytes, after decompression.</summary>
    public long MaxBytes { get; init => field = InRange(value, long.MaxValue, "bytes"); } = 8L << 30;

    /// <summary>How many times its own size an archive may unpack to, once that is more than 64 MiB.</summary>
    public int MaxExpansion { get; init => field = InRange(value, int.MaxValue, "expansion"); } = 200;

    /// <summary>The bytes of a line. In GraphML, GML, DOT and JSON, those of a single name or value.</summary>
    public int MaxLineLength { get; init => field = InRange(value, ArrayCeiling, "line length"); } = 64 << 20;

    /// <summary>Levels of elements, brackets or subgraphs inside each other.</summary>
    public int MaxNesting { get; init => field = InRange(value, NestingCeiling, "nesting"); } = 64;

    /// <summary>Refuses a number of vertices that passes the limit.</summary>
    /// <param name="count">The number of vertices.</param>
    /// <param name="subject">The start of the message, up to the number.</param>
    /// <exception cref="GraphInputException">The limit is passed.</exception>
    public void CheckVertices(long count, string subject = "The graph has")
    {
        if (count > MaxVertices)
        {
            throw Passed(GraphLimit.Vertices, $"{subject} {count:N0} vertices");
        }

        WorkGuard.Expect(vertices: count);
    }

    /// <summary>Refuses a number of edges that passes the limit.</summary>
    /// <param name="count">The number of edges.</param>
    /// <param name="subject">The start of the message, up to the number.</param>
    /// <exception cref="GraphInputException">The limit is passed.</exception>
    public void CheckEdges(long count, string subject = "The graph has")
    {
        if (count > MaxEdges)
        {
            throw Passed(GraphLimit.Edges, $"{subject} {count:N0} edges");
        }

        WorkGuard.Expect(edges: count);
    }

    internal void CheckNesting(int depth, long line)
    {
        if (depth > MaxNesting)
        {
            throw Passed(GraphLimit.Nesting, $"Line {line} is nested too deeply");
        }
    }

    /// <summary>
    /// Refuses input whose repeats would take far longer to merge than the largest graph takes to read.
    /// </summary>
    internal void CheckPairs(long pairs, string subject)
    {
        if (pairs > Math.Max(8L * MaxEdges, 100_000_000))
        {
            throw Passed(GraphLimit.Edges, $"{subject} {pairs:N0} edges before repeats are merged");
        }
    }

    internal GraphInputException Passed(GraphLimit limit, string finding)
    {
        var (rule, option) = limit switch
        {
            GraphLimit.Vertices => ($"{MaxVertices:N0} vertices", "max_vertices"),
            GraphLimit.Edges => ($"{MaxEdges:N0} edges", "max_edges"),
            GraphLimit.Bytes => ($"{MaxBytes:N0} bytes after decompression", "max_bytes"),
            GraphLimit.Expansion => ($"{MaxExpansion:N0} times its packed size", "max_expansion"),
            GraphLimit.LineLength => ($"a line length of {MaxLineLength:N0} bytes", "max_line_length"),
            _ => ($"{MaxNesting:N0} levels of nesting", "max_nesting"),
        };
        var cure = new Cure(option);
        return new($"{finding}; the limit is {rule} ({cure.Flags}).") { Limit = limit, Cures = [cure] };
    }

    private static int InRange(int value, int ceiling, string name) => (int)InRange((long)value, ceiling, name);

    private static long InRange(long value, long ceiling, string name) => value >= 1 && value <= ceiling
        ? value
        : throw new GraphInputException($"The limit on {name} must be from 1 to {ceiling:N0}, not {value}.");
}

using Coloring.Graphs;

namespace Coloring.Gateway.Budget;

/// <summary>
/// Estimates of the memory that things take, in bytes. Each counts the copies that exist at the worst moment, as its
/// comment lists them.
/// </summary>
internal static class MemoryNeeds
{
    /// <summary>A watcher's connection, its buffers and its call.</summary>
    public const long Watcher = 128 << 10;

    /// <summary>A dozen colorings at most: from workers, with the judge, in events and in their chunks.</summary>
    private const long BytesPerVertex = 48;

    /// <summary>The string, the lists that point to it, and its place in an index.</summary>
    private const long BytesPerName = 96;

    /// <summary>Two in the string, and the rest in serialized copies.</summary>
    private const long BytesPerCharacter = 6;

    /// <summary>An edge's value as read, as a weight, and packed for a worker with room to grow.</summary>
    private const long BytesPerValue = 32;

    /// <summary>A protobuf message: its bytes, and numbers that take four bytes each once parsed.</summary>
    public static long OfMessage(long length) => 4 * length;

    /// <summary>JSON: a buffer that grows by doubling, text at two bytes a character, and the message.</summary>
    public static long OfJson(long length) => 8 * length;

    /// <summary>An event: its arrays, and its serialized bytes.</summary>
    public static long OfEvent(long length) => 6 * length;

    /// <summary>A coloring from the store: its bytes, the parsed event, a copy, and the answer.</summary>
    public static long OfResult(long colors) => 16 * colors;

    /// <summary>A graph that is being built: 8 bytes an edge as collected, 8 as sorted, and room to sort.</summary>
    public static long ToBuild(long vertices, long edges) => (BytesPerVertex * vertices) + (20 * edges);

    /// <summary>A graph without names: 8 bytes an edge, and 4 for the stored form that it may come from.</summary>
    public static long ToKeep(long vertices, long edges) => (BytesPerVertex * vertices) + (12 * edges);

    /// <summary>The same with its names, values and lists, which takes a pass over them.</summary>
    public static long ToKeep(InputGraph graph) =>
        ToKeep(graph.VertexCount, graph.EdgeCount)
        + WorkGuard.Checking(graph.Names.List.Concat(graph.Names.Labels))
            .Sum(name => BytesPerName + (BytesPerCharacter * name.Length))
        + (BytesPerValue * graph.EdgeValues.Length)
        + graph.ColorLists.Sum(list => BytesPerName + (sizeof(int) * (long)list.Colors.Length));

    /// <summary>Copies of the stored form, at about 3 bytes an edge, on its way to the store.</summary>
    public static long ToStore(InputGraph graph) =>
        (12L * graph.EdgeCount) + (2L * sizeof(double) * graph.EdgeValues.Length);

    /// <summary>A check of anything but plain edges: the neighbors, and the same sorted by color.</summary>
    public static long ToVerify(InputGraph graph) => 16L * graph.EdgeCount;

    /// <summary>Pins, lists or a first coloring of this serialized size, as messages and as the problem.</summary>
    public static long OfConstraints(long length) => 16 * length;
}

using System.Globalization;
using System.Text;

namespace Coloring.Graphs;

/// <summary>Writes a graph as DIMACS text. Vertices count from 1 there, and have no names.</summary>
public static class DimacsWriter
{
    private const int LongestEdgeLine = 24;

    /// <summary>Writes a graph, with an optional comment above it, and leaves the stream open.</summary>
    public static void Write(Stream output, InputGraph graph, string? comment = null) =>
        Write(output, graph.VertexCount, graph.EdgeCount, EdgesOf(graph.Endpoints), comment);

    /// <summary>Writes edges as they come, so that they need not fit in memory.</summary>
    internal static void Write(
        Stream output, int vertexCount, long edgeCount, IEnumerable<(int Source, int Target)> edges, string? comment)
    {
        foreach (var line in comment?.ReplaceLineEndings("\n").Split('\n') ?? [])
        {
            output.Write(Encoding.UTF8.GetBytes($"c {line}\n"));
        }

        output.Write(Encoding.UTF8.GetBytes($"p edge {vertexCount} {edgeCount}\n"));
        var block = new byte[1 << 16];
        var length = 0;
        foreach (var (source, target) in edges)
        {
            if (block.Length - length < LongestEdgeLine)
            {
                output.Write(block, 0, length);
                length = 0;
            }

            block[length++] = (byte)'e';
            foreach (var vertex in (ReadOnlySpan<int>)[source, target])
            {
                block[length++] = (byte)' ';
                (vertex + 1).TryFormat(block.AsSpan(length), out var digits, default, CultureInfo.InvariantCulture);
                length += digits;
            }

            block[length++] = (byte)'\n';
        }

        output.Write(block, 0, length);
        output.Flush();
    }

    private static IEnumerable<(int, int)> EdgesOf(ReadOnlyMemory<int> endpoints) => Enumerable
        .Range(0, endpoints.Length / 2)
        .Select(edge => (endpoints.Span[2 * edge], endpoints.Span[(2 * edge) + 1]));
}

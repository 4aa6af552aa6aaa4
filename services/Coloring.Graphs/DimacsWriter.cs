using System.Globalization;
using System.Text;

namespace Coloring.Graphs;

/// <summary>Writes a graph as DIMACS text. Vertices count from 1 there, and have no names.</summary>
public static class DimacsWriter
{
    private const int LongestEdgeLine = 24;

    /// <summary>Writes a graph, with an optional comment above it, and leaves the stream open.</summary>
    public static void Write(Stream output, InputGraph graph, string? comment = null)
    {
        foreach (var line in comment?.ReplaceLineEndings("\n").Split('\n') ?? [])
        {
            output.Write(Encoding.UTF8.GetBytes($"c {line}\n"));
        }

        output.Write(Encoding.UTF8.GetBytes($"p edge {graph.VertexCount} {graph.EdgeCount}\n"));
        var block = new byte[1 << 16];
        var length = 0;
        var endpoints = graph.Endpoints.Span;
        for (var index = 0; index < endpoints.Length; index += 2)
        {
            if (block.Length - length < LongestEdgeLine)
            {
                output.Write(block, 0, length);
                length = 0;
            }

            block[length++] = (byte)'e';
            foreach (var vertex in endpoints.Slice(index, 2))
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
}

using System.Numerics;
using Coloring.Graphs.Input;

namespace Coloring.Graphs.Formats;

/// <summary>
/// nauty's graph6 and sparse6: a graph a line, six bits a character. After the vertex count, graph6 has the upper
/// triangle of the adjacency matrix; sparse6, which starts with a colon, has a list of edges.
/// </summary>
internal static class Graph6Reader
{
    private const byte Zero = 63;
    private const byte Highest = 126;

    public static bool Recognizes(LineReader lines)
    {
        if (new LineWords(lines.Head).Rest.StartsWith(">>"u8))
        {
            return new LineWords(lines.Head).Rest is var start && WithoutHeader(start).Length < start.Length;
        }

        var (preview, found) = (lines.Preview(), false);
        while (preview.TryRead(out var line))
        {
            if (!Preamble.IsBlankOrComment(line))
            {
                var graph = line.Trim(" \t"u8);
                if (!IsEncoded(graph) || !(graph[0] == ':' || HasDenseLength(graph)))
                {
                    return false;
                }

                found = true;
            }
        }

        // One graph may be longer than all that can be seen.
        return found || (preview.LineNumber == 0 && lines.Head is [Highest or (byte)':', ..] && IsEncoded(lines.Head));
    }

    public static VertexNames Read(LineReader lines, ReadContext context)
    {
        VertexNames? names = null;
        var isEmpty = true;
        while (lines.TryRead(out var line))
        {
            var words = new LineWords(line);
            var graph = WithoutHeader(words.Next());
            if (graph.IsEmpty || Preamble.IsBlankOrComment(line))
            {
                continue;
            }

            if (!IsEncoded(graph) || !words.Rest.IsEmpty)
            {
                throw lines.Error($"expected graph6 or sparse6, but found {Wording.Quote(line)}.");
            }

            isEmpty = false;
            names = context.BeginGraph() ? ReadGraph(graph, lines, context) : names;
        }

        return isEmpty ? throw new GraphInputException("The file holds no graph.") : names ?? VertexNames.Numbered(0);
    }

    private static ReadOnlySpan<byte> WithoutHeader(ReadOnlySpan<byte> line) =>
        line.StartsWith(">>graph6<<"u8) || line.StartsWith(">>sparse6<<"u8) ? line[(line.IndexOf("<<"u8) + 2)..] : line;

    private static bool IsEncoded(ReadOnlySpan<byte> graph) =>
        graph[(graph is [(byte)':', ..] ? 1 : 0)..] is [_, ..] digits
            && !digits.ContainsAnyExceptInRange(Zero, Highest);

    private static long DenseLength(long size) =>
        size > int.MaxValue ? long.MaxValue : ((size * (size - 1) / 2) + 5) / 6;

    private static bool HasDenseLength(ReadOnlySpan<byte> graph) =>
        TryReadSize(ref graph, out var size) && graph.Length == DenseLength(size);

    private static bool TryReadSize(ref ReadOnlySpan<byte> graph, out long size)
    {
        var (start, end) = graph switch
        {
            [Highest, Highest, ..] => (2, 8),
            [Highest, ..] => (1, 4),
            _ => (0, 1),
        };
        size = 0;
        if (graph.Length < end)
        {
            return false;
        }

        foreach (var digit in graph[start..end])
        {
            size = (size << 6) + digit - Zero;
        }

        graph = graph[end..];
        return true;
    }

    private static VertexNames ReadGraph(ReadOnlySpan<byte> graph, LineReader lines, ReadContext context)
    {
        var isSparse = graph[0] == ':';
        graph = graph[(isSparse ? 1 : 0)..];
        var vertexCount = TryReadSize(ref graph, out var size)
            ? context.DeclaredVertices(size, lines.LineNumber)
            : throw lines.Error("the graph is cut off inside its vertex count.");
        if (isSparse)
        {
            ReadSparse(graph, vertexCount, context);
            if (lines.IsUnterminated)
            {
                context.Warnings.Add(
                    $"Line {lines.LineNumber} has no line break. If it was cut off, edges are missing.");
            }
        }
        else if (graph.Length == DenseLength(size))
        {
            ReadDense(graph, vertexCount, context);
        }
        else
        {
            throw lines.Error(
                $"the graph is cut off or damaged: {size:N0} vertices take {DenseLength(size):N0} characters, "
                + $"not {graph.Length:N0}.");
        }

        return VertexNames.Numbered(vertexCount);
    }

    private static int Bit(ReadOnlySpan<byte> digits, long position) =>
        ((digits[(int)(position / 6)] - Zero) >> (5 - (int)(position % 6))) & 1;

    private static void ReadDense(ReadOnlySpan<byte> digits, int vertexCount, ReadContext context)
    {
        long position = 0;
        for (var higher = 1; higher < vertexCount; higher++)
        {
            WorkGuard.Check();
            for (var lower = 0; lower < higher; lower++)
            {
                if (Bit(digits, position++) == 1)
                {
                    context.Edges.Add(lower, higher);
                }
            }
        }
    }

    /// <summary>
    /// Each step is a bit that moves on to the next vertex, and a number: a neighbor, or a vertex to jump to.
    /// </summary>
    private static void ReadSparse(ReadOnlySpan<byte> digits, int vertexCount, ReadContext context)
    {
        var width = vertexCount < 2 ? 0 : BitOperations.Log2((uint)vertexCount - 1) + 1;
        var vertex = 0;
        for (long position = 0; position + width < 6L * digits.Length;)
        {
            WorkGuard.Check();
            vertex += Bit(digits, position++);
            var other = 0;
            for (var bit = 0; bit < width; bit++)
            {
                other = (other << 1) | Bit(digits, position++);
            }

            if (Math.Max(vertex, other) >= vertexCount)
            {
                return;
            }

            if (other > vertex)
            {
                vertex = other;
            }
            else
            {
                context.Edges.Add(other, vertex);
            }
        }
    }
}

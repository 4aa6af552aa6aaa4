using System.Buffers.Binary;
using System.IO.Hashing;
using System.Security.Cryptography;
using System.Text;
using Coloring.Graphs.Storage;

namespace Coloring.Graphs;

/// <summary>
/// The stored form of a graph. After the magic bytes and the version come variable-length integers and strings: the
/// vertices, their names, each edge as its distance from the one before, and the warnings. A checksum ends it.
/// </summary>
public static class GraphSerializer
{
    private const byte Version = 1;

    private static ReadOnlySpan<byte> Magic => "CGRF"u8;

    /// <summary>Writes a graph, in about three bytes an edge.</summary>
    public static byte[] Serialize(InputGraph graph)
    {
        var output = new VarintWriter(64 + (3L * graph.EdgeCount));
        output.WriteBytes(Magic);
        output.Write(Version);
        WriteContent(graph, output);
        WriteStrings(graph.Warnings, output);

        Span<byte> checksum = stackalloc byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32LittleEndian(checksum, Crc32.HashToUInt32(output.Written));
        output.WriteBytes(checksum);
        return output.Written.ToArray();
    }

    /// <summary>Reads what <see cref="Serialize"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The bytes are damaged, or are from a later version.</exception>
    public static InputGraph Deserialize(ReadOnlySpan<byte> stored)
    {
        if (stored.Length <= Magic.Length + sizeof(uint) || !stored.StartsWith(Magic))
        {
            throw VarintReader.Damaged();
        }

        if (stored[Magic.Length] != Version)
        {
            throw new InvalidDataException(
                $"The stored graph has format version {stored[Magic.Length]}; this release reads version {Version}.");
        }

        var body = stored[..^sizeof(uint)];
        if (Crc32.HashToUInt32(body) != BinaryPrimitives.ReadUInt32LittleEndian(stored[body.Length..]))
        {
            throw VarintReader.Damaged();
        }

        var input = new VarintReader(body[(Magic.Length + 1)..]);
        var vertexCount = input.ReadAtMost(int.MaxValue);
        var firstNumber = (long)input.Read();
        var names = VertexNames.From(vertexCount, ReadStrings(ref input), firstNumber);
        var graph = new InputGraph(names, ReadEndpoints(ref input, vertexCount), ReadStrings(ref input));
        return input.Remaining == 0 && names.Count == vertexCount ? graph : throw VarintReader.Damaged();
    }

    /// <summary>SHA-256 of the vertices, their names and the edges, in lowercase hex. Warnings do not count.</summary>
    public static string ContentHash(InputGraph graph)
    {
        var output = new VarintWriter(64 + (3L * graph.EdgeCount));
        WriteContent(graph, output);
        return Convert.ToHexStringLower(SHA256.HashData(output.Written));
    }

    private static void WriteContent(InputGraph graph, VarintWriter output)
    {
        output.Write((ulong)graph.VertexCount);
        output.Write((ulong)graph.Names.FirstNumber);
        WriteStrings(graph.Names.List, output);
        output.Write((ulong)graph.EdgeCount);

        // The low bit says that the lower end moves on too, and by how much follows.
        var endpoints = graph.Endpoints.Span;
        var (lower, higher) = (0, 0);
        for (var index = 0; index < endpoints.Length; index += 2)
        {
            var step = endpoints[index] - lower;
            lower = endpoints[index];
            output.Write(((ulong)(endpoints[index + 1] - (step > 0 ? lower : higher) - 1) << 1) | (step > 0 ? 1u : 0u));
            higher = endpoints[index + 1];
            if (step > 0)
            {
                output.Write((ulong)step);
            }
        }
    }

    private static int[] ReadEndpoints(ref VarintReader input, int vertexCount)
    {
        var edgeCount = input.ReadAtMost(Math.Min(input.Remaining, Array.MaxLength / 2));
        var endpoints = GC.AllocateUninitializedArray<int>(2 * edgeCount);
        long lower = 0, higher = 0;
        for (var index = 0; index < endpoints.Length; index += 2)
        {
            var code = input.Read();
            if ((code & 1) != 0)
            {
                var step = input.ReadAtMost(vertexCount);
                higher = lower += step > 0 ? step : throw VarintReader.Damaged();
            }

            higher += (long)Math.Min(code >> 1, int.MaxValue) + 1;
            endpoints[index] = (int)lower;
            endpoints[index + 1] = higher < vertexCount ? (int)higher : throw VarintReader.Damaged();
        }

        return endpoints;
    }

    private static void WriteStrings(IReadOnlyList<string> strings, VarintWriter output)
    {
        output.Write((ulong)strings.Count);
        foreach (var text in strings)
        {
            var utf8 = Encoding.UTF8.GetBytes(text);
            output.Write((ulong)utf8.Length);
            output.WriteBytes(utf8);
        }
    }

    private static string[] ReadStrings(ref VarintReader input)
    {
        var strings = new string[input.ReadAtMost(input.Remaining)];
        for (var index = 0; index < strings.Length; index++)
        {
            strings[index] = Encoding.UTF8.GetString(input.ReadBytes(input.ReadAtMost(input.Remaining)));
        }

        return strings;
    }
}

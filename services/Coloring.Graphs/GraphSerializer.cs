using System.Buffers.Binary;
using System.IO.Hashing;
using System.Security.Cryptography;
using Coloring.Graphs.Storage;

namespace Coloring.Graphs;

/// <summary>
/// The stored form of a graph. After the magic bytes and the version come variable-length integers and strings: the
/// vertices, their names, each edge as its distance from the one before, and the warnings. Version 2 goes on with the
/// graph's <see cref="GraphExtras"/>. A checksum ends it.
/// </summary>
public static class GraphSerializer
{
    private const byte Version = 2;

    private static ReadOnlySpan<byte> Magic => "CGRF"u8;

    /// <summary>Writes a graph, in about three bytes an edge.</summary>
    public static byte[] Serialize(InputGraph graph)
    {
        var output = new VarintWriter(64 + (3L * graph.EdgeCount));
        output.WriteBytes(Magic);
        output.Write(Version);
        WriteContent(graph, output);
        output.WriteStrings(graph.Warnings);
        GraphExtras.WriteContent(graph, output);
        GraphExtras.WriteReading(graph.Reading, output);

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

        if (stored[Magic.Length] is 0 or > Version)
        {
            throw new InvalidDataException(
                $"The stored graph has format version {stored[Magic.Length]}; this release reads up to {Version}.");
        }

        var body = stored[..^sizeof(uint)];
        if (Crc32.HashToUInt32(body) != BinaryPrimitives.ReadUInt32LittleEndian(stored[body.Length..]))
        {
            throw VarintReader.Damaged();
        }

        var input = new VarintReader(body[(Magic.Length + 1)..]);
        var vertexCount = input.ReadAtMost(int.MaxValue);
        var firstNumber = (long)input.Read();
        var names = VertexNames.From(vertexCount, input.ReadStrings(), firstNumber);
        var graph = new InputGraph(names, ReadEndpoints(ref input, vertexCount), input.ReadStrings());
        graph = stored[Magic.Length] == 1 ? graph : GraphExtras.Read(graph, ref input);
        return input.Remaining == 0 && names.Count == vertexCount ? graph : throw VarintReader.Damaged();
    }

    /// <summary>
    /// SHA-256, in lowercase hex, of the vertices, their names and the edges, and of any labels, values and lists of
    /// colors. Warnings and the reading do not count.
    /// </summary>
    public static string ContentHash(InputGraph graph)
    {
        var output = new VarintWriter(64 + (3L * graph.EdgeCount));
        WriteContent(graph, output);
        if (GraphExtras.HasContent(graph))
        {
            GraphExtras.WriteContent(graph, output);
        }

        return Convert.ToHexStringLower(SHA256.HashData(output.Written));
    }

    private static void WriteContent(InputGraph graph, VarintWriter output)
    {
        output.Write((ulong)graph.VertexCount);
        output.Write((ulong)graph.Names.FirstNumber);
        output.WriteStrings(graph.Names.List);
        output.Write((ulong)graph.EdgeCount);

        // The low bit says that the lower end moves on too, and by how much follows.
        var endpoints = graph.Endpoints.Span;
        var (lower, higher) = (0, 0);
        for (var index = 0; index < endpoints.Length; index += 2)
        {
            WorkGuard.Check(index);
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
        WorkGuard.Expect(vertexCount, edgeCount);
        var endpoints = GC.AllocateUninitializedArray<int>(2 * edgeCount);
        long lower = 0, higher = 0;
        for (var index = 0; index < endpoints.Length; index += 2)
        {
            WorkGuard.Check(index);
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
}

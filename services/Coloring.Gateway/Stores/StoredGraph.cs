using System.Security.Cryptography;
using Coloring.Graphs;

namespace Coloring.Gateway.Stores;

/// <summary>
/// A serialized graph. A store keeps it once for an owner, however many of that owner's jobs and uploads have it.
/// Owners share nothing, so that none can tell from its quota or from a call's time what another has stored.
/// </summary>
internal sealed class StoredGraph(ReadOnlyMemory<byte> bytes)
{
    public ReadOnlyMemory<byte> Bytes => bytes;

    /// <summary>SHA-256 of the bytes, in hex. Unlike a <c>graph_id</c>, it also covers how the file was read.</summary>
    public string Digest { get; } = Convert.ToHexStringLower(SHA256.HashData(bytes.Span));

    public static StoredGraph Of(InputGraph graph) => new(GraphSerializer.Serialize(graph));
}

/// <summary>A <see cref="StoredInput"/> as bytes, in two parts: the job's own, and the one that it shares.</summary>
internal sealed record PackedInput(ReadOnlyMemory<byte> Request, StoredGraph Graph);

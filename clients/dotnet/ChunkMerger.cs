using System.Runtime.CompilerServices;
using Coloring.V1;

namespace Coloring.Client;

/// <summary>Puts together the events whose arrays were too large for one message.</summary>
internal static class ChunkMerger
{
    /// <summary>The whole events of one call. Chunks left over when it breaks are dropped with it.</summary>
    public static async IAsyncEnumerable<Event> MergeAsync(
        IAsyncEnumerable<Event> events, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var pieces = new Chunk();
        await foreach (var next in events.WithCancellation(cancellation).ConfigureAwait(false))
        {
            if (next.Chunk is { } chunk)
            {
                pieces.MergeFrom(chunk);
                continue;
            }

            if (next.Chunked)
            {
                next.Colors()?.AddRange(pieces.Colors);
                next.Accepted?.VertexNames.AddRange(pieces.VertexNames);
                next.Accepted?.EdgeEndpoints.AddRange(pieces.EdgeEndpoints);
                next.Chunked = false;
                pieces = new();
            }

            yield return next;
        }
    }
}

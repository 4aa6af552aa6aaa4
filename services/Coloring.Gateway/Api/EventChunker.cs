using System.Runtime.CompilerServices;
using Coloring.V1;
using Google.Protobuf;

namespace Coloring.Gateway.Api;

/// <summary>Splits events so that no message passes the 4 MiB that stock gRPC clients accept.</summary>
internal static class EventChunker
{
    public const int MaxWholeBytes = 3 << 20;

    /// <summary>A number takes at most five bytes. This one is even, so that no edge is split.</summary>
    public const int NumbersPerMessage = 400_000;

    private const int NameBytesPerChunk = 1 << 20;

    /// <summary>Watchers that share an event share its pieces too, which go when the event does.</summary>
    private static readonly ConditionalWeakTable<Event, Lazy<Event[]>> PiecesByEvent = [];

    /// <summary>The event itself if it fits; otherwise its chunks, then a copy without the arrays.</summary>
    public static IEnumerable<Event> Split(Event whole) =>
        whole.CalculateSize() <= MaxWholeBytes
            ? [whole]
            : PiecesByEvent.GetValue(whole, key => new(() => [.. Pieces(key)])).Value;

    /// <summary>Empties a clique that is too long to send. Only an edge coloring at a huge degree has one.</summary>
    public static void DropIfHuge(ICollection<int> clique)
    {
        if (clique.Count > NumbersPerMessage)
        {
            clique.Clear();
        }
    }

    private static IEnumerable<Event> Pieces(Event whole)
    {
        var colors = whole.Colors() ?? [];
        var endpoints = whole.Accepted?.EdgeEndpoints ?? [];
        var chunks = colors.Chunk(NumbersPerMessage).Select(part => new Chunk { Colors = { part } })
            .Concat(NameChunks(whole.Accepted?.VertexNames ?? []))
            .Concat(endpoints.Chunk(NumbersPerMessage).Select(part => new Chunk { EdgeEndpoints = { part } }));

        // Watchers share the event, so it must stay as it is.
        var rest = WithoutArrays(whole);
        foreach (var chunk in chunks)
        {
            rest.Chunked = true;
            yield return new() { JobId = rest.JobId, Sequence = rest.Sequence, Elapsed = rest.Elapsed, Chunk = chunk };
        }

        yield return rest;
    }

    private static Event WithoutArrays(Event whole)
    {
        var rest = whole.Clone();
        foreach (var numbers in new[] { rest.Colors(), rest.Accepted?.EdgeEndpoints })
        {
            numbers?.Clear();
            numbers?.Capacity = 0;
        }

        rest.Accepted?.VertexNames.Clear();
        rest.Accepted?.VertexNames.Capacity = 0;
        DropIfHuge(rest.Finished?.Clique ?? rest.BoundRaised?.Clique ?? []);
        return rest;
    }

    private static IEnumerable<Chunk> NameChunks(IEnumerable<string> names)
    {
        var (chunk, bytes) = (new Chunk(), 0);
        foreach (var name in names)
        {
            var size = CodedOutputStream.ComputeStringSize(name) + 1;
            if (bytes > 0 && bytes + size > NameBytesPerChunk)
            {
                yield return chunk;
                (chunk, bytes) = (new(), 0);
            }

            chunk.VertexNames.Add(name);
            bytes += size;
        }

        if (bytes > 0)
        {
            yield return chunk;
        }
    }
}

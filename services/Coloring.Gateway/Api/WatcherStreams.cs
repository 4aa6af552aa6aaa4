using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Coloring.Gateway.Budget;
using Coloring.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Coloring.Gateway.Api;

/// <summary>
/// Sends events to watchers. The gRPC library would copy a whole message into each watcher's buffer, where it stays for
/// as long as the watcher does not read. So a large event is serialized once, and goes to each watcher slice by slice.
/// </summary>
internal sealed class WatcherStreams(SharedReservations shared)
{
    /// <summary>A multiple of three, so that gRPC-Web's base64 needs no padding inside a message.</summary>
    private const int SliceBytes = 3 << 13;

    /// <summary>Before each message gRPC has a byte that says "not compressed", and the length.</summary>
    private const int PrefixBytes = 1 + sizeof(int);

    private readonly ConditionalWeakTable<Event, Lazy<Task<byte[][]>>> _framesByEvent = [];

    public async Task SendAsync(
        Event whole, IServerStreamWriter<WatchJobResponse> stream, Reservation memory, ServerCallContext context)
    {
        var size = whole.CalculateSize();
        if (size <= SliceBytes)
        {
            await stream.WriteAsync(new() { Event = whole });
            return;
        }

        var frames = _framesByEvent.GetValue(whole, key => new(() => SerializeAsync(key, size)));
        using var held = shared.Join(frames, memory.Owner, MemoryNeeds.OfEvent(size));
        var response = context.GetHttpContext().Response;
        if (response.ContentType?.StartsWith("application/grpc", StringComparison.Ordinal) == true)
        {
            await WriteAsync(response, await frames.Value, context.CancellationToken);
            return;
        }

        // In JSON, each watcher has a text of its own.
        memory.Hold(MemoryUse.Output, MemoryNeeds.OfJson(Math.Min(size, EventChunker.MaxWholeBytes)));
        foreach (var piece in EventChunker.Split(whole))
        {
            context.CancellationToken.ThrowIfCancellationRequested();
            await stream.WriteAsync(new() { Event = piece });
        }

        memory.Hold(MemoryUse.Output, 0);
    }

    private static async Task<byte[][]> SerializeAsync(Event whole, int size) =>
        await HeavyWork.RunAsync(size, () => EventChunker.Split(whole).Select(ToFrame).ToArray());

    private static byte[] ToFrame(Event piece)
    {
        var message = new WatchJobResponse { Event = piece };
        var frame = new byte[PrefixBytes + message.CalculateSize()];
        BinaryPrimitives.WriteInt32BigEndian(frame.AsSpan(1), frame.Length - PrefixBytes);
        message.WriteTo(frame.AsSpan(PrefixBytes));
        return frame;
    }

    private static async Task WriteAsync(HttpResponse response, byte[][] frames, CancellationToken abandoned)
    {
        if (!response.HasStarted)
        {
            await response.StartAsync(abandoned);
        }

        foreach (var frame in frames)
        {
            for (var start = 0; start < frame.Length; start += SliceBytes)
            {
                abandoned.ThrowIfCancellationRequested();
                var slice = frame.AsMemory(start, Math.Min(SliceBytes, frame.Length - start));
                await response.BodyWriter.WriteAsync(slice, abandoned);
            }
        }
    }
}

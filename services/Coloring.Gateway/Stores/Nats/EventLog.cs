using System.Runtime.CompilerServices;
using Coloring.V1;
using Google.Protobuf;
using NATS.Client.JetStream;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>
/// The jobs' events. The stream holds all but the latest of each job, one a subject, and takes only what an entry has
/// already committed: so a gateway that has lost its job can at worst write the same event again.
/// </summary>
internal sealed class EventLog(NatsSession session, JobEntries entries, NatsBlobs blobs)
{
    /// <summary>Copies an entry's latest event to the stream, to make room for the next.</summary>
    public Task ArchiveLastAsync(JobEntry entry, CancellationToken token) => session.RunAsync(
        async _ =>
        {
            var subject = Subject(entry.Incarnation, entry.LastSequence);
            var ack = await session.JetStream.PublishAsync(
                subject, entry.LastEvent.ToRecord(), cancellationToken: token);
            ack.EnsureSuccess();
            return ack;
        },
        token);

    /// <summary>
    /// Wakes a job's watchers. Progress travels in the notice; any other event they read for themselves.
    /// </summary>
    public Task AnnounceAsync(string jobId, Event @event) =>
        session.NotifyAsync(NoticeSubject(jobId), @event.Progress is null ? [] : @event.ToByteArray());

    public async IAsyncEnumerable<Event> WatchAsync(
        string jobId, long seen, [EnumeratorCancellation] CancellationToken token)
    {
        await using var notices = await session.SubscribeAsync(NoticeSubject(jobId), token);
        string? incarnation = null;
        Event? progress = null;
        while (await entries.GetAsync(jobId, token) is { Value: var entry }
            && entry.Incarnation == (incarnation ??= entry.Incarnation))
        {
            while (seen < entry.LastSequence)
            {
                if (await ReadAsync(entry, ++seen, token) is not { } next)
                {
                    yield break;
                }

                yield return next;
            }

            if (entry.Job.HasEnded)
            {
                yield break;
            }

            // Progress that repeats the latest sequence number shows that nothing was missed, and saves a read.
            do
            {
                if (progress?.Sequence == seen)
                {
                    yield return progress;
                }

                progress = await session.ReceiveAsync(notices, token) is { Data: [_, ..] bytes } ? Parse(bytes) : null;
            }
            while (progress?.Sequence <= seen);
        }
    }

    /// <summary>A job's written bytes. An entry from format version 1 lacks them, so its events are added up.</summary>
    public async Task<long> WrittenBytesAsync(JobEntry entry, CancellationToken token)
    {
        if (entry.WrittenBytes > 0)
        {
            return entry.WrittenBytes;
        }

        var bytes = (long)Footprint.Record + entry.Input.Length;
        for (var sequence = 1L; sequence <= entry.LastSequence; sequence++)
        {
            bytes += Footprint.EventFrame + ((await FindAsync(entry, sequence, token))?.Length ?? 0);
        }

        return bytes;
    }

    /// <summary>Removes the blobs that a job's events refer to.</summary>
    public async Task RemoveBlobsAsync(JobEntry entry, CancellationToken token)
    {
        for (var sequence = 1L; sequence <= entry.LastSequence; sequence++)
        {
            if (await FindAsync(entry, sequence, token) is { } payload)
            {
                await blobs.RemoveAsync(payload, token);
            }
        }
    }

    public Task RemoveAsync(string incarnation, CancellationToken token) =>
        session.PurgeAsync(streams => streams.Events, new() { Filter = Subject(incarnation, "*") }, token);

    private static Event Parse(byte[] bytes) => NatsRecords.Parse(Event.Parser, bytes);

    /// <returns>Null if the job has been deleted meanwhile.</returns>
    private Task<Event?> ReadAsync(JobEntry entry, long sequence, CancellationToken token) => entries.ReadPartAsync(
        entry,
        $"event {sequence}",
        async () => await FindAsync(entry, sequence, token) is { } payload
            && await blobs.GetAsync(payload, token) is { } bytes ? Parse(bytes) : null,
        token);

    private async Task<Payload?> FindAsync(JobEntry entry, long sequence, CancellationToken token)
    {
        if (sequence == entry.LastSequence)
        {
            return entry.LastEvent;
        }

        var subject = Subject(entry.Incarnation, sequence);
        var message = await session.ReadLastAsync(streams => streams.Events, subject, token);
        return message is null ? null : NatsRecords.Payloads.Read(message.Data.Span);
    }

    private string Subject(string incarnation, object sequence) =>
        $"{session.Options.Prefix}.events.{incarnation}.{sequence}";

    private string NoticeSubject(string jobId) => $"{session.Options.Prefix}.notices.{jobId}";
}

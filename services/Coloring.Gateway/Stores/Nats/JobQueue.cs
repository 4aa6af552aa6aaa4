using System.Text;
using NATS.Client.JetStream;
using NATS.Client.JetStream.Models;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>A queue message, as it was delivered.</summary>
/// <param name="JobId">The job that it stands for.</param>
/// <param name="Sequence">Its number in the queue.</param>
/// <param name="Deliveries">How often it has been delivered, this time included.</param>
/// <param name="AckSubject">Where to renew it or hand it back, from any gateway.</param>
internal sealed record Ticket(string JobId, ulong Sequence, ulong Deliveries, string AckSubject);

/// <summary>
/// The work queue: one ticket for each job that has not ended. JetStream delivers a ticket again when its holder stops
/// renewing it, and that is all the failure detection there is.
/// </summary>
internal sealed class JobQueue(NatsSession session)
{
    // A request for a ticket dies unnoticed with the server that holds it, so it is short and repeated.
    private static readonly NatsJSNextOpts ShortWait = new() { Expires = TimeSpan.FromSeconds(2) };

    private readonly string _subjectPrefix = $"{session.Options.Prefix}.queue.";

    /// <returns>The ticket's sequence number.</returns>
    public Task<ulong> AddAsync(StoredJob job, CancellationToken token)
    {
        var once = new NatsJSPubOpts { MsgId = Ids.NewStoreId() };
        return session.RunAsync(
            async _ =>
            {
                var ack = await session.JetStream.PublishAsync(
                    _subjectPrefix + job.Owner, job.Id, opts: once, cancellationToken: token);
                return ack.Error is null ? ack.Seq : throw new NatsJSApiException(ack.Error);
            },
            token);
    }

    /// <summary>Waits for one ticket. None is fetched ahead, so each stays free for a gateway that has room.</summary>
    public async Task<Ticket> TakeAsync(CancellationToken token)
    {
        while (true)
        {
            token.ThrowIfCancellationRequested();
            var message = await session.RunAsync(streams => RequestAsync(streams.QueueConsumer, token), token);
            if (message is { Metadata: { } delivery, ReplyTo: { } ackSubject })
            {
                return new(message.Data ?? "", delivery.Sequence.Stream, delivery.NumDelivered, ackSubject);
            }
        }
    }

    public Task RenewAsync(string ackSubject) => session.NotifyAsync(ackSubject, [.. "+WPI"u8]);

    public Task HandBackAsync(string ackSubject) => session.NotifyAsync(ackSubject, [.. "-NAK"u8]);

    public Task PostponeAsync(Ticket ticket, TimeSpan delay) => session.NotifyAsync(
        ticket.AckSubject,
        Encoding.ASCII.GetBytes($"-NAK {{\"delay\":{delay.Ticks * TimeSpan.NanosecondsPerTick}}}"));

    public Task DiscardAsync(Ticket ticket) => session.NotifyAsync(ticket.AckSubject, [.. "+ACK"u8]);

    /// <summary>Removes a ticket whether or not it has been delivered. Unlike an ack, it is gone on return.</summary>
    public Task RemoveAsync(ulong sequence, CancellationToken token) => session.RunAsync<object?>(
        async streams =>
        {
            try
            {
                return await streams.Queue.DeleteMessageAsync(new() { Seq = sequence, NoErase = true }, token);
            }
            catch (NatsJSApiException error) when (NatsErrors.IsAlreadyDeleted(error))
            {
                return null;
            }
        },
        token);

    public async Task<bool> HasTicketAsync(JobEntry entry, CancellationToken token) =>
        await session.ReadAsync(streams => streams.Queue, new() { Seq = entry.Ticket }, token) is { } message
        && Ascii.Equals(message.Data.Span, entry.Job.Id);

    /// <summary>An owner's next ticket after a sequence number, delivered or not. It stays where it is.</summary>
    public async Task<(string JobId, ulong Sequence)?> PeekAsync(string owner, ulong after, CancellationToken token)
    {
        var next = new StreamMsgGetRequest { Seq = after + 1, NextBySubj = _subjectPrefix + owner };
        var message = await session.ReadAsync(streams => streams.Queue, next, token);
        return message is null ? null : (Encoding.ASCII.GetString(message.Data.Span), message.Seq);
    }

    /// <summary>The owners who have tickets.</summary>
    public async Task<IEnumerable<string>> ListOwnersAsync(CancellationToken token) =>
        (await session.ListSubjectsAsync(streams => streams.Queue, _subjectPrefix + ">", token))
        .Keys.Select(subject => subject[_subjectPrefix.Length..]);

    public async Task<(int All, int Owned)> CountAsync(string owner, CancellationToken token)
    {
        var byOwner = await session.ListSubjectsAsync(streams => streams.Queue, _subjectPrefix + ">", token);
        return ((int)byOwner.Values.Sum(), (int)byOwner.GetValueOrDefault(_subjectPrefix + owner));
    }

    private static async ValueTask<INatsJSMsg<string>?> RequestAsync(INatsJSConsumer consumer, CancellationToken token)
    {
        var message = await consumer.NextAsync<string>(opts: ShortWait, cancellationToken: token);
        if (message is null)
        {
            // A consumer that is gone looks like an empty queue, until it is asked for by name.
            await consumer.RefreshAsync(token);
        }

        return message;
    }
}

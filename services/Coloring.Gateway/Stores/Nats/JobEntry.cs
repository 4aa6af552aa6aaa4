namespace Coloring.Gateway.Stores.Nats;

/// <summary>
/// Everything about a job that must change together, as one value of the bucket. JetStream has no transaction across
/// streams, so the latest event is part of the value, and moves to the event stream only when the next one is due.
/// </summary>
/// <param name="Job">The record.</param>
/// <param name="Incarnation">Tells this job's events and blobs from those of a deleted job that had its id.</param>
/// <param name="Ticket">The sequence number of its message in the queue.</param>
/// <param name="Input">What it was created with.</param>
/// <param name="LastSequence">The sequence number of its latest event.</param>
/// <param name="LastEvent">That event.</param>
internal sealed record JobEntry(
    StoredJob Job, string Incarnation, ulong Ticket, Payload Input, long LastSequence, Payload LastEvent)
{
    /// <summary>The id of the only lease that may write it, or empty.</summary>
    public string Holder { get; init; } = "";

    public bool CancelRequested { get; init; }

    public static JobEntry Read(BinaryReader reader) => new(
        StoredJob.Parse(reader.ReadBlock()),
        reader.ReadString(),
        reader.ReadUInt64(),
        Payload.Read(reader),
        reader.ReadInt64(),
        Payload.Read(reader))
    {
        Holder = reader.ReadString(),
        CancelRequested = reader.ReadBoolean(),
    };

    public void Write(BinaryWriter writer)
    {
        writer.WriteBlock(Job.ToBytes());
        writer.Write(Incarnation);
        writer.Write(Ticket);
        Input.Write(writer);
        writer.Write(LastSequence);
        LastEvent.Write(writer);
        writer.Write(Holder);
        writer.Write(CancelRequested);
    }
}

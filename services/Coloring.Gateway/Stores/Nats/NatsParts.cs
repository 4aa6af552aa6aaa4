namespace Coloring.Gateway.Stores.Nats;

/// <summary>The parts of the store, over one session.</summary>
internal sealed class NatsParts
{
    public NatsParts(NatsSession session, TimeProvider clock)
    {
        var bucket = new NatsBucket(session);
        Session = session;
        Blobs = new(session);
        Queue = new(session);
        Entries = new(bucket);
        Index = new(bucket);
        Events = new(session, Entries, Blobs);
        Ledger = new(bucket, clock);
        Graphs = new(bucket, Blobs, Ledger);
        Uploads = new(bucket, Blobs, Graphs);
    }

    public NatsSession Session { get; }

    public NatsBlobs Blobs { get; }

    public JobQueue Queue { get; }

    public JobEntries Entries { get; }

    public JobIndex Index { get; }

    public EventLog Events { get; }

    public NatsLedger Ledger { get; }

    public NatsGraphs Graphs { get; }

    public NatsUploads Uploads { get; }
}

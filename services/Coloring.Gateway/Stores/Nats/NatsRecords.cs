using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>
/// The readers of the values in NATS. Each value carries its own format version, and one of version 1 becomes version 2
/// when it is next written. So there is no migration step that a crash could leave half done.
/// </summary>
internal static class NatsRecords
{
    public static RecordReader<Payload> Payloads { get; } = new(Payload.Parser, ReadPayload, IsWhole);

    /// <summary>When a row of the index was added.</summary>
    public static RecordReader<Timestamp> Times { get; } = new(Timestamp.Parser, ReadTime, time => time.Seconds > 0);

    public static RecordReader<Upload> Uploads { get; } = new(
        Upload.Parser,
        fields => new() { Group = fields.ReadString(), PutTime = ReadTime(fields), Graph = ReadPayload(fields) },
        upload => upload.PutTime is not null && IsWhole(upload.Graph));

    public static RecordReader<JobEntry> Entries { get; } = new(
        JobEntry.Parser,
        fields => new()
        {
            Job = StoredJob.Reader.Read(ReadBlock(fields)),
            Incarnation = fields.ReadString(),
            Ticket = fields.ReadUInt64(),
            Input = ReadPayload(fields),
            LastSequence = fields.ReadInt64(),
            LastEvent = ReadPayload(fields),
            Holder = fields.ReadString(),
            CancelRequested = fields.ReadBoolean(),
        },
        entry => StoredJob.IsWhole(entry.Job) && IsWhole(entry.Input) && IsWhole(entry.LastEvent));

    /// <summary>Reads a payload's content, such as an event.</summary>
    /// <exception cref="JobStoreException">It is damaged.</exception>
    public static T Parse<T>(MessageParser<T> parser, byte[] bytes)
        where T : IMessage<T>
    {
        try
        {
            return parser.ParseFrom(bytes);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new JobStoreException(StoreFault.Damaged, $"A value in NATS cannot be read: {error.Message}", error);
        }
    }

    private static bool IsWhole(Payload? payload) =>
        payload is not null
        && (payload.BlobName.Length > 0 || payload.IsShared
            ? payload.Length > 0
            : payload.Length == payload.Inline.Length);

    private static Payload ReadPayload(BinaryReader fields) => new()
    {
        Length = fields.ReadInt32(),
        Inline = ByteString.CopyFrom(ReadBlock(fields)),
        BlobName = fields.ReadString(),
    };

    private static Timestamp ReadTime(BinaryReader fields) =>
        new DateTime(fields.ReadInt64(), DateTimeKind.Utc).ToTimestamp();

    private static byte[] ReadBlock(BinaryReader fields)
    {
        var length = fields.ReadInt32();
        return length <= fields.BaseStream.Length - fields.BaseStream.Position
            ? fields.ReadBytes(length)
            : throw new EndOfStreamException();
    }
}

using Coloring.V1;
using Google.Protobuf;

namespace Coloring.Gateway.Stores;

/// <summary>
/// A job's record: a few hundred bytes, since its graph is in the input and its arrays are in events.
/// </summary>
/// <param name="Owner">Who created it.</param>
/// <param name="Summary">What ListJobs shows. Never changed once it is in a record.</param>
internal sealed record StoredJob(string Owner, Job Summary)
{
    private const byte FormatVersion = 1;

    /// <summary>A hash of the request, which tells a repeated call from a reused request id.</summary>
    public string RequestHash { get; init; } = "";

    /// <summary>The span that created it, as a W3C trace parent, so that its trace goes on wherever it runs.</summary>
    public string TraceParent { get; init; } = "";

    /// <summary>The event that holds the best coloring, or 0.</summary>
    public long ColoringSequence { get; init; }

    /// <summary>The event that holds the best lower bound, or 0.</summary>
    public long BoundSequence { get; init; }

    public string Id => Summary.JobId;

    public bool HasEnded => Summary.State is JobState.Succeeded or JobState.Canceled or JobState.Failed;

    public JobPosition Position => new(Summary.CreateTime.ToDateTime().Ticks, Id);

    /// <exception cref="JobStoreException">The bytes are not a record that this version can read.</exception>
    public static StoredJob Parse(byte[] bytes)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes));
            var version = reader.ReadByte();
            if (version != FormatVersion)
            {
                throw new InvalidDataException($"its format version is {version}, not {FormatVersion}");
            }

            return new StoredJob(reader.ReadString(), Job.Parser.ParseDelimitedFrom(reader.BaseStream))
            {
                RequestHash = reader.ReadString(),
                TraceParent = reader.ReadString(),
                ColoringSequence = reader.ReadInt64(),
                BoundSequence = reader.ReadInt64(),
            };
        }
        catch (Exception error) when (error is IOException or InvalidDataException or FormatException)
        {
            throw new JobStoreException(StoreFault.Damaged, $"A stored job cannot be read: {error.Message}", error);
        }
    }

    public byte[] ToBytes()
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(FormatVersion);
        writer.Write(Owner);
        Summary.WriteDelimitedTo(bytes);
        writer.Write(RequestHash);
        writer.Write(TraceParent);
        writer.Write(ColoringSequence);
        writer.Write(BoundSequence);
        return bytes.ToArray();
    }
}

/// <summary>A job's place in a listing: by the ticks of its creation time, then by its id in ordinal order.</summary>
internal readonly record struct JobPosition(long CreateTicks, string JobId) : IComparable<JobPosition>
{
    public int CompareTo(JobPosition other) => CreateTicks != other.CreateTicks
        ? CreateTicks.CompareTo(other.CreateTicks)
        : string.CompareOrdinal(JobId, other.JobId);
}

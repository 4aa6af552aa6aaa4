using System.Buffers.Binary;
using Coloring.Graphs;
using Coloring.V1;
using Google.Protobuf;

namespace Coloring.Gateway.Stores;

/// <summary>
/// All that is needed to run a job again: a version byte, the length of a <c>SolveRequest</c> without its graph, that
/// request, and the graph as it was read. The graph is kept for as long as the job, whatever becomes of an upload.
/// </summary>
internal sealed record StoredInput(InputGraph Graph, SolveOptions Options, Constraints? Constraints)
{
    private const byte FormatVersion = 1;
    private const int HeaderSize = 1 + sizeof(int);

    /// <summary>
    /// Whether a later release wrote constraints that this one would overlook, and so call a wrong coloring valid.
    /// </summary>
    public bool HasUnknownConstraints =>
        Constraints is not null
        && (!Enum.IsDefined(Constraints.Kind) || !Constraints.Equals(
            Constraints.Parser.WithDiscardUnknownFields(true).ParseFrom(Constraints.ToByteArray())));

    /// <exception cref="JobStoreException">The bytes are missing, damaged or from a later version.</exception>
    public static StoredInput Parse(ReadOnlySpan<byte> bytes)
    {
        var length = bytes is [FormatVersion, _, _, _, _, ..] ? BinaryPrimitives.ReadInt32LittleEndian(bytes[1..]) : -1;
        if (length < 0 || length > bytes.Length - HeaderSize)
        {
            throw Damaged($"a job's input is missing, or is not of format version {FormatVersion}.");
        }

        try
        {
            var request = SolveRequest.Parser.ParseFrom(bytes.Slice(HeaderSize, length));
            return new(ReadGraph(bytes[(HeaderSize + length)..]), request.Options, request.Constraints);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw Damaged(error.Message);
        }
    }

    /// <inheritdoc cref="Parse"/>
    public static InputGraph ReadGraph(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return GraphSerializer.Deserialize(bytes);
        }
        catch (InvalidDataException error)
        {
            throw Damaged(error.Message);
        }
    }

    public PackedInput Pack()
    {
        var request = new SolveRequest { Options = Options, Constraints = Constraints }.ToByteArray();
        Span<byte> length = stackalloc byte[sizeof(int)];
        BinaryPrimitives.WriteInt32LittleEndian(length, request.Length);
        return new((byte[])[FormatVersion, .. length, .. request], StoredGraph.Of(Graph));
    }

    private static JobStoreException Damaged(string detail) =>
        new(StoreFault.Damaged, $"The job store is damaged: {detail}");
}

namespace Coloring.Gateway.Stores.Nats;

/// <summary>Bytes of any size: held in place when they are few, and otherwise named in the object store.</summary>
internal sealed record Payload(int Length, byte[] Inline, string? BlobName)
{
    public static Payload Read(BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadBlock(), reader.ReadString() is { Length: > 0 } name ? name : null);

    public void Write(BinaryWriter writer)
    {
        writer.Write(Length);
        writer.WriteBlock(Inline);
        writer.Write(BlobName ?? "");
    }
}

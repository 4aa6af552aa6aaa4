using System.Security.Cryptography;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>The framing of every value that the store keeps: a format version, then the fields.</summary>
internal static class NatsRecord
{
    private const byte FormatVersion = 1;

    public static string NewId() => RandomNumberGenerator.GetHexString(24, lowercase: true);

    public static byte[] ToBytes(Action<BinaryWriter> write)
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(FormatVersion);
        write(writer);
        return bytes.ToArray();
    }

    /// <exception cref="JobStoreException">The bytes are not a value that this version can read.</exception>
    public static T Parse<T>(ReadOnlyMemory<byte> bytes, Func<BinaryReader, T> read)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes.ToArray()));
            var version = reader.ReadByte();
            return version == FormatVersion
                ? read(reader)
                : throw new InvalidDataException($"its format version is {version}, not {FormatVersion}");
        }
        catch (Exception error)
            when (error is IOException or InvalidDataException or FormatException or ArgumentException)
        {
            throw new JobStoreException(StoreFault.Damaged, $"A value in NATS cannot be read: {error.Message}", error);
        }
    }

    public static void WriteBlock(this BinaryWriter writer, ReadOnlySpan<byte> bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader)
    {
        var length = reader.ReadInt32();
        return length <= reader.BaseStream.Length - reader.BaseStream.Position
            ? reader.ReadBytes(length)
            : throw new EndOfStreamException();
    }
}

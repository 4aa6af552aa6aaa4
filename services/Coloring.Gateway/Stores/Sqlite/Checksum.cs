using System.Buffers.Binary;
using System.Numerics;

namespace Coloring.Gateway.Stores.Sqlite;

/// <summary>
/// SQLite checks its own structure but not the values in it, and one flipped bit makes a coloring wrong.
/// </summary>
internal static class Checksum
{
    public const int Size = sizeof(uint);

    /// <summary>The bytes, followed by their CRC-32C.</summary>
    public static byte[] Append(ReadOnlySpan<byte> bytes)
    {
        var stored = new byte[bytes.Length + Size];
        bytes.CopyTo(stored);
        BinaryPrimitives.WriteUInt32LittleEndian(stored.AsSpan(bytes.Length), Compute(bytes));
        return stored;
    }

    /// <exception cref="JobStoreException">The bytes have changed since <see cref="Append"/>.</exception>
    public static byte[] Remove(ReadOnlySpan<byte> stored) =>
        stored.Length >= Size && BinaryPrimitives.ReadUInt32LittleEndian(stored[^Size..]) == Compute(stored[..^Size])
            ? stored[..^Size].ToArray()
            : throw new JobStoreException(StoreFault.Damaged, "The job store is damaged: a value fails its checksum.");

    private static uint Compute(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var last in bytes)
        {
            crc = BitOperations.Crc32C(crc, last);
        }

        return ~crc;
    }
}

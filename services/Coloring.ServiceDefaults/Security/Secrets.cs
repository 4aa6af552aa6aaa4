using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Coloring.ServiceDefaults;

public static class Secrets
{
    /// <summary>Compares in constant time. Hashing first keeps the secret's length out of the timing too.</summary>
    public static bool Match(ReadOnlySpan<char> offered, ReadOnlySpan<char> expected)
    {
        Span<byte> offeredHash = stackalloc byte[SHA256.HashSizeInBytes];
        Span<byte> expectedHash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(MemoryMarshal.AsBytes(offered), offeredHash);
        SHA256.HashData(MemoryMarshal.AsBytes(expected), expectedHash);
        return CryptographicOperations.FixedTimeEquals(offeredHash, expectedHash);
    }
}

using System.Security.Cryptography;
using System.Text;

namespace Coloring.Gateway.Security;

/// <summary>
/// The keys, held as hashes, and the owner that each stands for. Keys under one name share an owner, so that a key can
/// be replaced without losing its jobs.
/// </summary>
internal sealed class ApiKeys
{
    /// <summary>The owner of everything on a gateway without keys.</summary>
    public const string Anonymous = "anonymous";

    private readonly List<(byte[] Hash, string Owner)> _keys = [];

    /// <param name="entries">Each a key, or a name, a space and a key.</param>
    /// <exception cref="FormatException">An entry is malformed. The message never repeats it.</exception>
    public ApiKeys(IEnumerable<string> entries)
    {
        foreach (var entry in entries)
        {
            var words = entry.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words.Length is not (1 or 2) || words[^1].AsSpan().ContainsAnyExceptInRange('!', '~'))
            {
                throw new FormatException($"entry {_keys.Count + 1} must be KEY or 'NAME KEY', with a key in ASCII");
            }

            if (FindOwner(words[^1]) is not null)
            {
                throw new FormatException($"entry {_keys.Count + 1} repeats a key");
            }

            var identity = words.Length == 2 ? $"name {words[0]}" : $"key {words[0]}";
            _keys.Add((Hash(words[^1]), Convert.ToHexStringLower(Hash(identity), 0, 16)));
        }
    }

    public bool AreRequired => _keys.Count > 0;

    /// <summary>Compares with every key in constant time, so that timing tells nothing about any of them.</summary>
    public string? FindOwner(string key)
    {
        var offered = Hash(key);
        string? found = null;
        foreach (var (hash, owner) in _keys)
        {
            found = CryptographicOperations.FixedTimeEquals(offered, hash) ? owner : found;
        }

        return found;
    }

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}

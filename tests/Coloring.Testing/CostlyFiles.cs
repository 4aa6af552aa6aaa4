using System.IO.Compression;
using System.Text;

namespace Coloring.Testing;

/// <summary>Small files that cost a gateway much memory or much time.</summary>
public static class CostlyFiles
{
    /// <summary>The vertices of <see cref="TwoSides"/>.</summary>
    public const int TwoSidesVertexCount = (2 * SideSize) + 1;

    private const int SideSize = 2000;

    /// <summary>
    /// DOT: two sides that are fully joined, and one vertex apart. That vertex is never reached, so a walk to
    /// distance 2 cannot stop early, and takes cubic time.
    /// </summary>
    public static string TwoSides =>
        $"graph {{ {{ {Names("a", SideSize)} }} -- {{ {Names("b", SideSize)} }}; apart }}\n";

    /// <summary>The format "groups": one group, whose members all conflict.</summary>
    public static string OneGroup(int members) => Names("v", members) + "\n";

    /// <summary>Gzipped DOT that repeats one edge for 100 MB. It needs a high <c>--max-expansion</c>.</summary>
    public static byte[] EndlessRepeats()
    {
        var repeats = Gzip(string.Concat(Enumerable.Repeat("a--b\n", 200_000)));
        return [.. Gzip("graph {\n"), .. Enumerable.Repeat(repeats, 100).SelectMany(part => part), .. Gzip("}\n")];
    }

    private static string Names(string prefix, int count) =>
        string.Join(' ', Enumerable.Range(0, count).Select(index => $"{prefix}{index}"));

    private static byte[] Gzip(string text)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.SmallestSize))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }
}

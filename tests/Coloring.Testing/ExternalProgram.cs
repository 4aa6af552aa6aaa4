using System.Diagnostics.CodeAnalysis;
using Xunit;

namespace Coloring.Testing;

/// <summary>Programs beyond the .NET SDK. A test that lacks one is skipped, or under CI=true fails.</summary>
public static class ExternalProgram
{
    // Debian puts servers such as nats-server in /usr/sbin, which an ordinary user's PATH leaves out.
    private static readonly string[] Folders =
        [.. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator), "/usr/sbin"];

    /// <summary>The full path of the first of these programs that is installed, each a name or a path.</summary>
    public static string Require(params string[] names) =>
        names.Select(Find).FirstOrDefault(path => path is not null) ?? Missing<string>(string.Join(" or ", names));

    /// <summary>The full path of a program, or null.</summary>
    public static string? Find(string name) =>
        Folders.Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);

    /// <summary>Ends the test for want of something that is no program, such as a Python module.</summary>
    [DoesNotReturn]
    public static void Missing(string what) => Missing<object>(what);

    [DoesNotReturn]
    private static T Missing<T>(string what)
    {
        Assert.SkipUnless(
            string.Equals(Environment.GetEnvironmentVariable("CI"), "true", StringComparison.OrdinalIgnoreCase),
            $"This test needs {what}, which is not installed.");
        throw new InvalidOperationException($"This test needs {what}, which CI must install.");
    }
}

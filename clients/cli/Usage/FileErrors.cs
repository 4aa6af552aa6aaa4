using System.Runtime.InteropServices;

namespace Coloring.Cli.Usage;

/// <summary>The file system's refusals, in a few words and without the runtime's own rendering of the path.</summary>
internal static class FileErrors
{
    public static bool IsOne(Exception error) => error is IOException or UnauthorizedAccessException;

    public static string Describe(Exception error) => error switch
    {
        FileNotFoundException => "there is no such file",
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission denied",
        // On Unix, a positive HResult is the system's error number.
        { HResult: > 0 } => Marshal.GetPInvokeErrorMessage(error.HResult).ToLowerInvariant(),
        _ => error.Message.TrimEnd('.'),
    };
}

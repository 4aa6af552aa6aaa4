using Coloring.Cli.Usage;

namespace Coloring.Cli.Output;

/// <summary>
/// A file that will be written whole or not at all. Making one tries the path, so that a mistake in it costs a moment
/// and not a search.
/// </summary>
internal sealed class AtomicFile
{
    private readonly string _target;

    // A device or a named pipe. Renaming a file over /dev/null would replace it.
    private readonly FileStream? _special;

    /// <exception cref="UsageException">The file cannot be written.</exception>
    public AtomicFile(string path)
    {
        Path = path;
        try
        {
            _target = Resolve(path);
            if (Directory.Exists(_target) || System.IO.Path.EndsInDirectorySeparator(path))
            {
                throw new IOException("it is a folder");
            }

            _special = File.Exists(path) ? OpenIfSpecial() : null;
            if (_special is null)
            {
                File.Create(NewSibling(), 1, FileOptions.DeleteOnClose).Dispose();
            }
        }
        catch (Exception error) when (FileErrors.IsOne(error))
        {
            throw new UsageException(Complaint(error));
        }
    }

    /// <summary>The path as the user gave it.</summary>
    public string Path { get; }

    /// <summary>The file at a path, or null where the path means standard output.</summary>
    public static AtomicFile? UnlessStandardOutput(string path) => path is "-" or "/dev/stdout" ? null : new(path);

    public bool IsSameAs(string path) => _special is null && File.Exists(path) && Resolve(path) == _target;

    /// <summary>Writes beside the file, syncs, and renames, so that a reader sees the old content or the new.</summary>
    /// <exception cref="IOException">The file cannot be written after all.</exception>
    public void Write(Action<Stream> write)
    {
        try
        {
            if (_special is null)
            {
                Replace(write);
                return;
            }

            using (_special)
            {
                write(_special);
            }
        }
        catch (Exception error) when (FileErrors.IsOne(error))
        {
            throw new IOException(Complaint(error), error);
        }
    }

    private string Complaint(Exception error) => $"Cannot write {Path}: {FileErrors.Describe(error)}.";

    private void Replace(Action<Stream> write)
    {
        var sibling = NewSibling();
        try
        {
            using (var stream = new FileStream(sibling, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(_target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(_target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(sibling, _target, overwrite: true);
        }
        finally
        {
            if (File.Exists(sibling))
            {
                File.Delete(sibling);
            }
        }
    }

    // A link stays a link: the file behind it is what gets replaced.
    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
    }

    private FileStream? OpenIfSpecial()
    {
        var stream = new FileStream(Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || System.IO.Path.GetDirectoryName(_target) == "/dev")
        {
            return stream;
        }

        stream.Dispose();
        return null;
    }

    private string NewSibling() => System.IO.Path.Join(
        System.IO.Path.GetDirectoryName(_target), $".coloring-{Random.Shared.NextInt64():x}.tmp");
}

using System.IO.Compression;
using System.IO.Hashing;

namespace Coloring.Graphs.Input;

/// <summary>
/// The one file in a zip archive, checked against its checksum, which <see cref="ZipArchive"/> ignores.
/// </summary>
internal sealed class ZipContent : ForwardStream
{
    private readonly ZipArchiveEntry _entry;
    private readonly Stream _content;
    private readonly Crc32 _checksum = new();

    private ZipContent(ZipArchiveEntry entry)
    {
        _entry = entry;
        _content = entry.Open();
    }

    public string Name => _entry.Name;

    /// <summary>Opens an archive. A zip's directory is at its end, so the stream must be able to seek.</summary>
    public static ZipContent Open(Stream archive, GraphLimits limits)
    {
        try
        {
            var files = new ZipArchive(archive, ZipArchiveMode.Read, leaveOpen: true).Entries.Where(IsFile).ToList();
            if (files.Exists(file => file.FullName is "[Content_Types].xml" or "mimetype"))
            {
                throw new GraphInputException("The file is a workbook or another office document. Save it as CSV.");
            }

            if (files is not [var entry])
            {
                var names = string.Concat(files.Take(3).Select(file => $", {Wording.Quote(file.FullName)}"));
                throw new GraphInputException(
                    $"The zip archive holds {files.Count:N0} files{names}{(files.Count > 3 ? " and more" : "")}. "
                    + "It must hold one: unpack the graph's file, or zip it alone.");
            }

            if (entry.Length > limits.MaxBytes)
            {
                throw limits.Passed(GraphLimit.Bytes, $"The zip archive unpacks to {entry.Length:N0} bytes");
            }

            return entry.IsEncrypted
                ? throw new GraphInputException("The zip archive is encrypted. Unpack it first.")
                : new ZipContent(entry);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw Damaged(error);
        }
    }

    protected override int ReadSome(Span<byte> buffer)
    {
        try
        {
            var count = _content.Read(buffer);
            _checksum.Append(buffer[..count]);
            return count > 0 || _checksum.GetCurrentHashAsUInt32() == _entry.Crc32 ? count : throw Damaged(null);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw Damaged(error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _content.Dispose();
            _entry.Archive.Dispose();
        }

        base.Dispose(disposing);
    }

    // macOS adds files of its own to whatever it zips.
    private static bool IsFile(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ".DS_Store") && !entry.FullName.StartsWith("__MACOSX/", StringComparison.Ordinal);

    private static GraphInputException Damaged(Exception? cause) =>
        new("The zip archive is cut off or damaged, or is packed by a method other than Deflate.", cause);
}

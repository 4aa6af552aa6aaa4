using System.IO.Compression;

namespace Coloring.Graphs.Input;

/// <summary>
/// The content of a gzip file, which must be whole. <see cref="GZipStream"/> ends quietly where a file is cut off. So
/// at the end it is fed one more member, which comes out right only if the file's last member was complete.
/// </summary>
internal sealed class GzipContent : ForwardStream
{
    private readonly Feed _feed;
    private readonly GZipStream _gzip;
    private bool _ended;

    public GzipContent(Stream packed)
    {
        _feed = new Feed { Source = packed };
        _gzip = new GZipStream(_feed, CompressionMode.Decompress);
    }

    /// <summary>A gzip member that holds the word "whole".</summary>
    private static ReadOnlySpan<byte> Probe =>
    [
        0x1F, 0x8B, 0x08, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x03, 0x2B, 0xCF, 0xC8,
        0xCF, 0x49, 0x05, 0x00, 0x4F, 0x29, 0x59, 0xC4, 0x05, 0x00, 0x00, 0x00,
    ];

    protected override int ReadSome(Span<byte> buffer)
    {
        try
        {
            var count = _ended ? 0 : _gzip.Read(buffer);
            if (count == 0 && !_ended)
            {
                _ended = true;
                _feed.Source = new MemoryStream(Probe.ToArray());
                Span<byte> echo = stackalloc byte[16];
                if (!echo[.._gzip.ReadAtLeast(echo, echo.Length, throwOnEndOfStream: false)].SequenceEqual("whole"u8))
                {
                    throw new InvalidDataException();
                }
            }

            return count;
        }
        catch (InvalidDataException error)
        {
            throw new GraphInputException("The gzip file is cut off or damaged.", error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _gzip.Dispose();
            _feed.Dispose();
        }

        base.Dispose(disposing);
    }

    private sealed class Feed : ForwardStream
    {
        public required Stream Source { get; set; }

        protected override int ReadSome(Span<byte> buffer) => Source.Read(buffer);
    }
}

using Google.Protobuf;

namespace Coloring.Gateway.Uploads;

/// <summary>
/// An upload's pieces as a stream, so that the file is parsed as it arrives and is never held whole.
/// Reading blocks, and belongs on a thread of its own.
/// </summary>
/// <param name="first">The first piece's bytes.</param>
/// <param name="next">Waits for the next piece's bytes, and returns null after the last.</param>
internal sealed class UploadStream(ByteString first, Func<ByteString?> next) : Stream
{
    private ReadOnlyMemory<byte> _unread = first.Memory;
    private bool _ended;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        while (_unread.IsEmpty && !_ended)
        {
            var piece = next();
            (_unread, _ended) = (piece?.Memory ?? default, piece is null);
        }

        var count = Math.Min(buffer.Length, _unread.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}

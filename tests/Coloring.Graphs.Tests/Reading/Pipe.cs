using Coloring.Graphs.Input;

namespace Coloring.Graphs.Tests.Reading;

/// <summary>
/// A stream that cannot seek and comes in small pieces. After its content it may repeat more for ever.
/// </summary>
internal sealed class Pipe(byte[] content, int pieceLength, byte[]? endlessly = null) : ForwardStream
{
    private ReadOnlyMemory<byte> _rest = content;

    public long BytesRead { get; private set; }

    protected override int ReadSome(Span<byte> buffer)
    {
        _rest = _rest.IsEmpty ? endlessly : _rest;
        var count = Math.Min(Math.Min(buffer.Length, pieceLength), _rest.Length);
        _rest.Span[..count].CopyTo(buffer);
        _rest = _rest[count..];
        BytesRead += count;
        return count;
    }
}

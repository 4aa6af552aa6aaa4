namespace Coloring.Graphs.Input;

/// <summary>Bytes that were already taken from a stream, and then the rest of it.</summary>
internal sealed class PrefixedStream(ReadOnlyMemory<byte> prefix, Stream rest) : ForwardStream
{
    /// <summary>The part of the prefix that has not been read again.</summary>
    public ReadOnlyMemory<byte> Prefix { get; private set; } = prefix;

    /// <summary>Reads ahead far enough to tell what kind of file a stream holds.</summary>
    public static PrefixedStream Peek(Stream stream)
    {
        var start = new byte[1024];
        var length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);

        // A terminal would wait for a second end of input.
        return new PrefixedStream(start.AsMemory(0, length), length < start.Length ? Null : stream);
    }

    public void Skip(int count) => Prefix = Prefix[count..];

    protected override int ReadSome(Span<byte> buffer)
    {
        if (Prefix.IsEmpty)
        {
            return rest.Read(buffer);
        }

        var count = Math.Min(buffer.Length, Prefix.Length);
        Prefix.Span[..count].CopyTo(buffer);
        Skip(count);
        return count;
    }
}

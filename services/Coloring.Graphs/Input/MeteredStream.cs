namespace Coloring.Graphs.Input;

/// <summary>Counts a stream's bytes against the limits, and stops when the caller cancels.</summary>
/// <param name="source">The stream to read.</param>
/// <param name="limits">The limits.</param>
/// <param name="packedBytes">For an archive's content, tells how many bytes of the file it came from.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class MeteredStream(
    Stream source, GraphLimits limits, Func<long>? packedBytes, CancellationToken cancellation) : ForwardStream
{
    private const long BytesAtAnyExpansion = 64 << 20;

    public long BytesRead { get; private set; }

    protected override int ReadSome(Span<byte> buffer)
    {
        cancellation.ThrowIfCancellationRequested();
        WorkGuard.Check();
        var count = source.Read(buffer);
        BytesRead += count;
        if (BytesRead > limits.MaxBytes)
        {
            throw limits.Passed(GraphLimit.Bytes, "The file is too large");
        }

        if (packedBytes is not null && BytesRead > BytesAtAnyExpansion
            && BytesRead / limits.MaxExpansion > packedBytes())
        {
            throw limits.Passed(GraphLimit.Expansion, $"The archive unpacks to more than {BytesRead:N0} bytes");
        }

        return count;
    }
}

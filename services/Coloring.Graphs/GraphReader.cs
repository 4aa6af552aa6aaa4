using System.Runtime.InteropServices;
using Coloring.Graphs.Formats;
using Coloring.Graphs.Input;

namespace Coloring.Graphs;

/// <summary>Reads a graph file in any supported format: plain, gzipped or in a one-file zip.</summary>
public static class GraphReader
{
    /// <summary>The values of <see cref="GraphReadOptions.Format"/>.</summary>
    public static IReadOnlyList<string> FormatNames { get; } = ["dimacs"];

    /// <summary>Reads a file's bytes.</summary>
    /// <exception cref="GraphInputException">The file is malformed or ambiguous, or passes a limit.</exception>
    public static InputGraph Read(
        ReadOnlyMemory<byte> content, GraphReadOptions? options = null, CancellationToken cancellation = default)
    {
        var bytes = MemoryMarshal.TryGetArray(content, out var segment) ? segment : content.ToArray();
        using var stream = new MemoryStream(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false);
        return Read(stream, options, cancellation);
    }

    /// <summary>Reads a stream to its end, with blocking reads, and leaves it open. It need not seek.</summary>
    /// <exception cref="GraphInputException">The file is malformed or ambiguous, or passes a limit.</exception>
    public static InputGraph Read(
        Stream stream, GraphReadOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new GraphReadOptions();
        var context = new ReadContext(options, cancellation);
        using var file = new InputFile(stream, options.Name, options.Limits, cancellation);
        var lines = new LineReader(TextEncodings.ToUtf8(file.Content, options.Encoding, context.Warnings), options.Limits);
        return context.Build(DimacsReader.Read(lines, context));
    }
}

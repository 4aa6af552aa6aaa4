using System.Buffers;
using System.Runtime.InteropServices;
using Google.Protobuf;

namespace Coloring.WorkerProtocol.V1;

/// <summary>
/// Arrays of integers as the worker protocol carries them: their own bytes, in pieces. Sending copies nothing and
/// receiving is one block copy, where a repeated field would encode every value.
/// </summary>
internal static class PackedValues
{
    /// <summary>
    /// Values in a piece on the network: 64 KiB, which keeps received pieces off the large object heap.
    /// </summary>
    public const int PieceLength = 16 * 1024;

    /// <summary>The most values that one piece can hold.</summary>
    public const int MaxPieceLength = int.MaxValue / sizeof(int);

    /// <summary>At least one piece, each a view of <paramref name="values"/>, which must not change.</summary>
    public static IEnumerable<(ByteString Piece, bool IsLast)> Split(ReadOnlyMemory<int> values, int pieceLength)
    {
        do
        {
            var piece = values[..Math.Min(values.Length, pieceLength)];
            values = values[piece.Length..];
            yield return (Wrap(piece), values.IsEmpty);
        }
        while (!values.IsEmpty);
    }

    public static ByteString Wrap(ReadOnlyMemory<int> values) =>
        values.IsEmpty ? ByteString.Empty : UnsafeByteOperations.UnsafeWrap(ByteView.Of(values));

    /// <exception cref="InvalidDataException">The piece ends in the middle of a value.</exception>
    public static ReadOnlySpan<int> Read(ByteString piece) =>
        piece.Length % sizeof(int) == 0
            ? MemoryMarshal.Cast<byte, int>(piece.Span)
            : throw new InvalidDataException($"An array of 32-bit integers cannot be {piece.Length} bytes long.");

    private sealed class ByteView(ReadOnlyMemory<int> values) : MemoryManager<byte>
    {
        public static ReadOnlyMemory<byte> Of(ReadOnlyMemory<int> values) => new ByteView(values).Memory;

        public override Span<byte> GetSpan() => MemoryMarshal.AsBytes(MemoryMarshal.AsMemory(values).Span);

        public override MemoryHandle Pin(int elementIndex = 0) =>
            elementIndex % sizeof(int) == 0
                ? values[(elementIndex / sizeof(int))..].Pin()
                : throw new NotSupportedException("Only whole values can be pinned.");

        public override void Unpin()
        {
        }

        protected override void Dispose(bool disposing)
        {
        }
    }
}

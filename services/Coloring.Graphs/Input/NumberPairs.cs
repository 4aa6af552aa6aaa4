using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace Coloring.Graphs.Input;

/// <summary>
/// The fastest way through a large file: takes lines that are just two numbers straight from a reader's buffer, eight
/// digits at a time. It stops at any other line, which the format's own code then reads or reports.
/// </summary>
/// <param name="tag">The letter that each line starts with before a space, such as DIMACS's e; or 0.</param>
/// <param name="separator">What stands between the numbers. A space also stands for a tab.</param>
/// <param name="lowest">The lowest number to take, 0 or more.</param>
/// <param name="highest">The highest number to take.</param>
internal sealed class NumberPairs(byte tag, byte separator, int lowest, int highest)
{
    // Both numbers are loaded eight bytes at once, and must not reach past the buffer.
    private const int Margin = 32;

    private readonly int[] _batch = new int[1024];

    /// <summary>Reads some lines, or none. Their numbers are valid until the next call.</summary>
    public ReadOnlySpan<int> Read(LineReader lines)
    {
        var text = lines.Buffered(Margin);
        var batch = _batch.AsSpan();
        var (position, count, tagLength) = (0, 0, tag == 0 ? 0 : 2);
        var otherSeparator = separator == ' ' ? (byte)'\t' : separator;
        while (count < batch.Length && text.Length - position >= Margin)
        {
            var line = text.Slice(position, Margin);
            var firstEnd = ReadNumber(line, tagLength, out var first);
            var secondEnd = ReadNumber(line, firstEnd + 1, out var second);
            var lineFeed = secondEnd + (line[secondEnd] == '\r' ? 1 : 0);
            if (line[lineFeed] != '\n' || (line[firstEnd] != separator && line[firstEnd] != otherSeparator)
                || first < lowest || first > highest || second < lowest || second > highest
                || (tagLength > 0 && (line[0] != tag || line[1] != ' ')))
            {
                break;
            }

            batch[count++] = first;
            batch[count++] = second;
            position += lineFeed + 1;
        }

        lines.Advance(position, count / 2);
        return batch[..count];
    }

    /// <summary>Reads up to eight digits, and returns where they end. No digit, or a leading zero, gives -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ReadNumber(ReadOnlySpan<byte> line, int start, out int number)
    {
        const ulong EachByte = 0x0101_0101_0101_0101;
        var digits = BinaryPrimitives.ReadUInt64LittleEndian(line[start..]) ^ ('0' * EachByte);
        var aboveNine = (digits | (digits + (0x76 * EachByte))) & (0x80 * EachByte);
        var length = BitOperations.TrailingZeroCount(aboveNine) >> 3;
        var isPlain = length > 0 && ((byte)digits != 0 || length == 1);

        // Joins neighboring digits into twos, the twos into fours, and the fours into the number.
        digits <<= 64 - (8 * length);
        digits = ((digits * 10) + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
        digits = ((digits * 100) + (digits >> 16)) & 0x0000_FFFF_0000_FFFF;
        number = isPlain ? (int)((digits * 10_000) + (digits >> 32)) : -1;
        return start + length;
    }
}

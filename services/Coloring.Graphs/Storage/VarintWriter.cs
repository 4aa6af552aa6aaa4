using System.Text;

namespace Coloring.Graphs.Storage;

/// <summary>Writes integers seven bits a byte, the lowest first, into memory.</summary>
internal sealed class VarintWriter(long expectedBytes)
{
    private const int LongestVarint = 10;

    private byte[] _buffer = GC.AllocateUninitializedArray<byte>((int)Math.Min(expectedBytes, Array.MaxLength));
    private int _length;

    public ReadOnlySpan<byte> Written => _buffer.AsSpan(0, _length);

    public void Write(ulong value)
    {
        MakeRoom(LongestVarint);
        for (; value >= 0x80; value >>= 7)
        {
            _buffer[_length++] = (byte)(value | 0x80);
        }

        _buffer[_length++] = (byte)value;
    }

    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        MakeRoom(bytes.Length);
        bytes.CopyTo(_buffer.AsSpan(_length));
        _length += bytes.Length;
    }

    public void WriteStrings(IReadOnlyList<string> strings)
    {
        Write((ulong)strings.Count);
        foreach (var text in strings)
        {
            WorkGuard.Check();
            var utf8 = Encoding.UTF8.GetBytes(text);
            Write((ulong)utf8.Length);
            WriteBytes(utf8);
        }
    }

    public void WriteNumbers(IReadOnlyList<int> numbers)
    {
        Write((ulong)numbers.Count);
        foreach (var number in numbers)
        {
            Write((ulong)number);
        }
    }

    private void MakeRoom(int bytes)
    {
        if (_buffer.Length - _length >= bytes)
        {
            return;
        }

        var needed = (long)_length + bytes;
        if (needed > Array.MaxLength)
        {
            throw GraphInputException.PastLimit(GraphLimit.Bytes, "The graph takes more than 2 GiB to store.");
        }

        Array.Resize(ref _buffer, (int)Math.Min(needed * 3 / 2, Array.MaxLength));
    }
}

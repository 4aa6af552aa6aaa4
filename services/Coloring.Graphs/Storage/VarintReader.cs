using System.Text;

namespace Coloring.Graphs.Storage;

/// <summary>Reads what <see cref="VarintWriter"/> wrote.</summary>
internal ref struct VarintReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _position;

    public readonly int Remaining => _bytes.Length - _position;

    public static InvalidDataException Damaged() => new("The stored graph is damaged.");

    public ulong Read()
    {
        ulong value = 0;
        for (var shift = 0; shift < 64 && _position < _bytes.Length; shift += 7)
        {
            var next = _bytes[_position++];
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Damaged();
    }

    public int ReadAtMost(int most) => Read() is var value && value <= (ulong)most ? (int)value : throw Damaged();

    public string[] ReadStrings()
    {
        var strings = new string[ReadAtMost(Remaining)];
        for (var index = 0; index < strings.Length; index++)
        {
            WorkGuard.Check(index);
            strings[index] = Encoding.UTF8.GetString(ReadBytes(ReadAtMost(Remaining)));
        }

        return strings;
    }

    public int[] ReadNumbers()
    {
        var numbers = new int[ReadAtMost(Remaining)];
        for (var index = 0; index < numbers.Length; index++)
        {
            numbers[index] = ReadAtMost(int.MaxValue);
        }

        return numbers;
    }

    public ReadOnlySpan<byte> ReadBytes(int count)
    {
        var taken = count <= Remaining ? _bytes.Slice(_position, count) : throw Damaged();
        _position += count;
        return taken;
    }
}

using Google.Protobuf;

namespace Coloring.WorkerProtocol.V1;

/// <summary>Joins the pieces of one array after another, none longer than <paramref name="maxLength"/>.</summary>
internal sealed class ValueAssembler(int maxLength)
{
    private int[]? _values;
    private int _length;

    /// <exception cref="InvalidDataException">The piece is malformed, or the array too long.</exception>
    public void Append(ByteString piece)
    {
        var values = PackedValues.Read(piece);
        if (values.Length > maxLength - _length)
        {
            throw new InvalidDataException($"An array is longer than the {maxLength} values that it may have.");
        }

        if (!values.IsEmpty)
        {
            _values ??= GC.AllocateUninitializedArray<int>(maxLength);
            values.CopyTo(_values.AsSpan(_length));
            _length += values.Length;
        }
    }

    /// <summary>Returns what was appended since the last call.</summary>
    public int[] Take()
    {
        var (values, length) = (_values ?? [], _length);
        (_values, _length) = (null, 0);
        return values.Length == length ? values : values[..length];
    }
}

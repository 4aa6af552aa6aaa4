using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Coloring.Graphs.Building;

/// <summary>
/// A hash table from names to ids. With a million names nearly every look-up misses the cache, a long name's
/// twice, and waiting for that is most of a file's reading time. <see cref="Preload"/> lets the misses of many
/// look-ups overlap, which a dictionary cannot. The names lie in one array, which the garbage collector need not scan.
/// </summary>
internal sealed class NameIndex
{
    // An entry is its id and its length, an int each, and then its name.
    private const int HeadLength = 4;

    private Slot[] _slots = new Slot[64];
    private char[] _entries = new char[1024];
    private int _end;

    public int Count { get; private set; }

    /// <summary>The name's id, or -1.</summary>
    public int Find(ReadOnlySpan<char> name, NameKey key)
    {
        var slots = _slots;
        var mask = slots.Length - 1;
        for (var index = key.Place & mask; slots[index].Value is > 0 and var value; index = (index + 1) & mask)
        {
            if (slots[index].Key != key)
            {
                continue;
            }

            if (key.IsWhole)
            {
                return value - 1;
            }

            if (HeadOf(value) is var head && name.SequenceEqual(_entries.AsSpan(value, head.Length)))
            {
                return head.Id;
            }
        }

        return -1;
    }

    /// <summary>Adds a name that is not in the table.</summary>
    public void AddNew(ReadOnlySpan<char> name, NameKey key, int id)
    {
        MakeRoom(name.Length);
        var start = _end + HeadLength;
        MemoryMarshal.Write(MemoryMarshal.AsBytes(_entries.AsSpan(_end, HeadLength)), new Head(id, name.Length));
        name.CopyTo(_entries.AsSpan(start));
        _end = start + name.Length;
        Place(new Slot(key, key.IsWhole ? id + 1 : start));
        Count++;
    }

    /// <summary>The names with their ids, in the order that they were added.</summary>
    public (string[] Names, int[] Ids) ToArrays()
    {
        var (names, ids) = (new string[Count], new int[Count]);
        for (int index = 0, start = HeadLength; index < Count; index++)
        {
            WorkGuard.Check(index);
            (ids[index], var length) = HeadOf(start);
            names[index] = new string(_entries, start, length);
            start += length + HeadLength;
        }

        return (names, ids);
    }

    /// <summary>Brings into the cache what look-ups of these keys will read.</summary>
    /// <returns>A meaningless sum, without which the compiler would drop the reads.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int Preload(ReadOnlySpan<NameKey> keys)
    {
        // Nearly every name is in its own slot or the next.
        var slots = _slots;
        var mask = slots.Length - 1;
        var sum = 0;
        foreach (var key in keys)
        {
            var own = key.Place & mask;
            sum += slots[own].Value + slots[(own + 1) & mask].Value;
        }

        foreach (var key in keys)
        {
            if (!key.IsWhole)
            {
                var own = key.Place & mask;
                var slot = slots[(own + (slots[own].Key.Low == key.Low ? 0 : 1)) & mask];
                sum += slot.Key.IsWhole ? 0 : _entries[slot.Value - HeadLength] + _entries[slot.Value];
            }
        }

        return sum;
    }

    private Head HeadOf(int start) =>
        MemoryMarshal.Read<Head>(MemoryMarshal.AsBytes(_entries.AsSpan(start - HeadLength, HeadLength)));

    private void MakeRoom(int length)
    {
        var needed = (long)_end + HeadLength + length;
        if (needed > _entries.Length)
        {
            var size = needed <= Array.MaxLength
                ? Math.Min(2 * needed, Array.MaxLength)
                : throw GraphInputException.PastLimit(
                    GraphLimit.Bytes, "The names have more than 2 billion characters.");
            var entries = GC.AllocateUninitializedArray<char>((int)size);
            _entries.AsSpan(0, _end).CopyTo(entries);
            _entries = entries;
        }

        if (2 * Count >= _slots.Length)
        {
            var old = _slots;
            _slots = new Slot[2 * old.Length];
            foreach (var slot in old)
            {
                if (slot.Value > 0)
                {
                    WorkGuard.Check();
                    Place(slot);
                }
            }
        }
    }

    private void Place(Slot slot)
    {
        var mask = _slots.Length - 1;
        var index = slot.Key.Place & mask;
        while (_slots[index].Value > 0)
        {
            index = (index + 1) & mask;
        }

        _slots[index] = slot;
    }

    /// <summary>With a whole key, 1 more than the id; else where the name starts among the entries. Empty: 0.</summary>
    private readonly record struct Slot(NameKey Key, int Value);

    private readonly record struct Head(int Id, int Length);
}

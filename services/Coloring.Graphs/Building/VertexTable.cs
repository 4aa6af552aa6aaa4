using System.Runtime.CompilerServices;

namespace Coloring.Graphs.Building;

/// <summary>
/// The vertices that a table mentions. While it is read, a small number stands for itself and anything else gets an id
/// above those. In the end whole numbers come first, ascending, and then names in the order that they came up.
/// </summary>
internal sealed class VertexTable(GraphLimits limits)
{
    private readonly NumberSet _small = new();
    private readonly Dictionary<long, int> _large = new(WholeNumber.Comparer);
    private readonly NameIndex _named = new();
    private NameKey[] _keys = [];

    public int Count => _small.Count + _large.Count + _named.Count;

    public bool HasNames => _named.Count > 0;

    private int NextId => NumberSet.Bound + _large.Count + _named.Count;

    /// <summary>The provisional id of the vertex with this number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(long number) =>
        (ulong)number < NumberSet.Bound && _small.Contains((int)number) ? (int)number : AddUnusual(number);

    /// <summary>The provisional id of the vertex with this name or number.</summary>
    public int Add(ReadOnlySpan<char> name) =>
        WholeNumber.TryParse(name, out var number) ? Add(number) : Add(name, NameKey.Of(name));

    /// <summary>The provisional ids of many vertices, which among many names is far faster than one by one.</summary>
    public void AddAll(NameBuffer names, Span<int> ids)
    {
        _keys = _keys.Length < names.Count ? new NameKey[ids.Length] : _keys;
        for (var index = 0; index < names.Count; index++)
        {
            _keys[index] = NameKey.Of(names[index]);
        }

        _named.Preload(_keys.AsSpan(0, names.Count));
        for (var index = 0; index < names.Count; index++)
        {
            var name = names[index];
            ids[index] = WholeNumber.TryParse(name, out var number) ? Add(number) : Add(name, _keys[index]);
        }
    }

    public bool ContainsName(ReadOnlySpan<char> name) => _named.Find(name, NameKey.Of(name)) >= 0;

    public bool ContainsSmallNumber(int number) => _small.Contains(number);

    /// <summary>Whether the vertices are some of this many numbers that count from 0, or from 1.</summary>
    public bool AreNumbersUpTo(long count) =>
        Count == _small.Count && Count > 0 && _small.Seal()[^1] <= (_small.Contains(0) ? count - 1 : count);

    public bool HasNameThatExtends(string start) =>
        _named.ToArrays()
            .Names.Any(name => name.Length > start.Length && name.StartsWith(start, StringComparison.Ordinal));

    /// <summary>Puts the vertices in their final order, and returns their names and the map to that order.</summary>
    public (VertexNames Names, FinalOrder Order) Finish(List<string> warnings)
    {
        var small = _small.Seal();
        if (Count == small.Length)
        {
            var numbers = NumberList.ToNames(small);
            return (numbers, new FinalOrder(_small, null, numbers.IsNumbered ? (int)numbers.FirstNumber : -1));
        }

        // A slot is a small number's rank, or follows those in the order of the other ids.
        var values = new long[Count];
        var texts = new string?[Count];
        small.CopyTo(values, 0);
        foreach (var (number, id) in _large)
        {
            WorkGuard.Check();
            values[Slot(id)] = number;
        }

        var (named, ids) = _named.ToArrays();
        var allNumbers = WorkGuard.Checking(named).All(name => WholeNumber.TryParseLoosely(name, out _));
        foreach (var (name, id) in named.Zip(ids))
        {
            WorkGuard.Check();
            // Among numbers, 7.0 is 7, but 007 keeps its zeros. Names sort after every number.
            var isNumber = WholeNumber.TryParseLoosely(name, out var value) && allNumbers;
            values[Slot(id)] = isNumber ? value : long.MaxValue - int.MaxValue + id;
            texts[Slot(id)] = isNumber && name.Contains('.') ? null : name;
        }

        var (names, vertexOfSlot) = Arrange(values, texts);
        if (HasNames)
        {
            NameWarnings.Add(names, named, allNumbers, warnings);
        }

        return (names, new FinalOrder(_small, vertexOfSlot, -1));
    }

    private static (VertexNames, int[]) Arrange(long[] values, string?[] texts)
    {
        var slots = Enumerable.Range(0, values.Length).ToArray();
        if (Enumerable.Range(1, values.Length - 1).Any(index => values[index - 1] > values[index]))
        {
            Array.Sort(values, slots, WorkGuard.Order<long>(values.Length));
        }

        var vertexOfSlot = new int[slots.Length];
        var kept = new List<string?>(slots.Length);
        var lastPlain = -1;
        for (var index = 0; index < slots.Length; index++)
        {
            WorkGuard.Check(index);
            var text = texts[slots[index]];
            if (text is null && lastPlain >= 0 && values[lastPlain] == values[index])
            {
                vertexOfSlot[slots[index]] = lastPlain;
                continue;
            }

            lastPlain = text is null ? kept.Count : lastPlain;
            vertexOfSlot[slots[index]] = kept.Count;
            values[kept.Count] = values[index];
            kept.Add(text);
        }

        var names = kept.TrueForAll(text => text is null)
            ? NumberList.ToNames(values[..kept.Count])
            : VertexNames.FromList([.. WorkGuard.Checking(kept).Select((text, vertex) => text ?? $"{values[vertex]}")]);
        return (names, vertexOfSlot);
    }

    private int Add(ReadOnlySpan<char> name, NameKey key)
    {
        var id = _named.Find(name, key);
        if (id < 0)
        {
            CheckRoom();
            id = NextId;
            _named.AddNew(name, key, id);
        }

        return id;
    }

    private int Slot(int id) => _small.Count + id - NumberSet.Bound;

    private int AddUnusual(long number)
    {
        if ((ulong)number < NumberSet.Bound)
        {
            CheckRoom();
            _small.AddNew((int)number);
            return (int)number;
        }

        if (!_large.TryGetValue(number, out var id))
        {
            CheckRoom();
            _large[number] = id = NextId;
        }

        return id;
    }

    private void CheckRoom() => limits.CheckVertices(Count + 1L, "The file has at least");

    /// <summary>Maps provisional ids to vertices.</summary>
    /// <param name="small">The small numbers.</param>
    /// <param name="vertexOfSlot">Null where there are only small numbers.</param>
    /// <param name="firstNumber">Where those are also consecutive, the first of them; else -1.</param>
    internal readonly struct FinalOrder(NumberSet small, int[]? vertexOfSlot, int firstNumber) : IVertexMap
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Map(int provisional)
        {
            if (firstNumber >= 0)
            {
                return provisional - firstNumber;
            }

            var slot = provisional < NumberSet.Bound
                ? small.Rank(provisional)
                : small.Count + provisional - NumberSet.Bound;
            return vertexOfSlot is null ? slot : vertexOfSlot[slot];
        }
    }
}

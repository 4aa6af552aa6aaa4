namespace Coloring.Solver.Structures;

/// <summary>A set of numbers below a capacity, with constant-time add, remove and random choice.</summary>
internal sealed class IndexedSet(int capacity)
{
    private readonly int[] _members = LargeArrays.Uninitialized<int>(capacity);

    // One more than each member's index, so that 0 means absent.
    private readonly int[] _places = LargeArrays.Zeroed<int>(capacity);

    public int Count { get; private set; }

    public ReadOnlySpan<int> Members => _members.AsSpan(0, Count);

    public bool Contains(int value) => _places[value] != 0;

    public int Pick(RandomSource random) => _members[random.Next(Count)];

    /// <summary>Readies the cache for adding or removing it.</summary>
    public void Expect(int value) => Prefetch.One(in _places[value]);

    public void Add(int value)
    {
        if (_places[value] == 0)
        {
            _members[Count] = value;
            _places[value] = ++Count;
        }
    }

    public void Remove(int value)
    {
        var place = _places[value];
        if (place != 0)
        {
            var last = _members[--Count];
            _members[place - 1] = last;
            _places[last] = place;
            _places[value] = 0;
        }
    }

    /// <summary>Makes it the set of a coloring's uncolored vertices.</summary>
    public void SetToUncolored(ReadOnlySpan<int> colors)
    {
        Clear();
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            if (colors[vertex] == Colorings.Uncolored)
            {
                Add(vertex);
            }
        }
    }

    public void Clear()
    {
        foreach (var member in Members)
        {
            _places[member] = 0;
        }

        Count = 0;
    }
}

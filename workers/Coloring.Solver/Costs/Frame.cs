namespace Coloring.Solver.Costs;

/// <summary>
/// The colors that a search may use for now, ascending. A color's index here is its column in a
/// <see cref="CostTable"/>. Methods search within a frame, and lower the number of colors by taking a smaller one.
/// </summary>
internal sealed class Frame(int[] colors)
{
    public int[] Colors { get; } = colors;

    public int Count => Colors.Length;

    /// <summary>Whether the distance between two columns is that between their colors.</summary>
    public bool HasNoGaps { get; } = colors.Length == 0 || colors[^1] - colors[0] == colors.Length - 1;

    public static Frame Range(int lowest, int count) => new([.. Enumerable.Range(lowest, count)]);

    /// <summary>The frame of these colors, which may repeat. Negative ones are left out.</summary>
    public static Frame Of(ReadOnlySpan<int> colors, ReadOnlySpan<int> more = default)
    {
        var distinct = new HashSet<int>();
        foreach (var color in colors)
        {
            distinct.Add(color);
        }

        foreach (var color in more)
        {
            distinct.Add(color);
        }

        distinct.RemoveWhere(color => color < 0);
        int[] ascending = [.. distinct];
        Array.Sort(ascending);
        return new Frame(ascending);
    }

    /// <summary>A color's column; negative if it has none.</summary>
    public int ColumnOf(int color)
    {
        if (Count == 0 || color < Colors[0] || color > Colors[^1])
        {
            return -1;
        }

        return HasNoGaps ? color - Colors[0] : Colors.AsSpan().BinarySearch(color);
    }
}

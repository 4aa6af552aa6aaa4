using System.Runtime.CompilerServices;

namespace Coloring.Solver.Structures;

/// <summary>Plain operations on arrays that hold one color a vertex.</summary>
internal static class Colorings
{
    public const int Uncolored = -1;

    public static int[] Blank(int vertexCount)
    {
        var colors = LargeArrays.Uninitialized<int>(vertexCount);
        colors.AsSpan().Fill(Uncolored);
        return colors;
    }

    /// <summary>The numbers 0 to <paramref name="count"/> - 1.</summary>
    public static int[] Identity(int count)
    {
        var values = LargeArrays.Uninitialized<int>(count);
        for (var value = 0; value < count; value++)
        {
            values[value] = value;
        }

        return values;
    }

    /// <summary>One more than the highest color.</summary>
    public static int Span(ReadOnlySpan<int> colors)
    {
        var highest = Uncolored;
        foreach (var color in colors)
        {
            highest = Math.Max(highest, color);
        }

        return highest + 1;
    }

    public static int[] ClassSizes(ReadOnlySpan<int> colors, int colorCount)
    {
        var sizes = new int[colorCount];
        foreach (var color in colors)
        {
            if (color != Uncolored)
            {
                sizes[color]++;
            }
        }

        return sizes;
    }

    /// <summary>
    /// Closes the gaps among the colors of a full coloring, keeping their order. Returns their number.
    /// </summary>
    public static int Compact(Span<int> colors)
    {
        var span = Span(colors);
        if (span < 0 || span > 2L * colors.Length)
        {
            return CompactScattered(colors);
        }

        var renamed = ClassSizes(colors, span);
        var count = 0;
        for (var color = 0; color < span; color++)
        {
            renamed[color] = renamed[color] > 0 ? count++ : Uncolored;
        }

        if (count < span)
        {
            Rename(colors, renamed);
        }

        return count;
    }

    /// <summary>
    /// Keeps the largest classes as colors 0 to <paramref name="colorCount"/> - 1, and uncolors the rest.
    /// </summary>
    public static void KeepLargestClasses(Span<int> colors, int colorCount)
    {
        var sizes = ClassSizes(colors, Span(colors));
        var bySize = new long[sizes.Length];
        for (var color = 0; color < sizes.Length; color++)
        {
            bySize[color] = ((long)-sizes[color] << 32) + color;
        }

        Array.Sort(bySize);
        var renamed = Blank(sizes.Length);
        for (var rank = 0; rank < Math.Min(colorCount, sizes.Length); rank++)
        {
            renamed[(int)bySize[rank]] = rank;
        }

        Rename(colors, renamed);
    }

    /// <summary>Edges whose ends share a color. Uncolored vertices have none.</summary>
    public static int CountConflicts(AdjacencyGraph graph, ReadOnlySpan<int> colors) =>
        ConflictCounter.Count(graph, colors);

    /// <summary>Uncolors one end of each conflict.</summary>
    public static void UncolorConflicts(AdjacencyGraph graph, Span<int> colors)
    {
        // Counting is far quicker, and most starts have none.
        if (CountConflicts(graph, colors) == 0)
        {
            return;
        }

        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            foreach (var neighbor in graph.Neighbors(vertex))
            {
                if (colors[neighbor] == colors[vertex])
                {
                    colors[vertex] = Uncolored;
                    break;
                }
            }
        }
    }

    /// <summary>
    /// Gives each uncolored vertex the color that its neighbors use least. Returns the conflicts added.
    /// </summary>
    public static int FillWithFewestConflicts(AdjacencyGraph graph, Span<int> colors, int colorCount)
    {
        var added = 0;
        var uses = new int[colorCount + 1];
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            if (colors[vertex] != Uncolored)
            {
                continue;
            }

            if (Prefetch.Pays(graph))
            {
                Prefetch.Each<int>(colors, graph.Neighbors(vertex));
            }

            Array.Clear(uses);
            foreach (var neighbor in graph.Neighbors(vertex))
            {
                uses[colors[neighbor] + 1]++;
            }

            var best = 0;
            for (var color = 1; color < colorCount; color++)
            {
                best = uses[color + 1] < uses[best + 1] ? color : best;
            }

            colors[vertex] = best;
            added += uses[best + 1];
        }

        return added;
    }

    /// <summary>Gives each uncolored vertex a random color.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillAtRandom(Span<int> colors, int colorCount, RandomSource random)
    {
        foreach (ref var color in colors)
        {
            color = color == Uncolored ? random.Next(colorCount) : color;
        }
    }

    /// <summary>The colors of the given vertices, in their order.</summary>
    public static int[] Restrict(ReadOnlySpan<int> colors, ReadOnlySpan<int> vertices)
    {
        var restricted = LargeArrays.Uninitialized<int>(vertices.Length);
        for (var position = 0; position < vertices.Length; position++)
        {
            restricted[position] = colors[vertices[position]];
        }

        return restricted;
    }

    /// <summary>The inverse of <see cref="Restrict"/>.</summary>
    public static void Scatter(ReadOnlySpan<int> restricted, ReadOnlySpan<int> vertices, Span<int> colors)
    {
        for (var position = 0; position < vertices.Length; position++)
        {
            colors[vertices[position]] = restricted[position];
        }
    }

    private static void Rename(Span<int> colors, int[] renamed)
    {
        foreach (ref var color in colors)
        {
            color = color == Uncolored ? Uncolored : renamed[color];
        }
    }

    private static int CompactScattered(Span<int> colors)
    {
        var used = colors.ToArray().Distinct().Order().ToArray();
        foreach (ref var color in colors)
        {
            color = Array.BinarySearch(used, color);
        }

        return used.Length;
    }
}

namespace Coloring.Problems;

/// <summary>
/// Asks one yes-or-no question about lists: is there a coloring from a palette that uses at most a budget of its
/// colors? The answer is yes exactly if the graph below has a coloring with as many colors as the palette.
/// </summary>
/// <remarks>
/// After the caller's vertices comes a clique of anchors, one a palette color. Each vertex is joined to the anchors of
/// the colors that it may not take. Last comes a clique of blockers, one for each color by which the palette exceeds
/// the budget. They are joined to all of the caller's vertices, so each takes a color of its own choice out of use.
/// One graph cannot simply ask for the fewest colors, because a color without an anchor is open to every vertex.
/// </remarks>
internal sealed class PaletteTransform : Transform
{
    /// <summary>
    /// A local search gladly gives two anchors one color: that costs one conflict, and opens a color to every vertex.
    /// Copies of the clique raise the price. They form a ring, and four are the fewest in which no copy has the same
    /// neighbors as another, which a worker would notice and remove.
    /// </summary>
    public const int HeavyCopies = 4;

    private readonly ColorLists _lists;
    private readonly ListRepair _repair;
    private readonly int _copies;
    private readonly int _budget;
    private readonly Question _question;

    private PaletteTransform(ListedGraph listed, int[] palette, int budget, Question question)
    {
        _lists = listed.Lists;
        _repair = listed.Repair;
        _copies = listed.HasHeavyAnchors ? HeavyCopies : 1;
        _budget = budget;
        _question = question;
        Palette = palette;
        Graph = Build(listed.Conflicts);
    }

    /// <summary>What a "no" is an answer to.</summary>
    private enum Question
    {
        AnyColoring,
        Budget,
        Palette,
    }

    public override ConflictGraph Graph { get; }

    public override int? Budget => _budget;

    /// <summary>The caller's color for each anchor, ascending.</summary>
    public int[] Palette { get; }

    private int FirstAnchor => _lists.VertexCount;

    private int FirstBlocker => AnchorOf(_copies, 0);

    private int Blockers => Math.Max(0, Palette.Length - _budget);

    /// <summary>Can the lists be met at all? A free vertex can always take a new color, so it is left out.</summary>
    public static PaletteTransform ForAnyColoring(ListedGraph listed) =>
        new(listed, listed.Lists.Named, listed.Lists.Named.Length, Question.AnyColoring);

    /// <summary>
    /// Can the lists be met with at most this many colors? A named color serves wherever an unnamed one would, so the
    /// palette has unnamed colors only where the budget exceeds the named ones.
    /// </summary>
    public static PaletteTransform ForBudget(ListedGraph listed, int budget)
    {
        var lists = listed.Lists;
        var unnamed = Math.Min(budget - lists.Named.Length, MostUnnamed(listed.Conflicts, lists));
        return new(listed, [.. lists.Named.Concat(lists.Unnamed().Take(unnamed)).Order()], budget, Question.Budget);
    }

    /// <summary>Can the lists be met with these colors? A "no" proves nothing about other palettes.</summary>
    public static PaletteTransform ForPalette(ListedGraph listed, IEnumerable<int> colors)
    {
        int[] palette = [.. colors.Distinct().Order()];
        return new(listed, palette, palette.Length, Question.Palette);
    }

    /// <summary>A size that no budget's graph exceeds.</summary>
    public static (long Vertices, long Edges) LargestSize(ConflictGraph conflicts, ColorLists lists, int copies)
    {
        var palette = (long)lists.Named.Length + MostUnnamed(conflicts, lists);
        var blockers = lists.Named.Length - Math.Max(1, lists.Pinned.Length);
        var vertices = lists.VertexCount + (copies * palette) + blockers;
        return (vertices, MostEdges(conflicts, lists, palette, copies, blockers));
    }

    public override int[] ToSearch(int[] colors)
    {
        colors = _repair.Fit(colors, _budget) ?? colors;

        // Classes whose color is outside the palette take the places that are still empty.
        var sizes = Verifier.ClassSizes(colors);
        var places = Enumerable.Range(0, Palette.Length);
        var placeOf = places.ToDictionary(place => Palette[place]);
        var empty = places.Where(place => !sizes.ContainsKey(Palette[place]));
        foreach (var (color, place) in sizes.Keys.Except(Palette).Zip(empty))
        {
            placeOf[color] = place;
        }

        var start = Array.ConvertAll(colors, color => placeOf.GetValueOrDefault(color));
        var used = Verifier.ClassSizes(start);
        var blocked = places
            .OrderBy(place => Array.BinarySearch(_lists.Pinned, Palette[place]) >= 0)
            .ThenBy(place => used.GetValueOrDefault(place));
        return [.. start, .. Enumerable.Range(0, _copies).SelectMany(_ => places), .. blocked.Take(Blockers)];
    }

    public override int[] ToCaller(int[] colors)
    {
        var meanings = ReadAnchors(colors.AsSpan(FirstAnchor, Palette.Length), Palette);
        return
        [
            .. colors[..FirstAnchor].Select(
                (color, vertex) => IsLeftOut(vertex) ? Uncolored : meanings.GetValueOrDefault(color, Uncolored)),
        ];
    }

    public override Proof ToCaller(Proof proof)
    {
        var clique = CallersOf(proof.Clique);
        if (proof.LowerBound <= Palette.Length || _question == Question.Palette)
        {
            return Proof.By(clique);
        }

        var refutation = proof with { Clique = clique, Witness = CallersOf(proof.Witness) };
        var moreColorsCannotHelp = Palette.Length < _budget || (Blockers == 0 && _lists.FreeCount == 0);
        return _question == Question.AnyColoring || moreColorsCannotHelp
            ? refutation with { LowerBound = 0, ListsUnmet = true }
            : refutation with { LowerBound = _budget + 1 };

        int[] CallersOf(int[] vertices) => [.. vertices.Where(vertex => vertex < FirstAnchor).Order()];
    }

    /// <summary>Welsh and Powell's bound on the colors that the free vertices need by themselves.</summary>
    private static int MostUnnamed(ConflictGraph conflicts, ColorLists lists) => Enumerable.Range(0, lists.VertexCount)
        .Where(vertex => lists[vertex] is null)
        .Select(vertex => conflicts.Neighbors[vertex].Length)
        .OrderDescending(WorkGuard.Order<int>(lists.VertexCount))
        .TakeWhile((degree, rank) => degree >= rank)
        .Count();

    private static long MostEdges(ConflictGraph conflicts, ColorLists lists, long palette, int copies, long blockers) =>
        conflicts.EdgeCount
        + (copies * palette * (lists.VertexCount - lists.FreeCount))
        + ((copies == 1 ? 1 : 3 * copies) * ConflictGraph.Pairs(palette))
        + (blockers * lists.VertexCount)
        + ConflictGraph.Pairs(blockers);

    private int AnchorOf(int copy, int place) => FirstAnchor + (copy * Palette.Length) + place;

    private bool IsLeftOut(int vertex) => _question == Question.AnyColoring && _lists[vertex] is null;

    private ConflictGraph Build(ConflictGraph conflicts)
    {
        var end = FirstBlocker + Blockers;
        var builder = new ConflictGraph.Builder(end, MostEdges(conflicts, _lists, Palette.Length, _copies, Blockers));
        for (var vertex = 0; vertex < FirstAnchor; vertex++)
        {
            WorkGuard.Check();
            foreach (var neighbor in IsLeftOut(vertex) ? [] : conflicts.Neighbors[vertex])
            {
                if (neighbor > vertex && !IsLeftOut(neighbor))
                {
                    builder.Add(vertex, neighbor);
                }
            }

            for (var anchor = FirstAnchor; _lists[vertex] is not null && anchor < FirstBlocker; anchor++)
            {
                if (!_lists.Allows(vertex, Palette[(anchor - FirstAnchor) % Palette.Length]))
                {
                    builder.Add(vertex, anchor);
                }
            }

            builder.AddRange(vertex, FirstBlocker, end);
        }

        for (var copy = 0; copy < _copies; copy++)
        {
            builder.AddClique(AnchorOf(copy, 0), AnchorOf(copy + 1, 0));
            if (_copies > 1)
            {
                TieCopies(builder, copy > 0 ? copy - 1 : 0, copy > 0 ? copy : _copies - 1);
            }
        }

        builder.AddClique(FirstBlocker, end);
        return builder.Build();
    }

    /// <summary>Leaves each anchor only the color of its counterpart.</summary>
    private void TieCopies(ConflictGraph.Builder builder, int lower, int higher)
    {
        for (var place = 0; place < Palette.Length; place++)
        {
            builder.AddRange(AnchorOf(lower, place), AnchorOf(higher, 0), AnchorOf(higher, place));
            builder.AddRange(AnchorOf(lower, place), AnchorOf(higher, place + 1), AnchorOf(higher + 1, 0));
        }
    }
}

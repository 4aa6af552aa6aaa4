using Coloring.Graphs.Verification;

namespace Coloring.Graphs.Problems.Transforms;

/// <summary>
/// Asks one yes-or-no question about lists: is there a coloring from a palette that uses at most a budget of its
/// colors? The answer is yes exactly if the graph below has a coloring with as many colors as the palette.
/// </summary>
/// <remarks>
/// After the caller's vertices comes a clique of anchors, one a palette color. Each vertex is joined to the anchors of
/// the colors that it may not take. Last comes a clique of blockers, one for each color by which the palette exceeds
/// the budget. They are joined to all of the caller's vertices, so each takes a color of its own choice out of use.
/// No single graph could ask for the fewest colors, because a color without an anchor is open to every vertex.
/// </remarks>
internal sealed class PaletteTransform : Transform
{
    private readonly ColorLists _lists;
    private readonly int _budget;
    private readonly Question _question;

    private PaletteTransform(ConflictGraph conflicts, ColorLists lists, int[] palette, int budget, Question question)
    {
        (_lists, Palette, _budget, _question) = (lists, palette, budget, question);
        Graph = Build(conflicts);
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

    private int FirstBlocker => FirstAnchor + Palette.Length;

    private int Blockers => Math.Max(0, Palette.Length - _budget);

    /// <summary>Can the lists be met at all? Free vertices can always take a new color, so their edges are left out.</summary>
    public static PaletteTransform ForAnyColoring(ConflictGraph conflicts, ColorLists lists) =>
        new(conflicts, lists, lists.Named, lists.Named.Length, Question.AnyColoring);

    /// <summary>
    /// Can the lists be met with at most this many colors? A named color serves wherever an unnamed one would, so the
    /// palette has unnamed colors only where the budget exceeds the named ones.
    /// </summary>
    public static PaletteTransform ForBudget(ConflictGraph conflicts, ColorLists lists, int budget)
    {
        var unnamed = Math.Min(budget - lists.Named.Length, MostUnnamed(conflicts, lists));
        int[] palette = [.. lists.Named.Concat(lists.Unnamed().Take(unnamed)).Order()];
        return new(conflicts, lists, palette, budget, Question.Budget);
    }

    /// <summary>Can the lists be met with these ascending colors? A "no" proves nothing about other palettes.</summary>
    public static PaletteTransform ForPalette(ConflictGraph conflicts, ColorLists lists, int[] palette) =>
        new(conflicts, lists, palette, palette.Length, Question.Palette);

    /// <summary>A size that no budget's graph exceeds.</summary>
    public static (long Vertices, long Edges) LargestSize(ConflictGraph conflicts, ColorLists lists)
    {
        var palette = (long)lists.Named.Length + MostUnnamed(conflicts, lists);
        var blockers = lists.Named.Length - Math.Max(1, lists.Pinned.Length);
        return (lists.VertexCount + palette + blockers, MostEdges(conflicts, lists, palette, blockers));
    }

    public override int[] ToSearch(int[] colors)
    {
        // Classes whose color is outside the palette take the places that are still empty.
        var sizes = Verifier.ClassSizes(colors);
        var anchors = Enumerable.Range(0, Palette.Length);
        var anchorOf = anchors.ToDictionary(anchor => Palette[anchor]);
        var empty = anchors.Where(anchor => !sizes.ContainsKey(Palette[anchor]));
        foreach (var (color, anchor) in sizes.Keys.Except(Palette).ToArray().Zip(empty))
        {
            anchorOf[color] = anchor;
        }

        var start = Array.ConvertAll(colors, color => anchorOf.GetValueOrDefault(color));
        var used = Verifier.ClassSizes(start);
        var blocked = anchors
            .OrderBy(anchor => Array.BinarySearch(_lists.Pinned, Palette[anchor]) >= 0)
            .ThenBy(anchor => used.GetValueOrDefault(anchor));
        return [.. start, .. anchors, .. blocked.Take(Blockers)];
    }

    public override int[] ToCaller(int[] colors)
    {
        var callerColors = new Dictionary<int, int>();
        for (var anchor = 0; anchor < Palette.Length; anchor++)
        {
            var color = colors[FirstAnchor + anchor];
            callerColors[color] = callerColors.ContainsKey(color) ? -1 : Palette[anchor];
        }

        return
        [
            .. Enumerable.Range(0, FirstAnchor)
                .Select(vertex => IsLeftOut(vertex) ? -1 : callerColors.GetValueOrDefault(colors[vertex], -1)),
        ];
    }

    public override Proof ToCaller(int lowerBound, int[] clique)
    {
        int[] members = [.. clique.Where(vertex => vertex < FirstAnchor).Order()];
        int[] listed = [.. members.Where(vertex => _lists[vertex] is not null)];
        if (listed.SelectMany(vertex => _lists[vertex]!).Distinct().Count() < listed.Length)
        {
            return new Proof(listed.Length, listed, ListsUnmet: true);
        }

        return lowerBound <= Palette.Length || _question == Question.Palette ? Proof.By(members)
            : _question == Question.AnyColoring || (Blockers == 0 && _lists.FreeCount == 0)
                ? new Proof(0, [], ListsUnmet: true)
            : new Proof(Math.Max(_budget + 1, members.Length), members);
    }

    /// <summary>Welsh and Powell's bound on the colors that the free vertices need by themselves.</summary>
    private static int MostUnnamed(ConflictGraph conflicts, ColorLists lists) => Enumerable.Range(0, lists.VertexCount)
        .Where(vertex => lists[vertex] is null)
        .Select(vertex => conflicts.Neighbors[vertex].Length)
        .OrderDescending()
        .TakeWhile((degree, rank) => degree >= rank)
        .Count();

    private static long MostEdges(ConflictGraph conflicts, ColorLists lists, long palette, long blockers) =>
        conflicts.EdgeCount + ConflictGraph.Pairs(palette) + ConflictGraph.Pairs(blockers)
        + (blockers * lists.VertexCount) + ((palette - 1) * (lists.VertexCount - lists.FreeCount));

    private bool IsLeftOut(int vertex) => _question == Question.AnyColoring && _lists[vertex] is null;

    private ConflictGraph Build(ConflictGraph conflicts)
    {
        var end = FirstBlocker + Blockers;
        var builder = new ConflictGraph.Builder(end, MostEdges(conflicts, _lists, Palette.Length, Blockers));
        for (var vertex = 0; vertex < FirstAnchor; vertex++)
        {
            foreach (var neighbor in IsLeftOut(vertex) ? [] : conflicts.Neighbors[vertex])
            {
                if (neighbor > vertex && !IsLeftOut(neighbor))
                {
                    builder.Add(vertex, neighbor);
                }
            }

            for (var anchor = 0; _lists[vertex] is not null && anchor < Palette.Length; anchor++)
            {
                if (!_lists.Allows(vertex, Palette[anchor]))
                {
                    builder.Add(vertex, FirstAnchor + anchor);
                }
            }

            builder.AddRange(vertex, FirstBlocker, end);
        }

        builder.AddClique(FirstAnchor, FirstBlocker);
        builder.AddClique(FirstBlocker, end);
        return builder.Build();
    }
}

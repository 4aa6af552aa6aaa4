namespace Coloring.Problems;

/// <summary>
/// Merges the vertices that are pinned to one color into an anchor, and joins the anchors to each other. The colorings
/// of that graph are exactly the caller's, so color counts and bounds carry over unchanged. Free vertices come first.
/// </summary>
internal sealed class PinTransform : Transform
{
    private readonly ConflictGraph _conflicts;
    private readonly ColorLists _lists;
    private readonly int[] _mergedInto;
    private readonly int[] _standsFor;

    public PinTransform(ConflictGraph conflicts, ColorLists lists)
    {
        _conflicts = conflicts;
        _lists = lists;
        _mergedInto = new int[conflicts.VertexCount];
        _standsFor = new int[lists.FreeCount + lists.Pinned.Length];
        for (int vertex = conflicts.VertexCount - 1, free = lists.FreeCount; vertex >= 0; vertex--)
        {
            _mergedInto[vertex] = lists.PinOf(vertex) is { } pin
                ? FirstAnchor + Array.BinarySearch(lists.Pinned, pin)
                : --free;
            _standsFor[_mergedInto[vertex]] = vertex;
        }

        Graph = Merge(conflicts);
    }

    public override ConflictGraph Graph { get; }

    private int FirstAnchor => _lists.FreeCount;

    public static long MostEdges(ConflictGraph conflicts, ColorLists lists) =>
        conflicts.EdgeCount + ConflictGraph.Pairs(lists.Pinned.Length);

    public override int[] ToSearch(int[] colors) =>
        DirectTransform.CloseGaps(Array.ConvertAll(_standsFor, vertex => colors[vertex]));

    public override int[] ToCaller(int[] colors)
    {
        var meanings = ReadAnchors(colors.AsSpan(FirstAnchor), _lists.Pinned);
        foreach (var (color, unnamed) in colors.Except(meanings.Keys).Order().ToArray().Zip(_lists.Unnamed()))
        {
            meanings[color] = unnamed;
        }

        return [.. _mergedInto.Select((merged, vertex) => _lists.PinOf(vertex) ?? meanings[colors[merged]])];
    }

    /// <summary>
    /// In a clique, an anchor is named by its first vertex, which shares the color of all the others.
    /// </summary>
    public override Proof ToCaller(Proof proof) => proof with
    {
        Clique = [.. proof.Clique.Select(merged => _standsFor[merged]).Order()],
        Witness = Unmerge(proof.Witness),
    };

    /// <summary>
    /// Replaces each anchor by the pinned vertices through which the witness's free vertices touch it.
    /// </summary>
    private int[] Unmerge(int[] witness)
    {
        var anchors = witness.Where(merged => merged >= FirstAnchor).ToHashSet();
        int[] free = [.. witness.Where(merged => merged < FirstAnchor).Select(merged => _standsFor[merged])];
        var pinned = free
            .SelectMany(vertex => _conflicts.Neighbors[vertex].ToArray()
                .Where(neighbor => anchors.Contains(_mergedInto[neighbor]))
                .DistinctBy(neighbor => _mergedInto[neighbor]))
            .ToHashSet();
        var untouched = anchors.Except(pinned.Select(vertex => _mergedInto[vertex]));
        return [.. free.Concat(pinned).Concat(untouched.Select(anchor => _standsFor[anchor])).Order()];
    }

    private ConflictGraph Merge(ConflictGraph conflicts)
    {
        var builder = new ConflictGraph.Builder(_standsFor.Length, MostEdges(conflicts, _lists));
        var lastJoinedTo = new int[_standsFor.Length];
        Array.Fill(lastJoinedTo, -1);
        for (var free = 0; free < FirstAnchor; free++)
        {
            WorkGuard.Check();
            foreach (var neighbor in conflicts.Neighbors[_standsFor[free]])
            {
                var merged = _mergedInto[neighbor];
                if (merged > free && lastJoinedTo[merged] != free)
                {
                    lastJoinedTo[merged] = free;
                    builder.Add(free, merged);
                }
            }
        }

        builder.AddClique(FirstAnchor, _standsFor.Length);
        return builder.Build();
    }
}

namespace Coloring.Problems;

/// <summary>
/// Checks a worker's certificate, with code that the solver does not share. Cliques, odd cycles and Mycielski graphs
/// are always decided. The other kinds need a search, which gets a few hundredths of a second of counted work.
/// </summary>
internal static class ProofChecker
{
    /// <returns>
    /// True if it holds, false if it is malformed or refuted, and null if that is too costly to tell.
    /// </returns>
    public static bool? Holds(ConflictGraph graph, Certificate certificate)
    {
        var (bound, kind, vertices) = certificate;
        if (bound < 0 || bound > graph.VertexCount || vertices.Any(vertex => (uint)vertex >= (uint)graph.VertexCount))
        {
            return false;
        }

        if (kind == ProofKind.Clique)
        {
            return vertices.Length == bound && IsClique(graph, vertices);
        }

        if (vertices.Length == 0)
        {
            return kind == ProofKind.Exhaustive ? null : false;
        }

        var part = new InducedGraph(graph, vertices);
        var members = Array.ConvertAll(vertices, part.IndexOf);
        return kind switch
        {
            ProofKind.OddCycle => bound == 3 && IsOddClosedWalk(part, members),
            ProofKind.Mycielski => IsMycielskiImage(part, members, bound),
            ProofKind.IndependentSets => part.VertexCount == members.Length
                ? IndependentSetCheck.Holds(part, certificate.Weights, bound)
                : false,
            ProofKind.Exhaustive => !BacktrackingCheck.HasColoring(part, bound - 1),

            // The other kinds are the gateway's own.
            _ => false,
        };
    }

    /// <summary>Counts the edges among the members, since the graph has each edge once.</summary>
    private static bool IsClique(ConflictGraph graph, int[] members)
    {
        var isMember = new bool[graph.VertexCount];
        foreach (var vertex in members)
        {
            isMember[vertex] = true;
        }

        var endpoints = graph.Endpoints.Span;
        long inside = 0;
        for (var end = 0; end < endpoints.Length; end += 2)
        {
            WorkGuard.Check(end);
            inside += isMember[endpoints[end]] && isMember[endpoints[end + 1]] ? 1 : 0;
        }

        return inside == ConflictGraph.Pairs(members.Length);
    }

    private static bool IsOddClosedWalk(InducedGraph graph, int[] walk) =>
        walk.Length % 2 == 1
        && walk.Index().All(step => graph.HasEdge(step.Item, walk[(step.Index + 1) % walk.Length]));

    /// <summary>
    /// Whether every edge of a Mycielski graph that needs <paramref name="bound"/> colors lands on an edge here. Its
    /// vertices are a clique, then for each step a shadow of every vertex so far and an apex.
    /// </summary>
    private static bool IsMycielskiImage(InducedGraph graph, int[] images, int bound)
    {
        var cliqueSize = bound;
        while (cliqueSize >= 1 && Math.ScaleB(cliqueSize + 1, bound - cliqueSize) - 1 < images.Length)
        {
            cliqueSize--;
        }

        if (cliqueSize < 1 || Math.ScaleB(cliqueSize + 1, bound - cliqueSize) - 1 != images.Length)
        {
            return false;
        }

        return WorkGuard.Checking(EdgesAmong(images.Length))
            .All(edge => graph.HasEdge(images[edge.Lower], images[edge.Higher]));

        IEnumerable<(int Lower, int Higher)> EdgesAmong(int count)
        {
            if (count == cliqueSize)
            {
                return Enumerable.Range(0, count)
                    .SelectMany(higher => Enumerable.Range(0, higher), (higher, lower) => (lower, higher));
            }

            var originals = count / 2;
            var apex = count - 1;
            return EdgesAmong(originals)
                .SelectMany(edge => new[]
                {
                    edge, (edge.Lower, originals + edge.Higher), (edge.Higher, originals + edge.Lower),
                })
                .Concat(Enumerable.Range(originals, originals).Select(shadow => (shadow, apex)));
        }
    }
}

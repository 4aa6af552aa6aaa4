namespace Coloring.Problems;

/// <summary>How many classes a capacity or even sizes call for, by counting.</summary>
internal static class ClassBounds
{
    /// <summary>
    /// The classes must hold the total size. Also, two vertices cannot share a class if they are joined or too large
    /// together, so a set of which every pair is so needs a class for each member.
    /// </summary>
    public static Proof BySizes(ConflictGraph graph, CostTerms costs, long capacity)
    {
        int[] vertices = [.. Enumerable.Range(0, graph.VertexCount)];
        var (filled, rest) = Math.DivRem(vertices.Sum(vertex => (long)costs.SizeOf(vertex)), capacity);
        var byTotal = (int)filled + Math.Sign(rest);
        var loners = Loners(graph, costs, capacity);
        return loners.Count > byTotal
            ? new(loners.Count, ProofKind.Sizes, [.. loners.Order()], IsChecked: true)
            : new(byTotal, ProofKind.Sizes, vertices, IsChecked: true);
    }

    /// <summary>
    /// A vertex's class holds only the vertices that it is not joined to, and no other class has more than one more.
    /// </summary>
    public static Proof ByEvenClasses(ConflictGraph graph)
    {
        if (graph.VertexCount == 0)
        {
            return Proof.None;
        }

        var degrees = Adjacency.Degrees(graph.VertexCount, graph.Endpoints.Span);
        var busiest = Array.IndexOf(degrees, degrees.Max());
        var largestOwnClass = graph.VertexCount - degrees[busiest];
        return new((graph.VertexCount / (largestOwnClass + 1)) + 1, ProofKind.EvenClasses, [busiest], IsChecked: true);
    }

    /// <summary>Takes each vertex, the largest first, that can share a class with none taken before.</summary>
    private static List<int> Loners(ConflictGraph graph, CostTerms costs, long capacity)
    {
        List<int> taken = [];
        var isTaken = new bool[graph.VertexCount];
        var tooLarge = 0;
        var order = WorkGuard.Order<int>(graph.VertexCount);
        foreach (var vertex in Enumerable.Range(0, graph.VertexCount).OrderByDescending(costs.SizeOf, order))
        {
            WorkGuard.Check();

            // The members come largest first, so those that are too large for this vertex are the first few.
            var room = capacity - costs.SizeOf(vertex);
            while (tooLarge > 0 && costs.SizeOf(taken[tooLarge - 1]) <= room)
            {
                tooLarge--;
            }

            var joined = 0;
            foreach (var neighbor in graph.Neighbors[vertex])
            {
                joined += isTaken[neighbor] && costs.SizeOf(neighbor) <= room ? 1 : 0;
            }

            if (tooLarge + joined == taken.Count)
            {
                tooLarge += tooLarge == taken.Count ? 1 : 0;
                taken.Add(vertex);
                isTaken[vertex] = true;
            }
        }

        return taken;
    }
}

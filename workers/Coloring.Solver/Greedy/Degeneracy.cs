using Coloring.Solver.Contract;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Greedy;

/// <summary>
/// The order in which vertices go when one of least degree is removed again and again (Matula and Beck 1983).
/// A vertex has few neighbors later in it, which bounds both colors and cliques.
/// </summary>
/// <param name="Order">The vertices, first removed first.</param>
/// <param name="Rank">Each vertex's place in the order.</param>
/// <param name="LaterNeighbors">Each vertex's degree when it was removed.</param>
internal sealed record Degeneracy(int[] Order, int[] Rank, int[] LaterNeighbors)
{
    /// <summary>Null if the search stops first.</summary>
    public static Degeneracy? Of(AdjacencyGraph graph, Kernels kernels, StopRules stop) =>
        AdjacencyMatrix.OutrunsLists(graph) ? ByRows(graph, kernels, stop) : ByLists(graph, stop);

    /// <summary>The smallest-last coloring; partial if the search stops first.</summary>
    public int[] Color(AdjacencyGraph graph, StopRules stop)
    {
        if (AdjacencyMatrix.OutrunsLists(graph))
        {
            int[] lastFirst = [.. Order];
            Array.Reverse(lastFirst);
            return FirstFit.ColorByRows(graph.Matrix, lastFirst);
        }

        var colors = Colorings.Blank(Order.Length);
        var firstFit = new FirstFit(graph);
        for (var step = 1; step <= Order.Length && !stop.ShouldStopAt(step); step++)
        {
            colors[Order[^step]] = firstFit.LowestFree(Order[^step], colors);
        }

        return colors;
    }

    /// <summary>A clique grown greedily from the end of the order, where the graph is densest.</summary>
    public int[] GreedyClique(AdjacencyGraph graph)
    {
        var clique = new List<int>();
        var cliqueNeighbors = new int[Order.Length];
        for (var step = 1; step <= Order.Length; step++)
        {
            var vertex = Order[^step];
            if (cliqueNeighbors[vertex] == clique.Count)
            {
                clique.Add(vertex);
                foreach (var neighbor in graph.Neighbors(vertex))
                {
                    cliqueNeighbors[neighbor]++;
                }
            }
        }

        return [.. clique];
    }

    /// <summary>Takes a few vector passes over all the degrees for each vertex.</summary>
    private static Degeneracy? ByRows(AdjacencyGraph graph, Kernels kernels, StopRules stop)
    {
        var count = graph.VertexCount;
        var degeneracy = new Degeneracy(new int[count], new int[count], new int[count]);
        var degrees = Array.ConvertAll(Colorings.Identity(count), graph.Degree);
        for (var removed = 0; removed < count; removed++)
        {
            if (stop.ShouldStopAt(removed + 1))
            {
                return null;
            }

            var vertex = degrees.AsSpan().IndexOf(kernels.Min(degrees));
            degeneracy.Order[degeneracy.Rank[vertex] = removed] = vertex;
            degeneracy.LaterNeighbors[vertex] = degrees[vertex];
            degrees[vertex] = int.MaxValue;
            kernels.SubtractWhereSet(degrees, graph.Matrix.Row(vertex), 1);
        }

        return degeneracy;
    }

    /// <summary>Keeps the vertices in buckets by degree.</summary>
    private static Degeneracy? ByLists(AdjacencyGraph graph, StopRules stop)
    {
        var degrees = LargeArrays.Uninitialized<int>(graph.VertexCount);
        var bucketStarts = new int[graph.MaxDegree + 1];
        for (var vertex = 0; vertex < degrees.Length; vertex++)
        {
            bucketStarts[degrees[vertex] = graph.Degree(vertex)]++;
        }

        for (var degree = 1; degree < bucketStarts.Length; degree++)
        {
            bucketStarts[degree] += bucketStarts[degree - 1];
        }

        var order = LargeArrays.Uninitialized<int>(degrees.Length);
        var rank = LargeArrays.Uninitialized<int>(degrees.Length);
        for (var vertex = 0; vertex < degrees.Length; vertex++)
        {
            order[rank[vertex] = --bucketStarts[degrees[vertex]]] = vertex;
        }

        for (var removed = 0; removed < order.Length; removed++)
        {
            if (stop.ShouldStopAt(removed + 1))
            {
                return null;
            }

            foreach (var neighbor in graph.Neighbors(order[removed]))
            {
                if (rank[neighbor] > removed)
                {
                    // Swapping to the front of its bucket, then moving the boundary, drops it a bucket.
                    var front = Math.Max(bucketStarts[degrees[neighbor]], removed + 1);
                    var displaced = order[front];
                    order[rank[displaced] = rank[neighbor]] = displaced;
                    order[rank[neighbor] = front] = neighbor;
                    bucketStarts[degrees[neighbor]--] = front + 1;
                }
            }
        }

        return new Degeneracy(order, rank, degrees);
    }
}

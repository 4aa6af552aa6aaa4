using Coloring.Solver.Structures;

namespace Coloring.Solver.Greedy;

/// <summary>Gives each vertex in turn the lowest color that none of its neighbors has.</summary>
internal sealed class FirstFit(AdjacencyGraph graph)
{
    private const int PrefetchedVertices = 4;

    // Index 0 takes the uncolored neighbors. A vertex's stamp marks the colors that it may not take.
    private readonly int[] _takenFor = new int[graph.MaxDegree + 2];
    private int _stamp;

    /// <summary>Colors the uncolored vertices in ascending order, and returns the same array.</summary>
    public static int[] Complete(AdjacencyGraph graph, int[] colors)
    {
        var firstFit = new FirstFit(graph);
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            if (colors[vertex] == Colorings.Uncolored)
            {
                colors[vertex] = firstFit.LowestFree(vertex, colors);
            }
        }

        return colors;
    }

    /// <summary>The same as completing a blank coloring, but it reads only each vertex's lower neighbors.</summary>
    public static int[] Color(AdjacencyGraph graph)
    {
        if (AdjacencyMatrix.OutrunsLists(graph))
        {
            return ColorByRows(graph.Matrix, Colorings.Identity(graph.VertexCount));
        }

        var colors = LargeArrays.Uninitialized<int>(graph.VertexCount);
        var firstFit = new FirstFit(graph);
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            if (Prefetch.Pays(graph) && vertex < colors.Length - PrefetchedVertices)
            {
                Prefetch.Each<int>(colors, graph.LowerNeighbors(vertex + PrefetchedVertices));
            }

            colors[vertex] = firstFit.LowestFree(graph.LowerNeighbors(vertex), colors);
        }

        return colors;
    }

    /// <summary>Colors all the vertices of a dense graph, in the given order.</summary>
    public static int[] ColorByRows(AdjacencyMatrix matrix, int[] order)
    {
        var colors = new int[order.Length];
        var barred = new BarredVertices(matrix);
        foreach (var vertex in order)
        {
            colors[vertex] = barred.TakeLowestFree(vertex);
        }

        return colors;
    }

    public int LowestFree(int vertex, int[] colors) => LowestFree(graph.Neighbors(vertex), colors);

    private int LowestFree(ReadOnlySpan<int> neighbors, int[] colors)
    {
        var stamp = ++_stamp;
        foreach (var neighbor in neighbors)
        {
            var index = colors[neighbor] + 1;
            if (index < _takenFor.Length)
            {
                _takenFor[index] = stamp;
            }
        }

        var color = 0;
        while (_takenFor[color + 1] == stamp)
        {
            color++;
        }

        return color;
    }
}

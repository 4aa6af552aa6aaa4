using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// A full coloring with, for each vertex and color, the weight of its edges into that color. Cells are ints, rows
/// are vertices, and a move follows adjacency lists, so it suits any graph. Once vertices with fewer neighbors than
/// colors are peeled off, it has fewer cells than the lists do.
/// </summary>
internal sealed class ConflictTable(AdjacencyGraph graph, int colorCount, bool weighted)
{
    private readonly int[] _cells = new int[checked(graph.VertexCount * colorCount)];
    private readonly int[]? _arcWeights = weighted ? new int[2 * graph.EdgeCount] : null;

    public TrackedColoring Coloring { get; } = new(graph.VertexCount);

    public IndexedSet Conflicting { get; } = new(graph.VertexCount);

    /// <summary>Conflicting edges, unweighted.</summary>
    public int Conflicts { get; private set; }

    public Span<int> Row(int vertex) => _cells.AsSpan(vertex * colorCount, colorCount);

    /// <summary>Counts a coloring afresh with every weight at 1.</summary>
    public void Load(ReadOnlySpan<int> colors)
    {
        var current = Coloring.Current;
        colors.CopyTo(current);
        Colorings.FillWithFewestConflicts(graph, current, colorCount);
        _arcWeights.AsSpan().Fill(1);
        Conflicting.Clear();
        var conflictEnds = 0;
        for (var vertex = 0; vertex < current.Length; vertex++)
        {
            var row = Row(vertex);
            row.Clear();
            foreach (var neighbor in graph.Neighbors(vertex))
            {
                row[current[neighbor]]++;
            }

            if (row[current[vertex]] > 0)
            {
                Conflicting.Add(vertex);
                conflictEnds += row[current[vertex]];
            }
        }

        Conflicts = conflictEnds / 2;
        Coloring.Restart(Conflicts);
    }

    public void Move(int vertex, int to)
    {
        var colors = Coloring.Current;
        var from = colors[vertex];
        var arc = graph.FirstArc(vertex);
        foreach (var neighbor in graph.Neighbors(vertex))
        {
            var weight = _arcWeights?[arc++] ?? 1;
            var left = _cells[(neighbor * colorCount) + from] -= weight;
            _cells[(neighbor * colorCount) + to] += weight;
            if (colors[neighbor] == to)
            {
                Conflicts++;
                Conflicting.Add(neighbor);
            }
            else if (colors[neighbor] == from)
            {
                Conflicts--;
                if (left == 0)
                {
                    Conflicting.Remove(neighbor);
                }
            }
        }

        if (Row(vertex)[to] == 0)
        {
            Conflicting.Remove(vertex);
        }

        Coloring.Set(vertex, to);
        Coloring.SaveIfBest(Conflicts);
    }

    /// <summary>Adds 1 to the weight of each of the vertex's conflicting edges.</summary>
    public void RaiseConflictWeights(int vertex)
    {
        var weights = _arcWeights!;
        var colors = Coloring.Current;
        var color = colors[vertex];
        var neighbors = graph.Neighbors(vertex);
        for (var index = 0; index < neighbors.Length; index++)
        {
            var neighbor = neighbors[index];
            if (colors[neighbor] == color)
            {
                weights[graph.FirstArc(vertex) + index]++;
                weights[graph.FirstArc(neighbor) + graph.Neighbors(neighbor).BinarySearch(vertex)]++;
                Row(vertex)[color]++;
                Row(neighbor)[color]++;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// A full coloring with, for each vertex and color, the number of its neighbors in that color. Cells are ints, rows
/// are vertices, and a move follows adjacency lists, so it suits any graph. Once vertices with fewer neighbors than
/// colors are peeled off, it has fewer cells than the lists do.
/// </summary>
internal sealed class ConflictTable(AdjacencyGraph graph, int colorCount)
{
    private readonly long _neighborWork = Effort.PerNeighbor(graph);

    /// <summary>The rows, end to end.</summary>
    public int[] Cells { get; } = LargeArrays.Zeroed<int>(checked(graph.VertexCount * colorCount));

    public TrackedColoring Coloring { get; } = new(graph.VertexCount);

    public IndexedSet Conflicting { get; } = new(graph.VertexCount);

    /// <summary>Conflicting edges.</summary>
    public int Conflicts { get; private set; }

    /// <summary>The rough cost of <see cref="Load"/>; see <see cref="Effort"/>.</summary>
    public long LoadWork => LoadWorkFor(graph);

    public static long LoadWorkFor(AdjacencyGraph graph) => 8 * Effort.PerNeighbor(graph) * graph.EdgeCount;

    /// <summary>The rough cost of <see cref="Move"/>.</summary>
    public long MoveWork(int vertex) => 30 + (3 * _neighborWork * graph.Degree(vertex));

    public Span<int> Row(int vertex) => Cells.AsSpan(vertex * colorCount, colorCount);

    /// <summary>Counts a coloring afresh.</summary>
    public void Load(ReadOnlySpan<int> colors)
    {
        var current = Coloring.Current;
        colors.CopyTo(current);
        Colorings.FillWithFewestConflicts(graph, current, colorCount);
        Array.Clear(Cells);
        Conflicting.Clear();
        var conflictEnds = 0;
        for (var vertex = 0; vertex < current.Length; vertex++)
        {
            var color = current[vertex];
            foreach (var neighbor in graph.Neighbors(vertex))
            {
                Cells[(neighbor * colorCount) + color]++;
                if (current[neighbor] == color)
                {
                    Conflicting.Add(vertex);
                    conflictEnds++;
                }
            }
        }

        Conflicts = conflictEnds / 2;
        Coloring.Restart(Conflicts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int vertex, int to)
    {
        var colors = Coloring.Current;
        var cells = Cells;
        var from = colors[vertex];
        foreach (var neighbor in graph.Neighbors(vertex))
        {
            var row = neighbor * colorCount;
            var left = --cells[row + from];
            cells[row + to]++;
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
}

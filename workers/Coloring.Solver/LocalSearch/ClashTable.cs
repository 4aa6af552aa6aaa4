using System.Runtime.CompilerServices;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// For a valid partial coloring of a graph with an adjacency matrix: the weight of each vertex's neighbors in each
/// color. Rows are colors, so coloring or uncoloring a vertex is one vector pass. An uncolored vertex is in no row,
/// so its weight may change freely.
/// </summary>
internal sealed class ClashTable
{
    private readonly AdjacencyMatrix _matrix;
    private readonly Kernels _kernels;
    private readonly int[] _weights;
    private readonly AlignedBuffer<int> _cells;
    private readonly ColorClasses _classes;
    private readonly int _rowLength;

    public ClashTable(AdjacencyGraph graph, int colorCount, int[] weights, Kernels kernels)
    {
        _matrix = graph.Matrix;
        _kernels = kernels;
        _weights = weights;
        _rowLength = (graph.VertexCount + 15) & ~15;

        // An odd number of cache lines keeps the cells of one vertex in different cache sets.
        Stride = _rowLength | 16;
        _cells = new AlignedBuffer<int>(colorCount * Stride);
        _classes = new ColorClasses(graph, colorCount);
    }

    /// <summary>A color's cell for a vertex is at color * <see cref="Stride"/> + vertex.</summary>
    public ReadOnlySpan<int> Cells => _cells.Span;

    public int Stride { get; }

    /// <summary>The rough cost of <see cref="Color"/>; see <see cref="Contract.Effort"/>.</summary>
    public long MoveWork => 50 + (_rowLength / 8);

    /// <summary>The rough cost of <see cref="Load"/>.</summary>
    public long LoadWork => _weights.Length * (10L + (_rowLength / 16));

    public void Load(ReadOnlySpan<int> colors)
    {
        _cells.Span.Clear();
        _classes.Load(colors);
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            if (colors[vertex] != Colorings.Uncolored)
            {
                AddToRow(vertex, colors[vertex], _weights[vertex]);
            }
        }
    }

    /// <summary>Colors a vertex and uncolors the neighbors that clash. Returns those, until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Color(int vertex, int color)
    {
        var evicted = _classes.Enter(vertex, color);
        foreach (var neighbor in evicted)
        {
            AddToRow(neighbor, color, -_weights[neighbor]);
        }

        AddToRow(vertex, color, _weights[vertex]);
        return evicted;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToRow(int vertex, int color, int weight) =>
        _kernels.SubtractWhereSet(_cells.Span.Slice(color * Stride, _rowLength), _matrix.Row(vertex), -weight);
}

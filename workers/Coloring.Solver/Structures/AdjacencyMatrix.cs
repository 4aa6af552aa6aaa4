using Coloring.Solver.Simd;

namespace Coloring.Solver.Structures;

/// <summary>A graph's adjacency bits, in rows padded with zeros to whole 512-bit vectors.</summary>
internal sealed unsafe class AdjacencyMatrix
{
    private const int AlwaysAffordableVertices = 8192;

    // The move table names a vertex's group of 128 in one byte.
    private const int MaxVertices = 128 * 256;

    private readonly AlignedBuffer<ulong> _bits;

    public AdjacencyMatrix(AdjacencyGraph graph)
    {
        RowWords = RowWordsFor(graph.VertexCount);
        _bits = new AlignedBuffer<ulong>(graph.VertexCount * RowWords);
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            var row = _bits.Span.Slice(vertex * RowWords, RowWords);
            foreach (var neighbor in graph.Neighbors(vertex))
            {
                Bits.Add(row, neighbor);
            }
        }
    }

    public int RowWords { get; }

    public ulong* Pointer => _bits.Pointer;

    /// <summary>Whether the matrix is small, or no larger than the graph's own lists.</summary>
    public static bool Suits(AdjacencyGraph graph) =>
        graph.VertexCount <= AlwaysAffordableVertices
        || (graph.VertexCount <= MaxVertices && graph.Density >= 1.0 / 32);

    public static long BytesFor(AdjacencyGraph graph) =>
        Suits(graph) ? 8L * graph.VertexCount * RowWordsFor(graph.VertexCount) : 0;

    public ReadOnlySpan<ulong> Row(int vertex) => _bits.Span.Slice(vertex * RowWords, RowWords);

    private static int RowWordsFor(int vertexCount) => (vertexCount + 511) / 512 * 8;
}

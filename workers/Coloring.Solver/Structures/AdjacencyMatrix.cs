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
            // The list ascends, so a word is gathered in a register and no store waits for the one before it.
            var row = _bits.Span.Slice(vertex * RowWords, RowWords);
            var word = 0;
            var bits = 0UL;
            foreach (var neighbor in graph.Neighbors(vertex))
            {
                var keepIfSameWord = (ulong)(((long)(neighbor >> 6) - word - 1) >> 63);
                word = neighbor >> 6;
                row[word] = bits = (bits & keepIfSameWord) | (1UL << neighbor);
            }
        }
    }

    public int RowWords { get; }

    public ulong* Pointer => _bits.Pointer;

    /// <summary>Whether the matrix is small, or no larger than the graph's own lists.</summary>
    public static bool Suits(AdjacencyGraph graph) =>
        graph.VertexCount <= AlwaysAffordableVertices
        || (graph.VertexCount <= MaxVertices && graph.Density >= 1.0 / 32);

    /// <summary>Whether a row is quicker to read than a list.</summary>
    public static bool HasQuickRows(AdjacencyGraph graph) => graph.Density >= 1.0 / 16;

    /// <summary>Whether one pass over the rows, with building them, is quicker than one over the lists.</summary>
    public static bool OutrunsLists(AdjacencyGraph graph) =>
        Suits(graph) && HasQuickRows(graph) && graph.EdgeCount >= 100_000;

    public static long BytesFor(AdjacencyGraph graph) =>
        Suits(graph) ? 8L * graph.VertexCount * RowWordsFor(graph.VertexCount) : 0;

    public ReadOnlySpan<ulong> Row(int vertex) => _bits.Span.Slice(vertex * RowWords, RowWords);

    private static int RowWordsFor(int vertexCount) => (vertexCount + 511) / 512 * 8;
}

using Coloring.Solver.Structures;

namespace Coloring.Solver.Greedy;

/// <summary>
/// For each color of a growing greedy coloring, the vertices that have a neighbor in it, as bits. On a dense graph
/// that takes 64 neighbors at a step, where a list takes one.
/// </summary>
internal sealed class BarredVertices(AdjacencyMatrix matrix)
{
    private readonly List<ulong[]> _ofColor = [];

    /// <summary>The bits of the vertices that the latest call barred from its color, and no call before it.</summary>
    public ulong[] NewlyBarred { get; } = new ulong[matrix.RowWords];

    /// <summary>Returns the lowest color that the vertex is not barred from, and bars its neighbors from it.</summary>
    public int TakeLowestFree(int vertex)
    {
        var color = 0;
        while (color < _ofColor.Count && Bits.Contains(_ofColor[color], vertex))
        {
            color++;
        }

        if (color == _ofColor.Count)
        {
            _ofColor.Add(new ulong[matrix.RowWords]);
        }

        var barred = _ofColor[color];
        var neighbors = matrix.Row(vertex);
        for (var word = 0; word < barred.Length; word++)
        {
            NewlyBarred[word] = neighbors[word] & ~barred[word];
            barred[word] |= neighbors[word];
        }

        return color;
    }
}

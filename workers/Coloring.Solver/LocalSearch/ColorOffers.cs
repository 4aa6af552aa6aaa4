using System.Numerics;
using System.Runtime.CompilerServices;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Offers an uncolored vertex 32 colors at once, at a temperature. Nearly every offer is refused, so one at a time
/// would take most of a walk. It keeps the rise in cost for each color, but only for the few uncolored vertices.
/// </summary>
internal sealed unsafe class ColorOffers
{
    public const int ColorsAtOnce = 32;

    private const int ToleranceCount = 1 << 11;

    private readonly AdjacencyGraph _graph;
    private readonly AdjacencyMatrix _matrix;
    private readonly Kernels _kernels;
    private readonly int[] _colors;
    private readonly int[] _weights;
    private readonly int _colorCount;
    private readonly int _rowLength;
    private readonly AlignedBuffer<int> _rises;

    // The largest rises that are accepted.
    private readonly int[] _tolerances;

    /// <summary>It reads the colors and weights, which its owner changes.</summary>
    public ColorOffers(
        AdjacencyGraph graph, int colorCount, int[] colors, int[] weights, double temperature, Kernels kernels,
        RandomSource random)
    {
        (_graph, _matrix, _kernels) = (graph, graph.Matrix, kernels);
        (_colorCount, _colors, _weights) = (colorCount, colors, weights);

        // The spare cell before each row takes the uncolored neighbors' weight.
        _rowLength = (colorCount + ColorsAtOnce) & -ColorsAtOnce;
        _rises = new AlignedBuffer<int>(ColorsAtOnce + (graph.VertexCount * _rowLength));
        var unitRises = random.DrawUnitRises(ToleranceCount + ColorsAtOnce);
        _tolerances = Array.ConvertAll(unitRises, rise => (int)(temperature * rise));
    }

    /// <summary>Counts the rises of a vertex that has become uncolored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int vertex)
    {
        var rises = Row(vertex);
        new Span<int>(rises, _rowLength).Fill(-_weights[vertex]);
        fixed (int* colors = _colors, weights = _weights)
        {
            foreach (var neighbor in _graph.Neighbors(vertex))
            {
                rises[colors[neighbor]] += weights[neighbor];
            }
        }
    }

    /// <summary>Follows a vertex that enters a class, or with a negative weight, leaves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(int vertex, int color, int weight, ReadOnlySpan<int> uncolored)
    {
        var neighbors = _matrix.Pointer + (vertex * _matrix.RowWords);
        var rises = Row(0) + color;
        var rowLength = _rowLength;
        foreach (var other in uncolored)
        {
            rises[other * rowLength] += weight & -(int)((neighbors[other >> 6] >> other) & 1);
        }
    }

    /// <summary>One of the colors that it accepts, or <see cref="Colorings.Uncolored"/>. Uses 48 random bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offer(int vertex, ulong randomBits)
    {
        var firstColor = (int)((uint)(ushort)randomBits * (uint)_rowLength >> 16) & -ColorsAtOnce;
        var accepted = _kernels.BitsWhereAtMost(
            new ReadOnlySpan<int>(Row(vertex) + firstColor, ColorsAtOnce),
            _tolerances.AsSpan((int)(randomBits >> 16) & (ToleranceCount - 1), ColorsAtOnce));
        accepted &= (1UL << Math.Min(ColorsAtOnce, _colorCount - firstColor)) - 1;
        var rank = (ushort)(randomBits >> 32) * BitOperations.PopCount(accepted) >> 16;
        return accepted == 0 ? Colorings.Uncolored : firstColor + Bits.Select(accepted, rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int* Row(int vertex) => _rises.Pointer + ColorsAtOnce + (vertex * _rowLength);
}

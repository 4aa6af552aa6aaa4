using System.Runtime.CompilerServices;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

/// <summary>
/// The rules that make <see cref="VertexWeighting"/> a warm walk. It misjudges each color's weight a little, a vertex
/// waits rather than evict much more than it weighs, and vertices of high degree gain weight fastest. On crossing
/// graphs and optical networks that reaches fewer colors than the exact rules do, and on random geometric graphs more.
/// </summary>
internal sealed class NoisyWeights
{
    // In thousandths. A weight counts for 60% to 140% of itself. At 40% to 160% the walk melts.
    private const int Exact = 1000;
    private const int Noise = 400;
    private const int MostEvictedPerOwnWeight = 1200;

    // The raise for a vertex of average degree. It goes with the square of the degree, within a hundred times this.
    private const int MeanRaise = 8;

    private const int FactorOffsets = 1024;

    private readonly AdjacencyGraph _graph;
    private readonly RandomSource _random;
    private readonly int[] _factors;
    private readonly float _raisePerSquaredDegree;

    public NoisyWeights(AdjacencyGraph graph, int colorCount, RandomSource random)
    {
        _graph = graph;
        _random = random;
        _factors = new int[colorCount + FactorOffsets];
        foreach (ref var factor in _factors.AsSpan())
        {
            factor = Exact - Noise + random.Next((2 * Noise) + 1);
        }

        var meanDegree = Math.Max(1, 2f * graph.EdgeCount / graph.VertexCount);
        _raisePerSquaredDegree = MeanRaise / (meanDegree * meanDegree);
    }

    /// <summary>The color that seems lightest, or none if a vertex of this weight had better wait.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Choose(ReadOnlySpan<int> clashWeights, int ownWeight)
    {
        // The color rides in the low bits, so that the loop has no branch.
        const int ColorBits = 21;
        var factors = _factors.AsSpan(_random.Next(FactorOffsets), clashWeights.Length);
        var least = long.MaxValue;
        for (var color = 0; color < clashWeights.Length; color++)
        {
            var lead = (((clashWeights[color] + 1L) * factors[color]) << ColorBits) + color - least;
            least += lead & (lead >> 63);
        }

        var isBearable = least >> ColorBits <= (ownWeight + 1L) * MostEvictedPerOwnWeight;
        return isBearable ? (int)(least & ((1 << ColorBits) - 1)) : Colorings.Uncolored;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Raise(int vertex)
    {
        float degree = _graph.Degree(vertex);
        return 1 + (int)Math.Min(_raisePerSquaredDegree * degree * degree, 100 * MeanRaise);
    }
}

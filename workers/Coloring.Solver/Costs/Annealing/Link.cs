using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Coloring.Solver.Costs.Annealing;

/// <summary>Sums over a vertex's edges to one class. One vector operation updates all four.</summary>
internal readonly struct Link
{
    private readonly Vector128<int> _sums;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Link(int count, int neighborSum, int weight, int price) =>
        _sums = Vector128.Create(count, neighborSum, weight, price);

    private Link(Vector128<int> sums) => _sums = sums;

    public int Count => _sums[0];

    /// <summary>
    /// The neighbors' numbers added up, which may wrap around. With one neighbor, it is that neighbor.
    /// </summary>
    public int NeighborSum => _sums[1];

    public int Weight => _sums[2];

    public int Price => _sums[3];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Link operator +(Link left, Link right) => new(left._sums + right._sums);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Link operator -(Link left, Link right) => new(left._sums - right._sums);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Coloring.Solver.Contract;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Annealing;

// The loops that take nearly all the time. Each is written once over ILanes, and runs at the width that fits a row.
internal sealed unsafe partial class EnergyTable
{
    /// <summary>The most columns that a table may have.</summary>
    public const int MaxColumns = 1024;

    /// <summary>
    /// Goes through the vertices until one has other columns whose energy is at most its allowance above its own.
    /// Returns its index, or the number of vertices if there is none, and one of those columns at random. With
    /// exponential allowances, moving there samples the Boltzmann distribution (slice sampling).
    /// </summary>
    public int FindMove(
        ReadOnlySpan<int> vertices, ReadOnlySpan<int> allowances, RandomSource random, out int column) =>
        _laneCount switch
        {
            16 => FindMove<Lanes512<int>>(vertices, allowances, random, out column),
            8 => FindMove<Lanes256<int>>(vertices, allowances, random, out column),
            4 => FindMove<Lanes128<int>>(vertices, allowances, random, out column),
            _ when _stride == 2 => FindFlip(vertices, allowances, out column),
            _ => FindMove<ScalarLanes<int>>(vertices, allowances, random, out column),
        };

    private static int NthBit(ulong bits, int rank)
    {
        if (Bmi2.X64.IsSupported)
        {
            return BitOperations.TrailingZeroCount(Bmi2.X64.ParallelBitDeposit(1UL << rank, bits));
        }

        for (; rank > 0; rank--)
        {
            bits &= bits - 1;
        }

        return BitOperations.TrailingZeroCount(bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong AtMost<TLanes>(int* energies, int count, int limit)
        where TLanes : struct, ILanes<TLanes, int>
    {
        var limits = TLanes.Broadcast(limit);
        var bits = 0UL;
        for (var column = 0; column < count; column += TLanes.Count)
        {
            var lanes = TLanes.Load(energies + column);
            bits |= TLanes.EqualBits(TLanes.Min(lanes, limits), lanes) << column;
        }

        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindFlip(ReadOnlySpan<int> vertices, ReadOnlySpan<int> allowances, out int column)
    {
        var rows = _rows.Pointer;
        var columns = _columns;
        for (var index = 0; index < vertices.Length; index++)
        {
            var vertex = vertices[index];
            var own = (2 * (nint)vertex) + columns[vertex];
            if (rows[own ^ 1] - rows[own] <= allowances[index])
            {
                column = columns[vertex] ^ 1;
                return index;
            }
        }

        column = 0;
        return vertices.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindMove<TLanes>(
        ReadOnlySpan<int> vertices, ReadOnlySpan<int> allowances, RandomSource random, out int column)
        where TLanes : struct, ILanes<TLanes, int>
    {
        var rows = _rows.Pointer;
        var columns = _columns;
        var stride = _stride;
        for (var index = 0; index < vertices.Length; index++)
        {
            var vertex = vertices[index];
            var row = rows + ((nint)vertex * stride);
            var own = columns[vertex];
            var limit = row[own] + allowances[index];
            if (stride > 64)
            {
                column = PickInWideRow<TLanes>(row, own, limit, random);
                if (column != own)
                {
                    return index;
                }
            }
            else if ((AtMost<TLanes>(row, stride, limit) ^ (1UL << own)) is not 0 and var others)
            {
                column = NthBit(others, random.Next(BitOperations.PopCount(others)));
                return index;
            }
        }

        column = 0;
        return vertices.Length;
    }

    private int PickInWideRow<TLanes>(int* row, int own, int limit, RandomSource random)
        where TLanes : struct, ILanes<TLanes, int>
    {
        var picked = own;
        var seen = 0;
        for (var first = 0; first < _stride; first += 64)
        {
            var bits = AtMost<TLanes>(row + first, Math.Min(64, _stride - first), limit);
            var count = BitOperations.PopCount(bits);
            seen += count;
            if (count > 0 && random.Next(seen) is var rank && rank < count)
            {
                picked = first + NthBit(bits, rank);
            }
        }

        return picked;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateRows(int vertex, int from, int to)
    {
        var neighbors = _graph.Neighbors(vertex);
        var firstArc = _graph.FirstArc(vertex);
        var prices = _prices.AsSpan(firstArc, neighbors.Length);
        Work += 12 + (Effort.PerNeighbor(_graph) * neighbors.Length);
        if (Objective == Objective.Spread)
        {
            MoveSpread(vertex, from, to);
        }

        if (_problem.HasSeparations)
        {
            for (var place = 0; place < neighbors.Length; place++)
            {
                AddConflict(neighbors[place], firstArc + place, from, -prices[place]);
                AddConflict(neighbors[place], firstArc + place, to, prices[place]);
            }

            return;
        }

        var left = _rows.Pointer + from;
        var entered = _rows.Pointer + to;
        nint stride = _stride;
        for (var place = 0; place < neighbors.Length; place++)
        {
            var row = neighbors[place] * stride;
            left[row] -= prices[place];
            entered[row] += prices[place];
        }

        if (HasLinks)
        {
            MoveLinks(vertex, from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveLinks(int vertex, int from, int to)
    {
        var neighbors = _graph.Neighbors(vertex);
        var weights = _units.Weights.AsSpan(_graph.FirstArc(vertex), neighbors.Length);
        var prices = _prices.AsSpan(_graph.FirstArc(vertex), neighbors.Length);
        var left = _links.AsSpan(from * _columns.Length, _columns.Length);
        var entered = _links.AsSpan(to * _columns.Length, _columns.Length);
        for (var place = 0; place < neighbors.Length; place++)
        {
            var link = new Link(1, vertex, weights[place], prices[place]);
            left[neighbors[place]] -= link;
            entered[neighbors[place]] += link;
        }

        Work += 20 + (Effort.PerNeighbor(_graph) * neighbors.Length);
    }

    private void MoveSpread(int vertex, int from, int to)
    {
        switch (_laneCount)
        {
            case 16:
                MoveSpread<Lanes512<int>>(vertex, from, to);
                break;
            case 8:
                MoveSpread<Lanes256<int>>(vertex, from, to);
                break;
            case 4:
                MoveSpread<Lanes128<int>>(vertex, from, to);
                break;
            default:
                MoveSpread<ScalarLanes<int>>(vertex, from, to);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveSpread<TLanes>(int vertex, int from, int to)
        where TLanes : struct, ILanes<TLanes, int>
    {
        var neighbors = _graph.Neighbors(vertex);
        var weights = _units.Weights.AsSpan(_graph.FirstArc(vertex), neighbors.Length);
        nint stride = _stride;
        var reach = _units.Penalties.Length;
        for (var column = 0; column < stride; column += TLanes.Count)
        {
            var end = column + TLanes.Count + reach;
            if ((from < column - reach || from >= end) && (to < column - reach || to >= end))
            {
                continue;
            }

            var penalties = _penaltyRows.Pointer + column;
            var change = TLanes.Load(penalties + (to * stride)) - TLanes.Load(penalties + (from * stride));
            var cells = _rows.Pointer + column;
            for (var place = 0; place < neighbors.Length; place++)
            {
                var cell = cells + (neighbors[place] * stride);
                TLanes.Store(cell, TLanes.Load(cell) + (TLanes.Broadcast(weights[place]) * change));
            }
        }

        Work += Effort.PerNeighbor(_graph) * neighbors.Length * Math.Min(_stride + 15, 48) / 16;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSpread(int vertex)
    {
        var row = _rows.Pointer + ((nint)vertex * _stride);
        var arc = _graph.FirstArc(vertex);
        foreach (var neighbor in _graph.Neighbors(vertex))
        {
            var column = _columns[neighbor];
            var penalties = _penaltyRows.Pointer + (column * _stride);
            var weight = _units.Weights[arc++];
            var end = Math.Min(Frame.Count, column + _units.Penalties.Length + 1);
            for (var other = Math.Max(0, column - _units.Penalties.Length); other < end; other++)
            {
                row[other] += weight * penalties[other];
            }
        }

        Work += (long)_graph.Degree(vertex) * Math.Min(Frame.Count, 2 * _units.Penalties.Length);
    }
}

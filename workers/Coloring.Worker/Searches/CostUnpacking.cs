using Coloring.Solver;
using Coloring.WorkerProtocol.V1;

namespace Coloring.Worker.Searches;

/// <summary>Reads the array that a search's <see cref="Costs"/> describe.</summary>
internal sealed class CostUnpacking(int[] values)
{
    private int _position;

    /// <exception cref="InvalidDataException">The array does not hold just what the terms say.</exception>
    public CostModel ToModel(Start start)
    {
        var terms = start.Costs;
        var model = new CostModel
        {
            Weights = terms.HasWeights ? Join(Take(2 * start.EdgeCount)) : null,
            Separations = terms.HasSeparations ? [.. Take(start.EdgeCount)] : null,
            Sizes = terms.HasSizes ? [.. Take(start.VertexCount)] : null,
            StayNear = terms.HasEarlierColors ? [.. Take(start.VertexCount)] : null,
            Allowed = terms.HasLists ? [.. Enumerable.Range(0, start.VertexCount).Select(_ => TakeList())] : null,
            Spread = [.. terms.Spread],
            Capacity = terms.HasCapacity ? terms.Capacity : null,
            Equitable = terms.Equitable,
        };
        return _position == values.Length ? model : throw Malformed();
    }

    private static long[] Join(ReadOnlySpan<int> halves)
    {
        var joined = new long[halves.Length / 2];
        for (var index = 0; index < joined.Length; index++)
        {
            joined[index] = (uint)halves[2 * index] | ((long)halves[(2 * index) + 1] << 32);
        }

        return joined;
    }

    private static InvalidDataException Malformed() => new("`cost_values` does not hold what `costs` describes.");

    private int[]? TakeList() => Take(1)[0] is var count and not 0 ? [.. Take(count)] : null;

    private ReadOnlySpan<int> Take(int count)
    {
        if (count < 0 || count > values.Length - _position)
        {
            throw Malformed();
        }

        _position += count;
        return values.AsSpan(_position - count, count);
    }
}

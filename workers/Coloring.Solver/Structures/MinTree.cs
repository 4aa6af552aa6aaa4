using Coloring.Solver.Simd;

namespace Coloring.Solver.Structures;

/// <summary>
/// A priority queue of vertices whose keys only fall: a tree of minimums with 64 children a node. Lowering a key is
/// a few stores, and finding the least is a few vector scans, on a thousand vertices as on ten million.
/// </summary>
internal sealed class MinTree
{
    /// <summary>Keys from here up mark vertices outside the queue, with room to be lowered in bulk.</summary>
    private const int AbsentFrom = int.MaxValue / 2;

    private const int FanOutShift = 6;
    private const int FanOut = 1 << FanOutShift;

    private readonly Kernels _kernels;
    private readonly int[][] _levels;

    public MinTree(int capacity, Kernels kernels)
    {
        _kernels = kernels;
        var depth = 1;
        for (var size = capacity; size > FanOut; size = ParentCount(size))
        {
            depth++;
        }

        _levels = new int[depth][];
        for (int level = 0, size = capacity; level < depth; level++, size = ParentCount(size))
        {
            _levels[level] = new int[size];
            _levels[level].AsSpan().Fill(int.MaxValue);
        }
    }

    /// <summary>Each vertex's key. Call <see cref="Rebuild"/> after writing here.</summary>
    public Span<int> Keys => _levels[0];

    public bool Contains(int vertex) => _levels[0][vertex] < AbsentFrom;

    public void Lower(int vertex, int key)
    {
        foreach (var level in _levels)
        {
            if (key >= level[vertex])
            {
                return;
            }

            level[vertex] = key;
            vertex >>= FanOutShift;
        }
    }

    public void Remove(int vertex)
    {
        var key = _levels[0][vertex];
        _levels[0][vertex] = int.MaxValue;
        for (var level = 1; level < _levels.Length; level++)
        {
            vertex >>= FanOutShift;
            if (_levels[level][vertex] != key)
            {
                return;
            }

            _levels[level][vertex] = _kernels.Min(Children(level, vertex));
        }
    }

    public void Rebuild()
    {
        for (var level = 1; level < _levels.Length; level++)
        {
            for (var node = 0; node < _levels[level].Length; node++)
            {
                _levels[level][node] = _kernels.Min(Children(level, node));
            }
        }
    }

    /// <summary>Finds the lowest-numbered vertex with the least key.</summary>
    public bool TryPeek(out int vertex)
    {
        vertex = 0;
        var least = _kernels.Min(_levels[^1]);
        if (least >= AbsentFrom)
        {
            return false;
        }

        for (var level = _levels.Length; level > 0; level--)
        {
            vertex = (vertex << FanOutShift) + Children(level, vertex).IndexOf(least);
        }

        return true;
    }

    private static int ParentCount(int size) => (size + FanOut - 1) >> FanOutShift;

    private ReadOnlySpan<int> Children(int level, int node)
    {
        var rest = _levels[level - 1].AsSpan(node << FanOutShift);
        return rest[..Math.Min(FanOut, rest.Length)];
    }
}

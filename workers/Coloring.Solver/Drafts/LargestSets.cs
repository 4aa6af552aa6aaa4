using System.Runtime.CompilerServices;
using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Drafts;

/// <summary>
/// Lists all the independent sets among some vertices, maximal or not, down to the least size at which they fit a
/// budget. It visits most smaller sets on the way, so only a very dense graph allows it.
/// </summary>
internal sealed class LargestSets(AdjacencyMatrix matrix, int[] vertices, int maxCount)
{
    /// <summary>Pairs are so many that a repair finds them easily.</summary>
    public const int SmallestUseful = 3;

    private const int MaxSize = 16;
    private const long MaxWorkPerVertex = 4 * Effort.Millisecond;

    private readonly List<int>[] _membersBySize = Array.ConvertAll(new int[MaxSize + 1], _ => new List<int>());
    private readonly int[][] _joinersByDepth = Array.ConvertAll(new int[MaxSize], _ => new int[vertices.Length]);
    private readonly int[] _members = new int[MaxSize];
    private long _vertexWork;

    public int Count { get; private set; }

    public int LeastSize { get; private set; } = SmallestUseful;

    /// <summary>The sets are too large or too many to list.</summary>
    public bool HasGivenUp { get; private set; }

    /// <summary>For each size that has sets, their members, one set after another. The smallest come first.</summary>
    public IEnumerable<(int Size, List<int> Members)> BySize =>
        _membersBySize.Select((members, size) => (size, members)).Where(sets => sets.members.Count > 0);

    /// <summary>Lists the sets of one first vertex a step, and yields the work.</summary>
    public IEnumerable<long> List()
    {
        for (var first = 0; first < vertices.Length && !HasGivenUp; first++)
        {
            _vertexWork = 0;
            Extend(0, vertices.AsSpan(first));
            yield return _vertexWork;
        }
    }

    /// <summary>Adds the first candidate to a set of this size, and goes on with those that can still join.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(int size, ReadOnlySpan<int> candidates)
    {
        _vertexWork += 10 + candidates.Length;
        if (size == MaxSize || _vertexWork > MaxWorkPerVertex)
        {
            HasGivenUp = true;
            return;
        }

        var joiners = _joinersByDepth[size];
        _members[size++] = candidates[0];
        if (size >= LeastSize)
        {
            Keep(size);
        }

        var neighbors = matrix.Row(candidates[0]);
        var joinerCount = 0;
        foreach (var candidate in candidates[1..])
        {
            joiners[joinerCount] = candidate;
            joinerCount += Bits.Contains(neighbors, candidate) ? 0 : 1;
        }

        for (var next = 0; next < joinerCount && size + joinerCount - next >= LeastSize && !HasGivenUp; next++)
        {
            Extend(size, joiners.AsSpan(next, joinerCount - next));
        }
    }

    private void Keep(int size)
    {
        _membersBySize[size].AddRange(_members.AsSpan(0, size));
        for (Count++; Count > maxCount; LeastSize++)
        {
            Count -= _membersBySize[LeastSize].Count / LeastSize;
            _membersBySize[LeastSize] = [];
        }
    }
}

using System.Runtime.CompilerServices;

namespace Coloring.Solver.Costs.Annealing;

/// <summary>
/// Splits two classes into Kempe chains: connected parts, whose vertices can trade the two colors without changing any
/// conflict. It reads no edges. A vertex with one neighbor in the two classes knows it from its <see cref="Link"/>s, so
/// the trees are found by plucking leaves. What is left has cycles, is nearly always one part, and counts as one.
/// </summary>
internal sealed class KempeChains(CostProblem problem, EnergyTable table)
{
    private const int None = -1;

    private readonly Node[] _nodes = new Node[problem.VertexCount];
    private readonly int[] _pending = new int[problem.VertexCount + 1];
    private readonly int[] _roots = new int[problem.VertexCount + 1];

    /// <summary>Returns a vertex of each chain, and if asked of those that are a single vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Split(int first, int second, bool withSingles)
    {
        var rootCount = 0;
        var leafCount = 0;
        var linkedCount = Gather(first, second, withSingles, ref leafCount, ref rootCount);
        linkedCount += Gather(second, first, withSingles, ref leafCount, ref rootCount);
        var nodes = _nodes;
        for (var index = 0; index < leafCount; index++)
        {
            var leaf = _pending[index];
            ref var node = ref nodes[leaf];
            if (node.Degree == 0)
            {
                _roots[rootCount++] = leaf;
                continue;
            }

            var parent = node.NeighborSum;
            node.Degree = 0;
            Absorb(parent, leaf);
            nodes[parent].NeighborSum -= leaf;
            _pending[leafCount] = parent;
            leafCount += --nodes[parent].Degree == 1 ? 1 : 0;
        }

        if (leafCount < linkedCount)
        {
            _roots[rootCount++] = JoinCycles(second, JoinCycles(first, None));
        }

        var memberCount = table.Classes.Members(first).Length + table.Classes.Members(second).Length;
        table.Work += 40 + (4L * (memberCount + leafCount));
        return _roots.AsSpan(0, rootCount);
    }

    /// <summary>The change in energy if the chain trades its colors.</summary>
    public long ChangeOf(int root) => _nodes[root].Change;

    /// <summary>The chain's vertices, until the next call.</summary>
    public ReadOnlySpan<int> MembersOf(int root)
    {
        var count = 0;
        var vertex = root;
        do
        {
            _pending[count++] = vertex;
            vertex = _nodes[vertex].Next;
        }
        while (vertex != root);
        return _pending.AsSpan(0, count);
    }

    /// <summary>Sets up one class's nodes, and returns how many have a neighbor in the two classes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Gather(int own, int other, bool withSingles, ref int leafCount, ref int rootCount)
    {
        var ownLinks = table.LinksTo(own);
        var otherLinks = table.LinksTo(other);
        var penalty = table.PenaltyBetween(own, other);
        var singleDegree = withSingles ? 0 : -1;
        var linkedCount = 0;
        foreach (var vertex in table.Classes.Members(own))
        {
            // A row expects the edges within the two classes to change, but they go along.
            var both = otherLinks[vertex] + ownLinks[vertex];
            var excess = otherLinks[vertex] - ownLinks[vertex];
            ref var node = ref _nodes[vertex];
            var changeAlone = (long)table.At(vertex, other) - table.At(vertex, own);
            node.Change = changeAlone - excess.Price + (excess.Weight * penalty);
            node.Degree = both.Count;
            node.NeighborSum = both.NeighborSum;
            node.Next = vertex;
            _pending[leafCount] = vertex;
            leafCount += both.Count == 1 ? 1 : 0;
            _roots[rootCount] = vertex;
            rootCount += both.Count == singleDegree ? 1 : 0;
            linkedCount += both.Count > 0 ? 1 : 0;
        }

        return linkedCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int JoinCycles(int column, int root)
    {
        foreach (var vertex in table.Classes.Members(column))
        {
            if (_nodes[vertex].Degree > 0)
            {
                if (root != None)
                {
                    Absorb(vertex, root);
                }

                root = vertex;
            }
        }

        return root;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Absorb(int root, int other)
    {
        ref var kept = ref _nodes[root];
        ref var absorbed = ref _nodes[other];
        kept.Change += absorbed.Change;
        (kept.Next, absorbed.Next) = (absorbed.Next, kept.Next);
    }

    private struct Node
    {
        /// <summary>Of this vertex and all that it has absorbed.</summary>
        public long Change;

        /// <summary>The neighbors that have not been plucked.</summary>
        public int Degree;
        public int NeighborSum;

        /// <summary>A chain's vertices form a ring.</summary>
        public int Next;
    }
}

using System.Runtime.CompilerServices;

namespace Coloring.Problems;

/// <summary>The pairs that must differ but share a color: all of them counted, and the first ones listed.</summary>
internal sealed class Conflicts
{
    public long Count { get; private set; }

    public List<(int Source, int Target)> Listed { get; } = [];

    private bool IsListFull => Listed.Count == Verdict.MaxListed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Conflicts OfVertices(ReadOnlySpan<int> endpoints, ReadOnlySpan<int> colors)
    {
        // The low bytes tell nearly all pairs apart, and stay in the cache where a huge graph's colors do not.
        var lowBytes = new byte[colors.Length];
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            lowBytes[vertex] = (byte)colors[vertex];
        }

        var conflicts = new Conflicts();
        for (var end = 0; end < endpoints.Length; end += 2)
        {
            WorkGuard.Check(end);
            var (source, target) = (endpoints[end], endpoints[end + 1]);
            if (lowBytes[source] == lowBytes[target] && colors[source] == colors[target])
            {
                conflicts.Add(source, target);
            }
        }

        return conflicts;
    }

    /// <summary>Two edges of a simple graph meet at one vertex at most, so no pair is seen twice.</summary>
    public static Conflicts OfEdges(InputGraph graph, ReadOnlySpan<int> colors)
    {
        var conflicts = new Conflicts();
        var edgesAt = Adjacency.OfEdges(graph.VertexCount, graph.Endpoints.Span);
        var buffer = Array.Empty<long>();
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            WorkGuard.Check();
            var sorted = SortByColor(edgesAt[vertex], colors, ref buffer);
            for (int next = 1, first = 0; next < sorted.Length; next++)
            {
                first = SameColor(sorted[first], sorted[next]) ? first : next;
                var earlier = first;
                for (; earlier < next && !conflicts.IsListFull; earlier++)
                {
                    conflicts.Add((int)sorted[earlier], (int)sorted[next]);
                }

                conflicts.Count += next - earlier;
            }
        }

        return conflicts;
    }

    /// <summary>Each entry has its color in the high half and the member in the low half.</summary>
    public static Span<long> SortByColor(ReadOnlySpan<int> members, ReadOnlySpan<int> colors, ref long[] buffer)
    {
        buffer = buffer.Length < members.Length ? new long[members.Length] : buffer;
        var entries = buffer.AsSpan(0, members.Length);
        for (var index = 0; index < members.Length; index++)
        {
            entries[index] = ((long)colors[members[index]] << 32) | (uint)members[index];
        }

        WorkGuard.Sort(entries);
        return entries;
    }

    public void AddAll(int source, ReadOnlySpan<int> targets)
    {
        for (; !targets.IsEmpty && !IsListFull; targets = targets[1..])
        {
            Add(source, targets[0]);
        }

        Count += targets.Length;
    }

    public void Add(int source, int target)
    {
        Count++;
        if (!IsListFull)
        {
            Listed.Add((source, target));
        }
    }

    private static bool SameColor(long entry, long other) => entry >> 32 == other >> 32;
}

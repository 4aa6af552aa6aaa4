using System.Runtime.InteropServices;

namespace Coloring.Graphs.Building;

/// <summary>
/// Groups whose members all conflict: a student's exams, or a matrix row's columns. A few bytes of these can stand for
/// billions of edges, so the edges are counted before any is stored.
/// </summary>
internal sealed class GroupTable(GraphLimits limits, CancellationToken cancellation)
{
    private readonly List<int> _groups = [];
    private readonly List<int> _members = [];
    private int _groupCount;

    /// <summary>Adds a member to a group. Groups count from 0, with few gaps.</summary>
    public void Add(int group, int member)
    {
        if (_members.Count / 2 > limits.MaxEdges && _members.Count > 1 << 20)
        {
            throw limits.Passed(GraphLimit.Edges, $"The file has more than {_members.Count:N0} entries");
        }

        // While the groups are connected, an entry takes the memory of two edges.
        WorkGuard.Expect(edges: 2L * _members.Count);
        _groups.Add(group);
        _members.Add(member);
        _groupCount = Math.Max(_groupCount, group + 1);
    }

    public void Renumber<TMap>(TMap map)
        where TMap : IVertexMap
    {
        foreach (ref var member in CollectionsMarshal.AsSpan(_members))
        {
            WorkGuard.Check();
            member = map.Map(member);
        }
    }

    /// <summary>Adds an edge between every two members of a group.</summary>
    /// <param name="edges">Where the edges go.</param>
    /// <param name="vertexCount">A bound on the members' numbers.</param>
    /// <param name="groupNoun">What a message calls a group.</param>
    /// <returns>The number of groups that each vertex is in.</returns>
    public int[] Connect(EdgeBuffer edges, int vertexCount, string groupNoun)
    {
        var membersOf = new Lists(CollectionsMarshal.AsSpan(_groups), CollectionsMarshal.AsSpan(_members), _groupCount);
        var groupsOf = membersOf.Transpose(vertexCount);

        // Transposing sorts each list and drops its repeats.
        membersOf = groupsOf.Transpose(_groupCount);
        long pairs = 0;
        for (var group = 0; group < _groupCount; group++)
        {
            long size = membersOf[group].Length;
            if (size * (size - 1) / 2 > limits.MaxEdges)
            {
                limits.CheckEdges(size * (size - 1) / 2, $"One {groupNoun} of {size:N0} members makes");
            }

            WorkGuard.Expect(edges: size * (size - 1) / 2);
            pairs += size * (size - 1) / 2;
        }

        limits.CheckPairs(pairs, $"The {groupNoun}s make");
        if (pairs > limits.MaxEdges)
        {
            Visit(membersOf, groupsOf, null, $"The {groupNoun}s make at least");
        }

        if (edges.Values is null)
        {
            Visit(membersOf, groupsOf, edges, "");
        }
        else
        {
            AddWithCounts(membersOf, groupsOf, edges);
        }

        return [.. Enumerable.Range(0, vertexCount).Select(vertex => groupsOf[vertex].Length)];
    }

    /// <summary>Adds each edge with the number of groups that its ends share.</summary>
    private void AddWithCounts(Lists membersOf, Lists groupsOf, EdgeBuffer edges)
    {
        var shared = new int[groupsOf.Count];
        var passed = new int[membersOf.Count];
        var met = new List<int>();
        for (var vertex = 0; vertex < groupsOf.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var group in groupsOf[vertex])
            {
                foreach (var other in membersOf[group][++passed[group]..])
                {
                    if (shared[other]++ == 0)
                    {
                        met.Add(other);
                    }
                }
            }

            foreach (var other in met)
            {
                edges.Add(vertex, other, shared[other]);
                shared[other] = 0;
            }

            met.Clear();
        }
    }

    /// <summary>Meets each distinct edge once, from its lower end. Without a buffer, it only counts them.</summary>
    private void Visit(Lists membersOf, Lists groupsOf, EdgeBuffer? edges, string subject)
    {
        var lastMetBy = new int[groupsOf.Count];
        var passed = new int[membersOf.Count];
        long count = 0;
        for (var vertex = 0; vertex < groupsOf.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var group in groupsOf[vertex])
            {
                foreach (var other in membersOf[group][++passed[group]..])
                {
                    if (lastMetBy[other] != vertex + 1)
                    {
                        lastMetBy[other] = vertex + 1;
                        edges?.Add(vertex, other);
                        count++;
                    }
                }
            }

            limits.CheckEdges(count, subject);
        }
    }

    /// <summary>A list of values for each key, all in one array.</summary>
    private sealed class Lists
    {
        private readonly int[] _starts;
        private readonly int[] _values;

        public Lists(ReadOnlySpan<int> keys, ReadOnlySpan<int> values, int keyCount)
        {
            (_starts, _values) = (new int[keyCount + 1], new int[values.Length]);
            foreach (var key in keys)
            {
                WorkGuard.Check();
                _starts[key]++;
            }

            for (var key = 1; key <= keyCount; key++)
            {
                _starts[key] += _starts[key - 1];
            }

            for (var index = keys.Length - 1; index >= 0; index--)
            {
                WorkGuard.Check(index);
                _values[--_starts[keys[index]]] = values[index];
            }
        }

        public int Count => _starts.Length - 1;

        public ReadOnlySpan<int> this[int key] => _values.AsSpan(_starts[key].._starts[key + 1]);

        /// <summary>For each value, the distinct keys that list it, ascending.</summary>
        public Lists Transpose(int valueCount)
        {
            var (keys, values) = (new int[_values.Length], new int[_values.Length]);
            var lastListedBy = new int[valueCount];
            var count = 0;
            for (var key = 0; key < Count; key++)
            {
                WorkGuard.Check();
                foreach (var value in this[key])
                {
                    if (lastListedBy[value] != key + 1)
                    {
                        lastListedBy[value] = key + 1;
                        (keys[count], values[count]) = (key, value);
                        count++;
                    }
                }
            }

            return new Lists(values.AsSpan(0, count), keys.AsSpan(0, count), valueCount);
        }
    }
}

using System.Runtime.InteropServices;

namespace Coloring.Problems;

/// <summary>
/// Finds the pairs that share a color and are at most two edges apart, without building the graph of all such pairs.
/// Sorting each neighborhood by color lays the neighbors that clash side by side, as a run. Two vertices can clash
/// around many centers, so each vertex then counts the distinct higher vertices in its own runs.
/// </summary>
internal sealed class Distance2Conflicts
{
    private readonly int[] _colors;
    private readonly Adjacency _neighbors;

    // Beside each adjacency list, the same neighbors by color and then by number.
    private readonly int[] _byColor;
    private readonly bool[] _isInRun;
    private readonly int[] _lastSeenBy;
    private readonly List<ArraySegment<int>> _runs = [];
    private readonly List<int> _partners = [];

    private Distance2Conflicts(InputGraph graph, int[] colors)
    {
        _colors = colors;
        _neighbors = Adjacency.OfNeighbors(graph.VertexCount, graph.Endpoints.Span);
        _byColor = new int[graph.Endpoints.Length];
        _isInRun = new bool[graph.VertexCount];
        _lastSeenBy = new int[graph.VertexCount];
        Array.Fill(_lastSeenBy, -1);
    }

    public static Conflicts Find(InputGraph graph, ReadOnlySpan<int> colors)
    {
        var finder = new Distance2Conflicts(graph, [.. colors]);
        var buffer = Array.Empty<long>();
        for (var center = 0; center < graph.VertexCount; center++)
        {
            WorkGuard.Check();
            finder.Keep(center, Conflicts.SortByColor(finder._neighbors[center], colors, ref buffer));
        }

        var conflicts = new Conflicts();
        var higherInClass = Verifier.ClassSizes(colors);
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            WorkGuard.Check();
            finder.AddConflicts(vertex, --higherInClass[colors[vertex]], conflicts);
        }

        return conflicts;
    }

    private void Keep(int center, ReadOnlySpan<long> sorted)
    {
        var members = _byColor.AsSpan(_neighbors.RangeOf(center));
        for (var index = 0; index < members.Length; index++)
        {
            members[index] = (int)sorted[index];
            if (index > 0 && _colors[members[index]] == _colors[members[index - 1]])
            {
                _isInRun[members[index - 1]] = true;
            }
        }
    }

    /// <param name="vertex">The lower vertex of the pairs.</param>
    /// <param name="mostPartners">
    /// The higher vertices of its color. Once all are found, no other run can add one.
    /// </param>
    /// <param name="conflicts">Takes the pairs.</param>
    private void AddConflicts(int vertex, int mostPartners, Conflicts conflicts)
    {
        _runs.Clear();
        _partners.Clear();
        var needsRuns = _isInRun[vertex] && CountHigherNeighborsInClass(vertex) < mostPartners;
        foreach (var center in needsRuns ? _neighbors[vertex] : [])
        {
            _runs.Add(RunAfter(vertex, center));
        }

        // The longest run is counted by its length, so that a hub does not cost the square of its degree.
        var longest = _runs.Count > 0 ? _runs.MaxBy(run => run.Count) : ArraySegment<int>.Empty;
        Collect(vertex, _neighbors[vertex], longest);
        foreach (var run in CollectionsMarshal.AsSpan(_runs))
        {
            if (run != longest && longest.Count + _partners.Count < mostPartners)
            {
                Collect(vertex, run, longest);
            }
        }

        conflicts.AddAll(vertex, CollectionsMarshal.AsSpan(_partners));
        conflicts.AddAll(vertex, longest);
    }

    private int CountHigherNeighborsInClass(int vertex) => RunAfter(vertex, center: vertex).Count;

    /// <summary>The center's neighbors that have the vertex's color and a higher number.</summary>
    private ArraySegment<int> RunAfter(int vertex, int center)
    {
        var range = _neighbors.RangeOf(center);
        var start = FirstAfter(range.Start.Value, range.End.Value, _colors[vertex], vertex);
        return new(_byColor, start, FirstAfter(start, range.End.Value, _colors[vertex], int.MaxValue) - start);
    }

    private int FirstAfter(int low, int high, int color, int vertex)
    {
        while (low < high)
        {
            var middle = low + ((high - low) / 2);
            var member = _byColor[middle];
            if (_colors[member] > color || (_colors[member] == color && member > vertex))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    /// <summary>Collects the higher candidates that share a vertex's color, but for those counted already.</summary>
    private void Collect(int vertex, ReadOnlySpan<int> candidates, ReadOnlySpan<int> counted)
    {
        foreach (var other in candidates)
        {
            if (other > vertex && _lastSeenBy[other] != vertex && _colors[other] == _colors[vertex])
            {
                _lastSeenBy[other] = vertex;
                if (counted.BinarySearch(other) < 0)
                {
                    _partners.Add(other);
                }
            }
        }
    }
}

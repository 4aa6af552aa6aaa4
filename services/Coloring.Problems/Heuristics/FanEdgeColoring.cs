namespace Coloring.Problems;

/// <summary>
/// Colors edges with at most the largest degree + 1 colors, by Misra and Gries's construction for Vizing's theorem.
/// Before it spends the last color on an edge it tries to swap two colors along a path, as in the proof of Kőnig's
/// theorem. In a bipartite graph that always works, so the result is optimal there.
/// </summary>
internal sealed class FanEdgeColoring
{
    private const int None = -1;

    private readonly ReadOnlyMemory<int> _endpoints;
    private readonly Adjacency _edgesAt;
    private readonly int[] _colors;

    // The color of each entry of _edgesAt, so that finding a color at a vertex is one vectorized scan.
    private readonly int[] _entryColors;
    private readonly int[] _takenAt;
    private readonly int _maxDegree;
    private readonly List<int> _path = [];
    private int _stamp;
    private bool _lastColorSpent;

    private FanEdgeColoring(InputGraph graph)
    {
        _endpoints = graph.Endpoints;
        _edgesAt = Adjacency.OfEdges(graph.VertexCount, graph.Endpoints.Span);
        _maxDegree = Enumerable.Range(0, graph.VertexCount).Select(vertex => _edgesAt[vertex].Length).Append(0).Max();
        _colors = new int[graph.EdgeCount];
        _entryColors = new int[2 * graph.EdgeCount];
        _takenAt = new int[_maxDegree + 3];
        Array.Fill(_colors, None);
        Array.Fill(_entryColors, None);
    }

    /// <summary>The color of each edge, in the graph's order.</summary>
    public static int[] Color(InputGraph graph)
    {
        var coloring = new FanEdgeColoring(graph);
        for (var edge = 0; edge < graph.EdgeCount; edge++)
        {
            WorkGuard.Check();
            coloring.Add(edge);
        }

        return coloring._colors;
    }

    private void Add(int edge)
    {
        var (center, other) = (_endpoints.Span[2 * edge], _endpoints.Span[(2 * edge) + 1]);
        var common = LowestFree(center, other);
        if (common < _maxDegree || (common == _maxDegree && _lastColorSpent))
        {
            Set(edge, common);
        }
        else if (_lastColorSpent || !TrySwapPath(edge, center, other))
        {
            _lastColorSpent = true;
            RotateFan(edge, center);
        }
    }

    /// <summary>Frees one end's missing color at the other end too, unless the path for that links the two.</summary>
    private bool TrySwapPath(int edge, int first, int second)
    {
        var (freeAtFirst, freeAtSecond) = (LowestFree(first, first), LowestFree(second, second));

        // Either end's path will do. Finding the shorter by doubling keeps a long one from being walked many times.
        for (var most = 16L; ; most *= 2)
        {
            if (TracePath(second, freeAtFirst, freeAtSecond, most) is { } end)
            {
                return end != first && SwapAndSet(freeAtFirst, freeAtSecond);
            }

            if (TracePath(first, freeAtSecond, freeAtFirst, most) is not null)
            {
                return SwapAndSet(freeAtSecond, freeAtFirst);
            }
        }

        bool SwapAndSet(int color, int otherColor)
        {
            SwapPath(color, otherColor);
            Set(edge, color);
            return true;
        }
    }

    /// <summary>
    /// In a fan, each edge at the center has a color that is free at the far end of the edge before it.
    /// </summary>
    private void RotateFan(int edge, int center)
    {
        List<int> fan = [edge];
        int wanted;
        while (true)
        {
            var tip = FarEnd(fan[^1], center);
            wanted = LowestFree(tip, tip);
            var next = EdgeWith(center, wanted);
            if (next == None || fan.Contains(next))
            {
                break;
            }

            fan.Add(next);
        }

        // After this swap the wanted color is free at the center, and the fan holds up to a tip where it is free too.
        var freeAtCenter = LowestFree(center, center);
        TracePath(center, wanted, freeAtCenter, long.MaxValue);
        SwapPath(wanted, freeAtCenter);
        var last = fan.FindIndex(spoke => EdgeWith(FarEnd(spoke, center), wanted) == None);
        for (var index = 0; index < last; index++)
        {
            Set(fan[index], _colors[fan[index + 1]]);
        }

        Set(fan[last], wanted);
    }

    /// <summary>Follows edges of two colors in turn from a vertex that lacks the second.</summary>
    /// <returns>The vertex where the path ends, or null if it is longer than <paramref name="most"/>.</returns>
    private int? TracePath(int vertex, int color, int otherColor, long most)
    {
        _path.Clear();
        for (int edge; (edge = EdgeWith(vertex, color)) != None; (color, otherColor) = (otherColor, color))
        {
            if (_path.Count == most)
            {
                return null;
            }

            _path.Add(edge);
            vertex = FarEnd(edge, vertex);
        }

        return vertex;
    }

    private void SwapPath(int color, int otherColor)
    {
        foreach (var edge in _path)
        {
            Set(edge, color + otherColor - _colors[edge]);
        }
    }

    private int LowestFree(int vertex, int other)
    {
        _stamp++;
        foreach (var end in (ReadOnlySpan<int>)[vertex, other])
        {
            foreach (var color in ColorsAt(end))
            {
                _takenAt[color + 1] = _stamp;
            }
        }

        return _takenAt.AsSpan(1).IndexOfAnyExcept(_stamp);
    }

    private int EdgeWith(int vertex, int color) =>
        ColorsAt(vertex).IndexOf(color) is >= 0 and var index ? _edgesAt[vertex][index] : None;

    private int FarEnd(int edge, int vertex) => _endpoints.Span[2 * edge] ^ _endpoints.Span[(2 * edge) + 1] ^ vertex;

    private Span<int> ColorsAt(int vertex) => _entryColors.AsSpan(_edgesAt.RangeOf(vertex));

    private void Set(int edge, int color)
    {
        _colors[edge] = color;
        foreach (var end in _endpoints.Span.Slice(2 * edge, 2))
        {
            ColorsAt(end)[_edgesAt[end].BinarySearch(edge)] = color;
        }
    }
}

using Coloring.Solver.Contract;
using Coloring.Solver.Greedy;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Reductions;

/// <summary>
/// Removes the vertices that can always be colored last, so that the core has a k-coloring exactly when the graph
/// does. A vertex with fewer than k neighbors has a color to spare. A dominated vertex, whose neighbors all belong
/// to another vertex too, can take that vertex's color. Each removal may allow more.
/// </summary>
internal sealed class Reduction
{
    private readonly AdjacencyGraph _graph;
    private readonly int _colorCount;
    private readonly int[] _degrees;
    private readonly bool[] _removed;
    private readonly List<int> _removalOrder = [];
    private int _peeled;
    private int _fewestColorsServed;
    private long _work;

    private Reduction(AdjacencyGraph graph, int colorCount)
    {
        _graph = Core = graph;
        _colorCount = colorCount;
        _degrees = new int[graph.VertexCount];
        _removed = new bool[graph.VertexCount];
    }

    public AdjacencyGraph Core { get; private set; }

    /// <summary>The graph's number for each vertex of the core.</summary>
    public int[] CoreVertices { get; private set; } = [];

    /// <summary>
    /// Reduces a graph for a number of colors, or leaves it whole if fewer than <paramref name="fewestRemovals"/>
    /// vertices would go. Null if the search stops first.
    /// </summary>
    public static Reduction? Of(
        AdjacencyGraph graph, int colorCount, ReductionRules rules, StopRules stop, int fewestRemovals = 0)
    {
        var reduction = new Reduction(graph, colorCount);
        if (rules != ReductionRules.None)
        {
            reduction.PeelAll(stop);
        }

        if (rules == ReductionRules.All)
        {
            reduction.RemoveDominated(stop);
        }

        if (stop.ShouldStop())
        {
            return null;
        }

        if (reduction._removalOrder.Count < fewestRemovals)
        {
            reduction = new Reduction(graph, colorCount);
        }

        reduction.BuildCore();
        return reduction;
    }

    /// <summary>Whether every removal also holds with this many colors.</summary>
    public bool Serves(int colorCount) => colorCount >= _fewestColorsServed;

    /// <summary>Extends a coloring of the core to the graph, adding no conflict.</summary>
    public int[] Lift(ReadOnlySpan<int> coreColors)
    {
        var colors = Colorings.Blank(_graph.VertexCount);
        Colorings.Scatter(coreColors, CoreVertices, colors);

        // In reverse order, a vertex sees just the neighbors that it had when it was removed. A dominated one finds
        // its dominator's color free, if no lower one is.
        var firstFit = new FirstFit(_graph);
        for (var index = _removalOrder.Count - 1; index >= 0; index--)
        {
            colors[_removalOrder[index]] = firstFit.LowestFree(_removalOrder[index], colors);
        }

        return colors;
    }

    private void PeelAll(StopRules stop)
    {
        for (var vertex = 0; vertex < _degrees.Length; vertex++)
        {
            _degrees[vertex] = _graph.Degree(vertex);
            PeelIfLow(vertex);
        }

        PeelCascade(stop);
    }

    private void PeelIfLow(int vertex)
    {
        if (_degrees[vertex] < _colorCount)
        {
            _fewestColorsServed = Math.Max(_fewestColorsServed, _degrees[vertex] + 1);
            Remove(vertex);
        }
    }

    private void Remove(int vertex)
    {
        _removed[vertex] = true;
        _removalOrder.Add(vertex);
    }

    /// <summary>Takes the removed vertices out of their neighbors' degrees, peeling those in turn.</summary>
    private void PeelCascade(StopRules stop)
    {
        while (_peeled < _removalOrder.Count && !stop.ShouldStopAt(_peeled + 1))
        {
            foreach (var neighbor in _graph.Neighbors(_removalOrder[_peeled++]))
            {
                if (!_removed[neighbor])
                {
                    _degrees[neighbor]--;
                    PeelIfLow(neighbor);
                }
            }
        }
    }

    private void RemoveDominated(StopRules stop)
    {
        // Bounded, so that the time stays linear in the edges. A large graph where it finds nothing gives up early.
        const long FirstPatience = 4_000_000;
        const long MostWork = 32_000_000;
        const long WorkPerFind = 200_000;
        var maxWork = FirstPatience + Math.Min(16L * _graph.EdgeCount, MostWork);
        var patience = FirstPatience;
        var rivals = new int[_graph.MaxDegree];
        for (var before = -1; before < _removalOrder.Count;)
        {
            before = _removalOrder.Count;
            for (var vertex = 0; vertex < _degrees.Length; vertex++)
            {
                if (_work > Math.Min(patience, maxWork) || stop.ShouldStopAt(vertex + 1))
                {
                    return;
                }

                if (!_removed[vertex] && IsDominated(vertex, rivals))
                {
                    patience += WorkPerFind;
                    Remove(vertex);
                    PeelCascade(stop);
                }
            }
        }
    }

    /// <summary>Narrows the other neighbors of one neighbor down to those adjacent to all the rest.</summary>
    private bool IsDominated(int vertex, int[] rivals)
    {
        var neighbors = _graph.Neighbors(vertex);
        var narrowest = -1;
        foreach (var neighbor in neighbors)
        {
            if (!_removed[neighbor] && (narrowest < 0 || _degrees[neighbor] < _degrees[narrowest]))
            {
                narrowest = neighbor;
            }
        }

        if (narrowest < 0)
        {
            // A stop has cut the peeling short, and left this vertex without neighbors.
            return false;
        }

        var count = 0;
        foreach (var rival in _graph.Neighbors(narrowest))
        {
            if (rival != vertex && !_removed[rival] && _degrees[rival] >= _degrees[vertex])
            {
                rivals[count++] = rival;
            }
        }

        _work += neighbors.Length + _graph.Degree(narrowest);
        for (var index = 0; index < neighbors.Length && count > 0; index++)
        {
            if (!_removed[neighbors[index]])
            {
                count = KeepAdjacent(rivals.AsSpan(0, count), neighbors[index]);
            }
        }

        return count > 0;
    }

    private int KeepAdjacent(Span<int> rivals, int vertex)
    {
        var row = AdjacencyMatrix.Suits(_graph) ? _graph.Matrix.Row(vertex) : [];
        var kept = 0;
        foreach (var rival in rivals)
        {
            rivals[kept] = rival;
            kept += (row.IsEmpty ? _graph.HasEdge(vertex, rival) : Bits.Contains(row, rival)) ? 1 : 0;
        }

        _work += rivals.Length * (row.IsEmpty ? 8 : 1);
        return kept;
    }

    private void BuildCore()
    {
        CoreVertices = new int[_removed.Length - _removalOrder.Count];
        for (int vertex = 0, kept = 0; vertex < _removed.Length; vertex++)
        {
            if (!_removed[vertex])
            {
                CoreVertices[kept++] = vertex;
            }
        }

        Core = _graph.Induce(CoreVertices);
    }
}

/// <summary>Which vertices a <see cref="Reduction"/> removes.</summary>
internal enum ReductionRules
{
    None,

    /// <summary>
    /// Keeps the fewest conflicts too. Domination does not: a copy repeats its dominator's conflicts.
    /// </summary>
    LowDegree,

    All,
}

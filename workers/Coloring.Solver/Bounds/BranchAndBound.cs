using System.Runtime.CompilerServices;
using Coloring.Solver.Contract;
using Coloring.Solver.Greedy;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Bounds;

/// <summary>
/// Decides whether a stage's colors are enough, by backtracking in DSATUR order from a clique. Unused colors are
/// interchangeable, so a vertex tries only the first of them. The stack is explicit, so the search can pause.
/// </summary>
internal sealed class BranchAndBound : IStrategy
{
    public const string Name = "exact";

    // Added to a colored vertex's key, which puts it behind every uncolored one.
    private const int ColoredPenalty = 1 << 30;

    private readonly Stage _stage;
    private readonly AdjacencyGraph _graph;
    private readonly int _colorCount;
    private readonly int[] _clique;
    private readonly int[] _colors;
    private readonly int[] _neighborsWithColor;
    private readonly int[] _keys;
    private readonly int _saturationStep;
    private readonly int[] _vertexAt;
    private readonly int[] _colorsUsedAt;
    private int _depth;

    public BranchAndBound(Stage stage)
    {
        _stage = stage;
        _graph = stage.Graph;
        _colorCount = stage.ColorCount;
        var vertexCount = _graph.VertexCount;
        _clique = Degeneracy.Of(_graph, stage.Kernels, stage.Stop)?.GreedyClique(_graph) ?? [];
        _colors = Colorings.Blank(vertexCount);
        _neighborsWithColor = new int[vertexCount * _colorCount];
        _vertexAt = new int[vertexCount];
        _colorsUsedAt = new int[vertexCount + 1];
        _keys = new int[vertexCount];

        // A key orders by saturation, then by uncolored neighbors. Any order is correct, so a hub may outrank both.
        _saturationStep = Math.Min(_graph.MaxDegree + 1, ColoredPenalty / 4 / (_colorCount + 1));
        for (var vertex = 0; vertex < vertexCount; vertex++)
        {
            _keys[vertex] = -_graph.Degree(vertex);
        }

        _vertexAt[0] = NextVertex();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SliceResult RunSlice(long work)
    {
        var spent = 0L;
        var nodes = 0L;
        for (var maxNodes = _stage.Stop.IterationsLeft; spent < work && nodes < maxNodes && !IsDecided; nodes++)
        {
            spent += 25 + (_keys.Length / 12) + (3 * _graph.Degree(_vertexAt[_depth]));
            Step();
        }

        _stage.Stop.CountIterations(nodes);
        if (_depth < 0)
        {
            _stage.Refute();
        }
        else if (_depth == _colors.Length)
        {
            _stage.Report(_colors, 0, Name);
        }

        return new SliceResult(spent + 1) { Exhausted = IsDecided };
    }

    private bool IsDecided => _depth < 0 || _depth == _colors.Length;

    /// <summary>
    /// Gives the vertex at this depth its next color and goes down, or goes up when it has none left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step()
    {
        var vertex = _vertexAt[_depth];
        var color = _colors[vertex];
        if (color != Colorings.Uncolored)
        {
            Update(vertex, color, direction: -1);
        }

        var limit = Math.Min(_colorsUsedAt[_depth] + 1, _colorCount);
        do
        {
            color++;
        }
        while (color < limit && _neighborsWithColor[(vertex * _colorCount) + color] > 0);

        if (color >= limit)
        {
            _colors[vertex] = Colorings.Uncolored;
            _depth--;
            return;
        }

        _colors[vertex] = color;
        Update(vertex, color, direction: 1);
        _colorsUsedAt[_depth + 1] = Math.Max(_colorsUsedAt[_depth], color + 1);
        if (++_depth < _colors.Length)
        {
            _vertexAt[_depth] = NextVertex();
        }
    }

    private int NextVertex() => _depth < _clique.Length ? _clique[_depth] : _keys.IndexOf(_stage.Kernels.Min(_keys));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Update(int vertex, int color, int direction)
    {
        var keys = _keys;
        var countAtChange = direction > 0 ? 1 : 0;
        keys[vertex] += direction * ColoredPenalty;
        foreach (var neighbor in _graph.Neighbors(vertex))
        {
            var count = _neighborsWithColor[(neighbor * _colorCount) + color] += direction;
            keys[neighbor] += direction * (1 - ((count == countAtChange ? 1 : 0) * _saturationStep));
        }
    }
}

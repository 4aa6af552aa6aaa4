using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// First fit under every rule, with as many colors as it takes and with no table. Placing the vertices again in the
/// order of their colors never takes more colors, and often fewer (Culberson's iterated greedy). That works for any
/// span and any number of classes.
/// </summary>
internal sealed class GreedyPlacement(CostContext context) : IStrategy
{
    public const string Name = "greedy";

    // First fit looks for room only among so many of the latest classes.
    private const int OpenClasses = 512;

    // With sizes, one round in so many takes an order that owes nothing to an earlier coloring.
    private const int RoundsPerStart = 4;

    private readonly CostProblem _problem = context.Problem;
    private readonly RandomSource _random = context.NewRandom();
    private readonly List<(long First, long Last)> _blocked = [];
    private readonly Dictionary<int, (long Load, int Count)> _classes = [];
    private int[] _latest = [];
    private int _floor;
    private long _work;
    private long _rounds;

    /// <summary>A coloring that keeps what it can of this empty, partial or full one. Null after a stop.</summary>
    public int[]? Complete(int[] start, StopRules stop)
    {
        var order = Colorings.Identity(_problem.VertexCount);
        if (_problem.Lists.Length > 0 || start.Length == 0)
        {
            Array.Sort(Array.ConvertAll(order, _problem.PlacingRank), order);
        }

        return Place(order, start, stop);
    }

    public SliceResult RunSlice(long work)
    {
        _work = 0;
        do
        {
            var source = _latest.Length == 0 || _random.Next(50) == 0 ? context.Best.Current.Colors : _latest;
            var startsAfresh = _rounds++ % RoundsPerStart == 0 && _problem.Model.Sizes is not null;
            if (Place(startsAfresh ? OrderByBulk() : OrderByColor(source), [], context.Stop) is not { } colors)
            {
                break;
            }

            _latest = colors;
            context.Best.Submit((int[])colors.Clone(), Name);
            _work += 2 * _problem.PassWork;
        }
        while (_work < work);
        return new SliceResult(_work + 1);
    }

    /// <summary>
    /// Either the sizes or the edges may be what makes a packing hard, so the vertices go by a random blend of size
    /// and degree, the largest first. The first blend is nearly all degree, since the opening has gone by size.
    /// </summary>
    private int[] OrderByBulk()
    {
        var sizeShare = _rounds == 1 ? 0.001 : Math.Pow(_random.NextDouble(), 3);
        var perSize = sizeShare / _problem.MeanSize;
        var perNeighbor = (1 - sizeShare) * _problem.VertexCount / (1 + (2.0 * _problem.Graph.EdgeCount));
        double Key(int vertex) => _problem.ListOf(vertex)?.Length == 1
            ? double.MinValue
            : -((perSize * _problem.Size(vertex)) + (perNeighbor * _problem.Graph.Degree(vertex)));

        var order = Colorings.Identity(_problem.VertexCount);
        Array.Sort(Array.ConvertAll(order, Key), order);
        return order;
    }

    private int[] OrderByColor(int[] colors)
    {
        var salt = _random.NextBits();
        var direction = _random.Next(3) == 0 ? 1 : -1;
        var blur = _problem.MaxSeparation * _random.NextDouble() * _random.NextDouble();
        var shufflesClasses = !_problem.HasSeparations && direction == 1;
        var order = Colorings.Identity(_problem.VertexCount);
        var keys = new double[order.Length];
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            var rank = shufflesClasses ? (int)(RandomSource.Mix(salt + (ulong)colors[vertex]) >> 40) : colors[vertex];
            var isPinned = _problem.ListOf(vertex)?.Length == 1;
            keys[vertex] = isPinned ? double.MinValue : (direction * (double)rank) + (blur * _random.NextDouble());
        }

        Array.Sort(keys, order);
        return order;
    }

    private int[]? Place(int[] order, int[] wished, StopRules stop)
    {
        var colors = Colorings.Blank(order.Length);
        _classes.Clear();
        _floor = 0;
        var steps = 0;

        // Vertices with lists cannot get out of the way, so they all go before any free vertex has its wish.
        foreach (var vertex in wished.Length == 0 ? [] : order)
        {
            if (IsClear(vertex, wished[vertex], colors))
            {
                Give(vertex, wished[vertex], colors);
            }
            else if (_problem.ListOf(vertex) is { } list)
            {
                Give(vertex, BestOnList(vertex, list, colors), colors);
            }

            if (stop.ShouldStopAt(++steps))
            {
                return null;
            }
        }

        foreach (var vertex in order)
        {
            if (colors[vertex] == Colorings.Uncolored)
            {
                var list = _problem.ListOf(vertex);
                Give(vertex, list is null ? LowestClear(vertex, colors) : BestOnList(vertex, list, colors), colors);
            }

            if (stop.ShouldStopAt(++steps))
            {
                return null;
            }
        }

        return colors;
    }

    private void Give(int vertex, int color, int[] colors)
    {
        colors[vertex] = color;
        _work += 150 + (15L * _problem.Graph.Degree(vertex));
        if (!_problem.HasClassRules)
        {
            return;
        }

        var (load, count) = _classes.GetValueOrDefault(color);
        _classes[color] = (load + _problem.Size(vertex), count + 1);
    }

    private bool IsClear(int vertex, int color, int[] colors) =>
        color >= 0 && _problem.Allows(vertex, color) && HasRoom(vertex, color) && Conflicts(vertex, color, colors) == 0;

    // Classes of one or two vertices are always equal enough.
    private bool HasRoom(int vertex, int color)
    {
        if (!_problem.HasClassRules || !_classes.TryGetValue(color, out var held))
        {
            return true;
        }

        _work += 10;
        var isPaired = _problem.Model.Equitable && held.Count >= 2;
        return !isPaired && !(held.Load + _problem.Size(vertex) > _problem.Model.Capacity);
    }

    private long Conflicts(int vertex, int color, int[] colors)
    {
        var conflicts = 0L;
        var arc = _problem.Graph.FirstArc(vertex);
        foreach (var neighbor in _problem.Graph.Neighbors(vertex))
        {
            conflicts += colors[neighbor] < 0 ? 0 : _problem.ConflictAt(arc, Math.Abs(color - colors[neighbor]));
            arc++;
        }

        _work += 2L * _problem.Graph.Degree(vertex);
        return conflicts;
    }

    private int BestOnList(int vertex, int[] list, int[] colors) =>
        list.MinBy(color => Conflicts(vertex, color, colors) + (HasRoom(vertex, color) ? 0 : CostTable.Forbidden));

    private int LowestClear(int vertex, int[] colors)
    {
        _blocked.Clear();
        var arc = _problem.Graph.FirstArc(vertex);
        foreach (var neighbor in _problem.Graph.Neighbors(vertex))
        {
            var reach = _problem.HasSeparations ? _problem.ConflictAt(arc++, 0) - 1 : 0;
            if (colors[neighbor] >= 0)
            {
                _blocked.Add((colors[neighbor] - reach, colors[neighbor] + reach));
            }
        }

        _blocked.Sort();
        long color = _floor;
        var next = 0;
        while (color < int.MaxValue)
        {
            if (next < _blocked.Count && _blocked[next].First <= color)
            {
                color = Math.Max(color, _blocked[next++].Last + 1);
            }
            else if (HasRoom(vertex, (int)color))
            {
                break;
            }
            else if (++color - _floor > OpenClasses && !_problem.HasSeparations)
            {
                _floor++;
            }
        }

        return (int)Math.Min(color, int.MaxValue - 1);
    }
}

using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Annealing;

/// <summary>Random moves, swaps and Kempe chains on an <see cref="EnergyTable"/>, at a temperature.</summary>
internal sealed class ThermalWalk(CostProblem problem, EnergyTable table, RandomSource random)
{
    // Drawing an allowance costs more than using it, so they are read from a shuffled table, a stretch at a time.
    private const int AllowanceCount = 4096;
    private const int Stretch = 256;

    // A vertex that moves more often than this is visited less, down to every 32nd sweep. Such vertices are light
    // or loose and decide nothing, and their moves would take most of the time.
    private const double MovesPerSweep = 0.05;
    private const int RestLevels = 6;

    private static readonly float[] Exponentials = ShuffledExponentials();

    private readonly int[] _allowances = new int[AllowanceCount];
    private readonly int[] _order = Colorings.Identity(problem.VertexCount);
    private readonly int[] _orderEnds = new int[RestLevels];
    private readonly byte[] _restLevels = new byte[problem.VertexCount];
    private readonly int[] _moveCounts = new int[problem.VertexCount];
    private readonly bool _hasClassRules = problem.HasClassRules;
    private KempeChains? _chains;
    private int _sweeps;

    /// <summary>The energy of a unit of overload.</summary>
    public double OverloadPrice { get; set; }

    /// <summary>The energy of a vertex too many or too few in a class.</summary>
    public double ImbalancePrice { get; set; }

    /// <summary>Also decides from the sweeps since the last call how often to visit each vertex.</summary>
    public void SetTemperature(double temperature, bool isFirst)
    {
        var scale = (float)Math.Min(temperature, EnergyUnits.VertexLimit / 10);
        for (var index = 0; index < AllowanceCount; index++)
        {
            _allowances[index] = (int)(scale * Exponentials[index]);
        }

        Array.Clear(_orderEnds);
        var highest = isFirst ? 0 : Math.Min(RestLevels - 1, BitOperations.Log2((uint)_sweeps / 8));
        for (var vertex = 0; vertex < _order.Length; vertex++)
        {
            var rate = ((long)_moveCounts[vertex] << _restLevels[vertex]) / (MovesPerSweep * (_sweeps + 1));
            _restLevels[vertex] = (byte)Math.Min(highest, BitOperations.Log2((uint)(2 * rate)));
            _orderEnds[_restLevels[vertex]]++;
        }

        for (int level = 0, start = 0; level < RestLevels; level++)
        {
            start += _orderEnds[level];
            _orderEnds[level] = start - _orderEnds[level];
        }

        for (var vertex = 0; vertex < _order.Length; vertex++)
        {
            _order[_orderEnds[_restLevels[vertex]]++] = vertex;
        }

        Array.Clear(_moveCounts);
        _sweeps = 0;
        table.Work += AllowanceCount + (8L * _order.Length);
    }

    /// <summary>Offers a move to each vertex whose turn it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(StopRules stop)
    {
        var count = _orderEnds[Math.Min(RestLevels - 1, BitOperations.TrailingZeroCount(++_sweeps))];
        for (var first = 0; first < count && !stop.ShouldStopAt((first / Stretch) + 1); first += Stretch)
        {
            var vertices = _order.AsSpan(first, Math.Min(Stretch, count - first));
            var allowances = _allowances.AsSpan(random.Next(AllowanceCount - Stretch));
            while (table.FindMove(vertices, allowances, random, out var to) is var index && index < vertices.Length)
            {
                var vertex = vertices[index];
                if (!_hasClassRules || ClassesAccept(vertex, to))
                {
                    table.Move(vertex, to);
                    _moveCounts[vertex]++;
                }

                vertices = vertices[(index + 1)..];
                allowances = allowances[(index + 1)..];
            }
        }

        table.Work += 20 + (count * (16L + table.Frame.Count) / 12);
    }

    /// <summary>
    /// Offers two random vertices each other's color, which full classes allow when they allow no move.
    /// </summary>
    public void TrySwap()
    {
        var vertex = random.Next(problem.VertexCount);
        var other = random.Next(problem.VertexCount);
        var from = table.Columns[vertex];
        var to = table.Columns[other];
        table.Work += 30;
        if (from == to)
        {
            return;
        }

        var change = table.SwapChange(vertex, other);
        var classChange = ClassChange(from, to, problem.Size(vertex) - problem.Size(other), 0);
        if (change < EnergyTable.Forbidden / 2 && change + classChange <= Allowance())
        {
            var predicted = table.Energy + change;
            table.Move(vertex, to);
            table.Move(other, from);
            Debug.Assert(table.Energy == predicted, "A swap's change was mispredicted.");
        }
    }

    /// <summary>Offers each Kempe chain of two random classes to trade their colors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TryChains(bool withSingles)
    {
        var first = random.Next(table.Frame.Count);
        var second = random.Next(table.Frame.Count - 1);
        second += second >= first ? 1 : 0;
        _chains ??= new KempeChains(problem, table);
        foreach (var root in _chains.Split(first, second, withSingles))
        {
            var change = _chains.ChangeOf(root);
            if (change <= Allowance())
            {
                TradeColors(_chains.MembersOf(root), first, second, change);
            }
        }
    }

    private static float[] ShuffledExponentials()
    {
        var ranks = Colorings.Identity(AllowanceCount);
        new RandomSource(0).Shuffle(ranks);
        return Array.ConvertAll(ranks, rank => (float)-Math.Log((rank + 0.5) / AllowanceCount));
    }

    private void TradeColors(ReadOnlySpan<int> chain, int first, int second, long change)
    {
        var load = 0L;
        var count = 0;
        foreach (var vertex in chain)
        {
            var direction = table.Columns[vertex] == first ? 1 : -1;
            load += direction * (long)problem.Size(vertex);
            count += direction;
            if (table.At(vertex, first + second - table.Columns[vertex]) >= EnergyTable.Forbidden / 2)
            {
                return;
            }
        }

        if (_hasClassRules && ClassChange(first, second, load, count) > Allowance())
        {
            return;
        }

        var predicted = table.Energy + change;
        foreach (var vertex in chain)
        {
            table.Move(vertex, first + second - table.Columns[vertex]);
        }

        Debug.Assert(table.Energy == predicted, "A chain's change was mispredicted.");
    }

    private bool ClassesAccept(int vertex, int to)
    {
        table.Work += 20;
        return ClassChange(table.Columns[vertex], to, problem.Size(vertex), 1) <= Allowance();
    }

    private double ClassChange(int from, int to, long load, int count) =>
        (OverloadPrice * table.Classes.OverloadChange(from, to, load))
        + (ImbalancePrice * table.Classes.ImbalanceChange(from, to, count));

    private int Allowance() => _allowances[random.Next(AllowanceCount)];
}

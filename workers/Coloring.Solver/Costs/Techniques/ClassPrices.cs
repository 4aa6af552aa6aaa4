namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// What a <see cref="TabuWalk"/> pays for breaking each class's rules, in the units of the table's rows. A class has
/// one price for holding too much and one for holding too few. Each rises while the walk is stuck with it broken.
/// </summary>
internal sealed class ClassPrices(CostTable table)
{
    private const int NoSize = -1;

    // Beside the problem's own weights, prices move in steps of this share of an average conflict. From 0.02 to 0.1
    // did alike.
    private const double FineStep = 0.05;

    // An overload of one average size counts as this many vertices too many. It is low since swaps mend an overload
    // far more easily than a conflict; 1/4 was several times slower on tight packings.
    private const double OverloadShare = 1.0 / 16;

    // The local minima for which a walk may break the classes' rules more than the kept coloring does.
    private const int MaxMinimaAway = 1000;

    private readonly ClassLoads _classes = table.Classes;
    private readonly double _perLoad = OverloadShare / table.Problem.MeanSize;
    private double[] _crowding = [];
    private double[] _shortage = [];
    private double[] _entering = [];
    private int _enteringSize = NoSize;
    private double _step;
    private int _minimaAway;

    /// <summary>Starts afresh in the table's frame.</summary>
    public void Reset()
    {
        var count = table.Frame.Count;
        if (_entering.Length != count)
        {
            _crowding = new double[count];
            _shortage = new double[count];
            _entering = new double[count];
        }

        var weight = table.Problem.MeanWeight;
        _step = table.IsEmphasized ? 1 : FineStep * weight;
        Array.Fill(_crowding, table.IsEmphasized ? 1 : weight / 2);
        _crowding.CopyTo(_shortage, 0);
        _enteringSize = NoSize;
        _minimaAway = 0;
    }

    /// <summary>The price of a class's gaining this load and this many vertices. Both may be negative.</summary>
    public double Of(int column, long load, int count)
    {
        var members = _classes.Members(column).Length;
        var most = _classes.MostMembers;
        var fewest = _classes.FewestMembers;
        var surplus = Math.Max(most, members + count) - Math.Max(most, members);
        var shortage = Math.Min(fewest, members) - Math.Min(fewest, members + count);
        var overload = _perLoad * _classes.OverloadChange(column, load);
        return (_crowding[column] * (overload + surplus)) + (_shortage[column] * shortage);
    }

    /// <summary>The price of two classes' trading vertices, by which the second gains this load.</summary>
    public double OfSwap(int from, int to, long load) => _perLoad
        * ((_crowding[from] * _classes.OverloadChange(from, -load))
            + (_crowding[to] * _classes.OverloadChange(to, load)));

    /// <summary>For each column, the price of one more vertex of this size.</summary>
    public ReadOnlySpan<double> Entering(int size)
    {
        if (size != _enteringSize && table.Problem.HasClassRules)
        {
            _enteringSize = size;
            for (var column = 0; column < _entering.Length; column++)
            {
                _entering[column] = Of(column, size, 1);
            }

            table.Work += 3L * _entering.Length;
        }

        return _entering;
    }

    /// <summary>Must hear of each class whose members have changed.</summary>
    public void Refresh(int column)
    {
        if (_enteringSize != NoSize)
        {
            _entering[column] = Of(column, _enteringSize, 1);
        }
    }

    public void RefreshAll() => _enteringSize = NoSize;

    /// <summary>Raises the prices of the broken rules.</summary>
    public void Raise()
    {
        if (!table.IsEmphasized)
        {
            Relax();
        }

        Raise(_crowding, _classes.Crowded.Members);
        Raise(_shortage, _classes.Short.Members);
    }

    /// <summary>Halves what each price has risen.</summary>
    public void Fade() => Lower(factor: 0.5, amount: 0);

    // Under fixed edge weights, prices must also fall, or the classes would freeze. But a walk that has long broken the
    // classes' rules more than the kept coloring does can find nothing better, so then they only rise.
    private void Relax()
    {
        var kept = table.KeptScore;
        var isAway = _classes.Overload > kept.Overload
            || Math.Max(_classes.Surplus, _classes.Shortage) > kept.Unevenness;
        _minimaAway = isAway ? _minimaAway + 1 : 0;
        if (_minimaAway < MaxMinimaAway)
        {
            Lower(factor: 1, _step);
        }
    }

    private void Raise(double[] prices, ReadOnlySpan<int> columns)
    {
        foreach (var column in columns)
        {
            // Two steps, where one has just been taken off every price.
            prices[column] += table.IsEmphasized ? _step : 2 * _step;
            Refresh(column);
        }

        table.Work += 5L * columns.Length;
    }

    private void Lower(double factor, double amount)
    {
        for (var column = 0; column < _crowding.Length; column++)
        {
            _crowding[column] = double.MaxNative(_step, (factor * _crowding[column]) - amount);
            _shortage[column] = double.MaxNative(_step, (factor * _shortage[column]) - amount);
        }

        _enteringSize = NoSize;
        table.Work += _crowding.Length;
    }
}

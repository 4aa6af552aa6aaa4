using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Annealing;

/// <summary>
/// One cooling after another, each in levels of one temperature. Rules are soft while it is hot, since a walk that
/// may break them gets around far faster, and harden as it cools. An edge that stays in conflict gets dearer by itself.
/// </summary>
internal sealed class AnnealingRun
{
    // The numbers were tuned on exam timetables. A conflict's price has three parts. One follows its weight: so many
    // times the top penalty of the spread, or the energy of so many moved vertices.
    private const int ConflictPenalties = 3;
    private const int ConflictMoves = 4;

    // One is the same for all edges: a share of the temperature, and up to so many light edges once the rules are hard.
    private const double SoftPrice = 0.5;
    private const double HardPrice = 4;
    private const double HardAtColdness = 0.85;

    // One is a surcharge on the edges that are found in conflict. Until the rules are hard, each level takes some off.
    private const double SurchargeGrowth = 1.1;
    private const double SurchargeKept = 0.8;
    private const int SurchargesPerRun = 400;
    private const int MostPassesPerSurcharge = 20;
    private const int SurchargeHasteWhenHard = 8;

    private const double ClassPriceStep = 1.05;
    private const int VerticesPerSwap = 16;
    private const long ChainWorkWithoutSweep = 1000;

    private readonly CostProblem _problem;
    private readonly EnergyUnits _units;
    private readonly StopRules _stop;
    private readonly EnergyTable _table;
    private readonly ThermalWalk _walk;
    private readonly int[] _kept;
    private CostScore _aim;
    private double _temperature;
    private double _hardness;
    private double _leastStep;
    private int _flatPrice;
    private int _pricePerWeight;
    private long _nextSurcharge;
    private double _surchargePause;
    private long _chainCredit;

    public AnnealingRun(CostContext context, EnergyUnits units)
    {
        _problem = context.Problem;
        _units = units;
        _stop = context.Stop;
        _table = new EnergyTable(_problem, units, context.Options.VectorWidth);
        _walk = new ThermalWalk(_problem, _table, context.NewRandom());
        _kept = new int[_problem.VertexCount];
    }

    public EnergyTable Table => _table;

    /// <summary>The score of the run's best coloring. It is only close where weights were rounded.</summary>
    public CostScore KeptScore { get; private set; }

    /// <summary>Kempe chains alone keep the conflicts as they are, where they cannot all be removed.</summary>
    private bool KeepsConflicts => _table.Objective != Objective.Conflicts && _aim.Conflicts > 0 && _table.HasLinks;

    private bool PricesConflicts => _table.Objective != Objective.Conflicts && !KeepsConflicts;

    /// <summary>The energy of a moved vertex.</summary>
    public static int MoveEnergyFor(Objective objective) => objective == Objective.Moves ? 16 : 1;

    public int[] KeptColors() => Array.ConvertAll(_kept, column => _table.Frame.Colors[column]);

    /// <summary>Begins a run. It holds the terms before its objective to those of <paramref name="aim"/>.</summary>
    public void Start(Frame frame, ReadOnlySpan<int> columns, Objective objective, CostScore aim, double length)
    {
        _surchargePause = Math.Min(length / SurchargesPerRun, MostPassesPerSurcharge * _problem.PassWork);
        _table.Reset(frame, objective, MoveEnergyFor(objective));
        _aim = aim;
        _temperature = 0;
        _pricePerWeight = objective switch
        {
            Objective.Spread => ConflictPenalties * _units.TopPenalty,
            Objective.Conflicts => _problem.StaysNear ? ConflictMoves : 1,
            _ => 0,
        };
        _leastStep = objective == Objective.Moves ? _table.MoveEnergy : _units.TopPenalty * _units.LightWeight;
        columns.CopyTo(_kept);
        KeptScore = CostScore.Worst;
    }

    /// <summary>Goes on to the next level. Returns false if the search stopped first.</summary>
    /// <param name="temperature">The level's temperature.</param>
    /// <param name="coldness">From 0 where the coloring melts to 1 where it is frozen.</param>
    public bool Cool(double temperature, double coldness)
    {
        var isFirst = _temperature == 0;
        _temperature = temperature;
        _hardness = Math.Clamp(coldness / HardAtColdness, 0, 1);
        _walk.SetTemperature(temperature, isFirst);
        if (isFirst)
        {
            _walk.OverloadPrice = temperature / _problem.MeanSize;
            _walk.ImbalancePrice = temperature;
        }
        else if (!PricesConflicts)
        {
            return true;
        }

        var earlierFlatPrice = _flatPrice;
        var flatPrice = (SoftPrice * temperature) + ((1 + (HardPrice * _hardness)) * _leastStep);
        _flatPrice = PricesConflicts ? (int)Math.Min(flatPrice, _units.MaxPrice / 2) : 0;
        var prices = _table.Prices;
        var kept = isFirst ? 0 : (float)double.Lerp(SurchargeKept, 1, Math.Pow(_hardness, 4));
        for (var arc = 0; arc < prices.Length; arc++)
        {
            var surcharge = prices[arc] - WeightPrice(arc) - earlierFlatPrice;
            prices[arc] = WeightPrice(arc) + _flatPrice + (int)(kept * surcharge);
        }

        _table.Work += prices.Length;
        return _table.Load(isFirst ? _kept : _table.Columns, _stop);
    }

    /// <summary>A sweep of moves, swaps where classes have rules, and as much work on chains.</summary>
    public void Round()
    {
        if (KeepsConflicts)
        {
            _chainCredit += ChainWorkWithoutSweep;
        }
        else
        {
            var started = _table.Work;
            _walk.Sweep(_stop);
            _chainCredit += _table.Work - started;
            var swaps = _problem.HasClassRules ? 1 + (_kept.Length / VerticesPerSwap) : 0;
            for (var step = 1; step <= swaps && !_stop.ShouldStopAt(step); step++)
            {
                _walk.TrySwap();
            }
        }

        for (var step = 1; _table.HasLinks && _chainCredit > 0 && !_stop.ShouldStopAt(step); step++)
        {
            var before = _table.Work;
            _walk.TryChains(withSingles: KeepsConflicts);
            _chainCredit -= _table.Work - before;
        }

        _chainCredit = Math.Min(_chainCredit, 0);
        if (_problem.HasClassRules)
        {
            AdaptClassPrices();
        }

        if (PricesConflicts && _table.ConflictEnergy > 0 && _table.Work >= _nextSurcharge)
        {
            _nextSurcharge = _table.Work + (long)(_surchargePause / (_hardness < 1 ? 1 : SurchargeHasteWhenHard));
            SurchargeConflicts();
        }

        KeepIfBetter();
    }

    private int WeightPrice(int arc) => _pricePerWeight * _units.Weights[arc];

    private void KeepIfBetter()
    {
        var classes = _table.Classes;
        var conflicts = _table.ConflictEnergy / (_pricePerWeight * _units.WeightScale);
        var spread = _table.Energy - _table.ConflictEnergy - ((long)_table.MoveEnergy * _table.Moves);
        var score = new CostScore(
            classes.Overload,
            _problem.Model.Equitable ? classes.Unevenness : 0,
            PricesConflicts || KeepsConflicts ? PricedConflicts() : (long)conflicts,
            _table.Moves,
            0,
            (long)(spread / (_units.WeightScale * _units.PenaltyScale)));
        if (score < KeptScore)
        {
            KeptScore = score;
            _table.Columns.CopyTo(_kept);
            _table.Work += _kept.Length / 8;
        }
    }

    // Prices hide the conflicts' weight, but it only matters whether there are any.
    private long PricedConflicts() =>
        KeepsConflicts ? _aim.Conflicts : Math.Sign(_table.ConflictEnergy) * long.MaxValue;

    private void AdaptClassPrices()
    {
        // While it is hot, about every fourth class may be a vertex over.
        var classes = _table.Classes;
        var slack = (1 - _hardness) * _table.Frame.Count / 4;
        var isOverloaded = classes.Overload > _aim.Overload + (slack * _problem.MeanSize);
        var isUneven = _problem.Model.Equitable && classes.Unevenness > _aim.Unevenness + slack;
        _walk.OverloadPrice = Adapted(_walk.OverloadPrice * _problem.MeanSize, isOverloaded) / _problem.MeanSize;
        _walk.ImbalancePrice = Adapted(_walk.ImbalancePrice, isUneven);
    }

    /// <summary>A price rises four times as fast as it falls, so that its rule holds most of the time.</summary>
    private double Adapted(double price, bool isBroken) =>
        Math.Clamp(price * Math.Pow(ClassPriceStep, isBroken ? 1 : -0.25), _temperature / 100, 1e18);

    private void SurchargeConflicts()
    {
        var graph = _problem.Graph;
        var columns = _table.Columns;
        var rise = 1 + _temperature;
        for (var vertex = 0; vertex < columns.Length && !_stop.ShouldStopAt(vertex + 1); vertex++)
        {
            var neighbors = _table.ConflictEnergyAt(vertex, columns[vertex]) > 0 ? graph.Neighbors(vertex) : default;
            for (var place = 0; place < neighbors.Length; place++)
            {
                var arc = graph.FirstArc(vertex) + place;
                if (neighbors[place] > vertex && _table.Missing(arc, columns[vertex], columns[neighbors[place]]) > 0)
                {
                    var price = rise + (SurchargeGrowth * _table.Prices[arc]);
                    _table.Reprice(vertex, place, (int)Math.Min(price, WeightPrice(arc) + _units.MaxPrice));
                }
            }

            _table.Work += 3 + (2 * neighbors.Length);
        }
    }
}

namespace Coloring.Solver.Costs.Annealing;

/// <summary>
/// The range in which cooling pays, which each run measures for the next. Above it, the heavy vertices forget their
/// colors within one level. Below it, little energy is left to lose. The first range comes from the weights.
/// </summary>
internal sealed class Temperatures
{
    // A level has melted if it changed this share of what a random coloring would, with heavy vertices counting more.
    private const double MeltedShare = 0.6;

    // A run has frozen once all but this share of its energy is lost.
    private const double FrozenShare = 0.015;

    // A spread freezes at about this share of a light edge's top penalty. Its energy falls too evenly to show where.
    private const double ColdShareOfPenalty = 1 / 6.0;

    // The last levels fall quickly to where no move goes uphill.
    private const double QuenchShare = 0.04;

    private readonly CostProblem _problem;
    private readonly float[] _heaviness;
    private readonly int[] _earlierColumns;
    private readonly List<(double Temperature, double ChangedShare, long Energy)> _levels = [];
    private readonly bool _learnsCold;
    private readonly double _hottest;
    private readonly double _coldest;
    private readonly double _meltedChange;

    public Temperatures(CostProblem problem, EnergyUnits units, Objective objective, int columnCount)
    {
        _problem = problem;
        _heaviness = new float[problem.VertexCount];
        _earlierColumns = new int[problem.VertexCount];
        var lightest = double.MaxValue;
        var strongest = 1.0;
        for (var vertex = 0; vertex < _heaviness.Length; vertex++)
        {
            var squares = 0.0;
            for (var arc = problem.Graph.FirstArc(vertex); arc < problem.Graph.FirstArc(vertex + 1); arc++)
            {
                double weight = problem.HasSeparations ? problem.ConflictAt(arc, 0) : Math.Max(1, units.Weights[arc]);
                squares += weight * weight;
                lightest = Math.Min(lightest, problem.HasSeparations ? 1 : weight);
            }

            var choices = Math.Min(columnCount, problem.ListOf(vertex)?.Length ?? columnCount);
            _heaviness[vertex] = (float)squares;
            _meltedChange += _heaviness[vertex] * (1 - (1.0 / choices));
            strongest = Math.Max(strongest, Math.Sqrt(squares));
        }

        var leastPenalty = units.Penalties.Where(penalty => penalty > 0).DefaultIfEmpty(1).Min();
        var move = AnnealingRun.MoveEnergyFor(objective);
        lightest = problem.StaysNear || problem.Graph.EdgeCount == 0 ? 1 : lightest;
        (_hottest, _coldest) = objective switch
        {
            Objective.Spread => (strongest * units.TopPenalty / 2, lightest * leastPenalty / 4),
            Objective.Moves => (move, move / 10.0),
            _ => (strongest * (problem.StaysNear ? 2 : 0.5), lightest / 10),
        };
        var isSpread = objective == Objective.Spread;
        _learnsCold = objective == Objective.Conflicts;
        Hot = isSpread ? Math.Max(_hottest / 4, Math.Min(_hottest, 8 * _coldest)) : _hottest;
        Cold = Math.Min(Hot / 2, isSpread ? ColdShareOfPenalty * units.LightWeight * units.TopPenalty : 2 * _coldest);
    }

    public double Hot { get; private set; }

    public double Cold { get; private set; }

    /// <summary>The temperature at a coldness from 0 to 1.</summary>
    public double At(double coldness)
    {
        const double QuenchAt = 1 - QuenchShare;
        return coldness < QuenchAt
            ? Hot * Math.Pow(Cold / Hot, coldness / QuenchAt)
            : Cold * Math.Pow(_coldest / Cold, (coldness - QuenchAt) / QuenchShare);
    }

    public void StartMeasuring(ReadOnlySpan<int> columns)
    {
        _levels.Clear();
        columns.CopyTo(_earlierColumns);
    }

    public void MeasureLevel(double temperature, EnergyTable table)
    {
        var changed = 0.0;
        var columns = table.Columns;
        for (var vertex = 0; vertex < columns.Length; vertex++)
        {
            changed += columns[vertex] == _earlierColumns[vertex] ? 0 : _heaviness[vertex];
        }

        columns.CopyTo(_earlierColumns);
        var priced = table.Objective == Objective.Conflicts ? 0 : table.ConflictEnergy;
        _levels.Add((temperature, changed / _meltedChange, table.Energy - priced));
        table.Work += 3L * columns.Length;
    }

    /// <summary>Narrows or widens the range after a whole run.</summary>
    public void Learn()
    {
        // A run that stays near an old coloring never melts, and a run of a few levels shows too little.
        if (_levels.Count < 8 || _problem.StaysNear)
        {
            return;
        }

        var melted = Math.Max(0, _levels.Count(level => level.ChangedShare >= MeltedShare) - 1);
        var last = _levels[^1].Energy;
        var frozenAt = last + (FrozenShare * (_levels[melted].Energy - last));
        var frozen = Math.Min(_levels.Count - 1, _levels.Count(level => level.Energy > frozenAt));
        var hot = melted == 0 ? 1.5 * Hot : Math.Max(Hot / 2.5, _levels[melted].Temperature);
        Hot = Math.Clamp(hot, Math.Min(_hottest, 4 * _coldest), _hottest);
        var cold = _learnsCold ? Math.Sqrt(Cold * _levels[frozen].Temperature) : Cold;
        Cold = Math.Clamp(cold, _coldest, Math.Max(_coldest, Hot / 2));
    }
}

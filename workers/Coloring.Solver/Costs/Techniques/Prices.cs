namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// What the class rules cost, in units of conflict weight. A walk may break them to get elsewhere. A rule's price
/// rises while the walk breaks it more than the kept coloring does, so the walk always comes back.
/// </summary>
internal sealed class Prices(CostProblem problem)
{
    private const double MaxRise = 1e6;

    private double _overloadRise = 1;
    private double _imbalanceRise = 1;

    public double Overload => _overloadRise * problem.MeanWeight / problem.MeanSize;

    public double Imbalance => _imbalanceRise * problem.MeanWeight / 2;

    /// <summary>The price of the change if this much load, in this many vertices, goes to another class.</summary>
    public double Of(ClassLoads classes, int from, int to, long load, int count) =>
        (Overload * classes.OverloadChange(from, to, load)) + (Imbalance * classes.ImbalanceChange(from, to, count));

    public void Adapt(CostTable table, double factor)
    {
        var kept = table.KeptScore;
        var isUneven = Math.Max(table.Classes.Surplus, table.Classes.Shortage) > kept.Unevenness;
        _overloadRise = Adapted(_overloadRise, table.Classes.Overload > kept.Overload, factor);
        _imbalanceRise = Adapted(_imbalanceRise, isUneven, factor);
    }

    private static double Adapted(double rise, bool isBroken, double factor) =>
        Math.Clamp(isBroken ? rise * factor : rise / factor, 1, MaxRise);
}

using Coloring.Solver.Contract;

namespace Coloring.Solver.Costs;

/// <summary>A technique for costs, as the schedule sees it.</summary>
/// <param name="Name">The name that its colorings are reported under.</param>
/// <param name="Create">Makes a strategy. Each thread makes its own, when the method first has a share.</param>
/// <param name="Share">
/// Its claim on a thread beside the others' claims, where 1 is a main method's; 0 while it is of no use. It is asked
/// before each slice, so it may follow the best coloring.
/// </param>
internal sealed record CostMethod(string Name, Func<CostContext, IStrategy> Create, Func<CostContext, double> Share)
{
    public bool RunsOnOneThread { get; init; }
}

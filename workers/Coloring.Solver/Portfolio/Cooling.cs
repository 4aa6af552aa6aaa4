using Coloring.Solver.Contract;
using Coloring.Solver.Costs;
using Coloring.Solver.Costs.Annealing;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// <see cref="CostAnnealing"/> as a method of the plain search, for a number of colors that leaves many conflicts.
/// It moves every vertex, not only those in conflict, and times its last cooling to end with the search.
/// </summary>
internal sealed class Cooling : IStrategy
{
    public const string Name = "cooling";

    // Iterations of the plain search are moves, which take about this much work.
    private const long MoveWork = 100;

    private readonly Stage _stage;
    private readonly CostContext _costs;
    private readonly CostAnnealing _annealing;

    public Cooling(Stage stage)
    {
        _stage = stage;
        var plain = stage.Context.Options;
        var iterationsLeft = 1 + (stage.Stop.IterationsLeft / (CostContext.IterationWork / MoveWork));
        var options = plain with
        {
            Seed = (long)stage.Context.NewRandom().NextBits(),
            TargetColors = null,
            TimeLimit = plain.TimeLimit - stage.Stop.Elapsed,
            MaxIterations = plain.MaxIterations is null ? null : iterationsLeft,
        };
        var problem = new CostProblem(stage.Graph, [], new CostModel(), stage.ColorCount);
        _costs = new CostContext(problem, options, observer: null, stage.Stop.Cancellation);
        _annealing = new CostAnnealing(_costs);
    }

    public static long BytesFor(Stage stage) =>
        (stage.Graph.VertexCount * (256 + (8L * stage.ColorCount))) + (16L * stage.Graph.EdgeCount);

    public SliceResult RunSlice(long work)
    {
        if (_stage.Best.Conflicts < _costs.Best.Score.Conflicts || !_costs.Best.Current.Exists)
        {
            _costs.Best.Submit(_stage.Best.Colors, method: null);
        }

        var result = _annealing.RunSlice(work);
        _costs.CountWork(result.Work);
        _stage.Stop.CountIterations(Math.Clamp(_stage.Stop.IterationsLeft, 0, result.Work / MoveWork));
        _stage.Report(_costs.Best.Current.Colors, (int)_costs.Best.Score.Conflicts, Name);
        return result with { Exhausted = result.Exhausted || _costs.Stop.ShouldStop() };
    }
}

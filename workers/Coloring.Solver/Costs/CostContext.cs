using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs;

/// <summary>What all the methods and threads of one search for a low cost share.</summary>
internal sealed class CostContext
{
    /// <summary>The methods' steps differ too much to count, so an iteration is this much work.</summary>
    public const long IterationWork = 10 * Effort.Microsecond;

    private readonly RandomSource _seeds;
    private long _work;

    public CostContext(
        CostProblem problem, SearchOptions options, ISearchObserver? observer, CancellationToken cancellation)
    {
        Problem = problem;
        Options = options;
        Stop = new StopRules(options, cancellation);
        Best = new BestCost(this, observer);
        _seeds = new RandomSource((ulong)options.Seed);
    }

    public CostProblem Problem { get; }

    public SearchOptions Options { get; }

    public StopRules Stop { get; }

    public BestCost Best { get; }

    /// <summary>What a technique's strategies share.</summary>
    public SharedState Shared { get; } = new();

    /// <summary>The memory that each strategy may take, beyond a table without rows.</summary>
    public long StrategyBytes { get; init; } = long.MaxValue;

    /// <summary>The work of all finished slices, on all threads.</summary>
    public long Work => Volatile.Read(ref _work);

    public void CountWork(long work)
    {
        Interlocked.Add(ref _work, work);
        Stop.CountIterations(Math.Clamp(Stop.IterationsLeft, 0, 1 + (work / IterationWork)));
    }

    public CostTable NewTable(bool tracksConflicts = false) => new(Problem, StrategyBytes, tracksConflicts);

    public RandomSource NewRandom()
    {
        lock (_seeds)
        {
            return _seeds.Fork();
        }
    }
}

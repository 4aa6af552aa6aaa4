using Coloring.Solver.Bounds;
using Coloring.Solver.IndependentSets;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>What all the stages and threads of one search share.</summary>
internal sealed class Job
{
    private readonly RandomSource _seeds;

    public Job(AdjacencyGraph graph, SearchOptions options, ISearchObserver? observer, CancellationToken cancellation)
    {
        Graph = graph;
        Options = options;
        Kernels = Kernels.ForWidth(options.VectorWidth);
        Stop = new StopRules(options, cancellation);
        Incumbent = new Incumbent(graph, options, Stop, observer);
        _seeds = new RandomSource((ulong)options.Seed);
    }

    public AdjacencyGraph Graph { get; }

    public SearchOptions Options { get; }

    public Kernels Kernels { get; }

    public StopRules Stop { get; }

    public Incumbent Incumbent { get; }

    /// <summary>The bytes that a stage's strategies may take together.</summary>
    public long SpareBytes { get; init; } = long.MaxValue;

    /// <summary>Set by the opening.</summary>
    public CliqueSearch? Cliques { get; set; }

    /// <summary>The memetic search's latest run length, over its first guess. The next stage keeps it.</summary>
    public double RunLengthScale { get; set; } = 1;

    /// <summary>The latest extraction, which serves every stage on the same graph.</summary>
    public Extraction? Extraction { get; set; }

    /// <summary>
    /// Records that this many colors are too few. A clique, which callers can check, gets a last chance to say so.
    /// </summary>
    public void Refute(int colorCount)
    {
        Cliques?.RunSlice(20 * Effort.Millisecond);
        Incumbent.Refute(colorCount);
    }

    public RandomSource NewRandom()
    {
        lock (_seeds)
        {
            return _seeds.Fork();
        }
    }
}

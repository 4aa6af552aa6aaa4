using Coloring.Solver.Genetic;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>The question that the strategies race on: color this reduced component with this many colors.</summary>
internal sealed class Stage
{
    private readonly Lock _lock = new();
    private volatile Attempt _best;
    private Individual? _migrant;
    private Duet? _duetWithRoom;
    private long _iterationsAtBest;

    /// <summary>Opens a stage from a coloring that may have conflicts and uncolored vertices.</summary>
    public Stage(Job job, AdjacencyGraph graph, int colorCount, int[] start)
    {
        Job = job;
        Graph = graph;
        ColorCount = colorCount;
        Start = start;
        var filled = (int[])start.Clone();
        Colorings.FillWithFewestConflicts(graph, filled, colorCount);
        _best = new Attempt(filled, Colorings.CountConflicts(graph, filled), "repair");
    }

    public Job Job { get; }

    public AdjacencyGraph Graph { get; }

    public int ColorCount { get; }

    public int[] Start { get; }

    public Kernels Kernels => Job.Kernels;

    public StopRules Stop => Job.Stop;

    /// <summary>The full coloring with the fewest conflicts so far.</summary>
    public Attempt Best => _best;

    public long IterationsSinceBest => Stop.Iterations - Volatile.Read(ref _iterationsAtBest);

    public bool IsOver => _best.Conflicts == 0 || Job.Incumbent.ColorCount <= ColorCount || Stop.ShouldStop();

    /// <summary>Reports a coloring with <paramref name="cost"/> conflicts, or as many uncolored vertices.</summary>
    public void Report(ReadOnlySpan<int> colors, int cost, string method)
    {
        if (cost >= _best.Conflicts)
        {
            return;
        }

        var filled = colors.ToArray();
        var conflicts = colors.Contains(Colorings.Uncolored)
            ? Colorings.FillWithFewestConflicts(Graph, filled, ColorCount)
            : cost;
        lock (_lock)
        {
            if (conflicts < _best.Conflicts)
            {
                _best = new Attempt(filled, conflicts, method);
                _iterationsAtBest = Stop.Iterations;
                if (Job.Options.Colors is not null)
                {
                    Stop.NoteImprovement();
                }
            }
        }
    }

    /// <summary>The stage is a subgraph, so what it cannot do, the whole graph cannot.</summary>
    public void Refute() => Job.Refute(ColorCount);

    /// <summary>
    /// Takes in another worker's full coloring as a parent. Only one that beats the best here counts, or the
    /// workers would keep breeding from the same coloring.
    /// </summary>
    public void Welcome(int[] colors)
    {
        var conflicts = Colorings.CountConflicts(Graph, colors);
        if (conflicts < _best.Conflicts)
        {
            Report(colors, conflicts, "migration");
            Volatile.Write(ref _migrant, new Individual(colors, conflicts));
        }
    }

    /// <summary>A population for a new memetic strategy. Each second one shares the first's.</summary>
    public Duet JoinDuet()
    {
        lock (_lock)
        {
            var runLength = Job.RunLengthScale * RunLengthControl.FirstGuess(Graph.VertexCount, ColorCount);
            var duet = _duetWithRoom ?? new Duet(Start, new RunLengthControl(runLength));
            _duetWithRoom = _duetWithRoom is null ? duet : null;
            return duet;
        }
    }

    public Individual? TakeMigrant() => Interlocked.Exchange(ref _migrant, null);

    /// <summary>Runs a search up to the limits, in steps short enough to notice that the stage is over.</summary>
    public void Run(ILocalSearch search, long maxIterations, long maxWork)
    {
        for (var start = search.Work; maxIterations > 0 && search.Work - start < maxWork && search.BestCost > 0;)
        {
            if (IsOver)
            {
                return;
            }

            var work = Math.Min(maxWork - (search.Work - start), Effort.Millisecond / 2);
            var made = search.Run(Math.Min(maxIterations, Stop.IterationsLeft), work);
            Stop.CountIterations(made);
            maxIterations -= made;
        }
    }

    /// <summary>A full coloring of the stage, never changed in place, and the method that found it.</summary>
    internal sealed record Attempt(int[] Colors, int Conflicts, string Method);
}

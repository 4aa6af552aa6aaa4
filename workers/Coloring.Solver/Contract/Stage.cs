using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Contract;

/// <summary>The question that the strategies race on: color this reduced component with this many colors.</summary>
internal sealed class Stage
{
    private readonly Lock _lock = new();
    private volatile Attempt _best;
    private Attempt? _migrant;
    private volatile bool _isAbandoned;
    private long _iterationsAtBest;
    private ulong _key;

    /// <summary>Opens a stage from a coloring that may have uncolored vertices, and conflicts unless told.</summary>
    public Stage(SearchContext context, AdjacencyGraph graph, int colorCount, int[] start, bool mayConflict = true)
    {
        Context = context;
        Graph = graph;
        ColorCount = colorCount;
        Start = start;
        var filled = LargeArrays.Copy<int>(start);
        var added = Colorings.FillWithFewestConflicts(graph, filled, colorCount);
        _best = new Attempt(filled, mayConflict ? Colorings.CountConflicts(graph, filled) : added, "repair");
    }

    public SearchContext Context { get; }

    public AdjacencyGraph Graph { get; }

    public int ColorCount { get; }

    public int[] Start { get; }

    /// <summary>The whole graph's number for each of the stage's vertices; null where they are the same.</summary>
    public int[]? WholeGraphVertices { get; init; }

    /// <summary>The same in two searches of a graph that try the same vertices with as many colors.</summary>
    public ulong Key => _key != 0 ? _key : _key = Hash(WholeGraphVertices ?? [], ColorCount);

    /// <summary>What the strategies of this stage share.</summary>
    public SharedState Shared { get; } = new();

    public Kernels Kernels => Context.Kernels;

    public StopRules Stop => Context.Stop;

    /// <summary>The full coloring with the fewest conflicts so far.</summary>
    public Attempt Best => _best;

    public long IterationsSinceBest => Stop.Iterations - Volatile.Read(ref _iterationsAtBest);

    public bool IsAbandoned => _isAbandoned;

    public bool IsOver =>
        _best.Conflicts == 0 || _isAbandoned || Context.BestColoring.ColorCount <= ColorCount || Stop.ShouldStop();

    /// <summary>Ends the stage unsolved.</summary>
    public void Abandon() => _isAbandoned = true;

    /// <summary>Reports a coloring with <paramref name="cost"/> conflicts, or as many uncolored vertices.</summary>
    public void Report(ReadOnlySpan<int> colors, int cost, string method)
    {
        if (cost >= _best.Conflicts)
        {
            return;
        }

        var filled = LargeArrays.Copy(colors);
        var conflicts = colors.Contains(Colorings.Uncolored)
            ? Colorings.FillWithFewestConflicts(Graph, filled, ColorCount)
            : cost;
        lock (_lock)
        {
            if (conflicts < _best.Conflicts)
            {
                _best = new Attempt(filled, conflicts, method);
                _iterationsAtBest = Stop.Iterations;
                if (Context.Options.Colors is not null)
                {
                    Stop.NoteImprovement();
                }
            }
        }
    }

    /// <summary>The stage is a subgraph, so what it cannot do, the whole graph cannot.</summary>
    public void Refute() =>
        Context.Bound.Refute(ColorCount, WholeGraphVertices ?? Colorings.Identity(Graph.VertexCount));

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
            Volatile.Write(ref _migrant, new Attempt(colors, conflicts, "migration"));
        }
    }

    /// <summary>Whether another search's child is a coloring of this stage, which is never taken on trust.</summary>
    public bool Fits(SharedChild child) =>
        child.StageKey == Key
        && child.Colors.Length == Graph.VertexCount
        && !child.Colors.AsSpan().ContainsAnyExceptInRange(0, ColorCount - 1);

    public Attempt? TakeMigrant() => Interlocked.Exchange(ref _migrant, null);

    private static ulong Hash(int[] vertices, int colorCount) =>
        vertices.Aggregate((ulong)colorCount, (hash, vertex) => RandomSource.Mix(hash) + (uint)vertex);

    /// <summary>A full coloring of the stage, never changed in place, and the method that found it.</summary>
    internal sealed record Attempt(int[] Colors, int Conflicts, string Method);
}

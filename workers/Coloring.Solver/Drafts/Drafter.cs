namespace Coloring.Solver.Drafts;

/// <summary>
/// Makes drafts of a graph, one after another: partial colorings without conflicts, in as few classes as it can. A
/// draft may take longer than a stage lasts, so a drafter goes on from one stage to the next.
/// </summary>
internal abstract class Drafter(AdjacencyGraph graph)
{
    private IEnumerator<long>? _steps;

    public AdjacencyGraph Graph => graph;

    /// <summary>The draft that the latest step finished, if it finished one.</summary>
    public int[]? Draft { get; protected set; }

    /// <summary>Does a little work. False when the graph turns out not to suit it.</summary>
    public bool TryStep(out long work)
    {
        Draft = null;
        _steps ??= Steps().GetEnumerator();
        var goesOn = _steps.MoveNext();
        work = goesOn ? _steps.Current : 0;
        return goesOn;
    }

    /// <summary>Pauses wherever it yields the work done since it last did.</summary>
    protected abstract IEnumerable<long> Steps();
}

using System.Diagnostics;
using Coloring.Solver.Contract;

namespace Coloring.Solver.Costs;

/// <summary>A coloring with its score. The array never changes.</summary>
/// <param name="Colors">Each vertex's color.</param>
/// <param name="Score">What it costs.</param>
/// <param name="ColorCount">The distinct colors, or the span under separations.</param>
/// <param name="Method">The method that found it; null for another search's.</param>
internal sealed record ScoredColoring(int[] Colors, CostScore Score, int ColorCount, string? Method)
{
    public static ScoredColoring None { get; } = new([], CostScore.Worst, 0, null);

    public bool Exists => !ReferenceEquals(this, None);
}

/// <summary>
/// A search's best coloring and its bound. It scores each candidate afresh, takes only improvements, tells the
/// observer at a measured pace, and ends the search when nothing is left to gain. Any thread may call it.
/// </summary>
internal sealed class BestCost(CostContext context, ISearchObserver? observer)
{
    // The seconds between two reports. They grow with the run, and with the graph, since the listener checks and
    // stores each coloring at about this many vertices and edges a second.
    private const double ShortestPause = 0.1;
    private const double LongestPause = 0.8;
    private const double CheckedPerSecond = 5e6;

    private readonly CostProblem _problem = context.Problem;
    private readonly Scorer _scorer = new(context.Problem);
    private readonly Lock _lock = new();
    private volatile ScoredColoring _current = ScoredColoring.None;
    private volatile ScoredColoring _reported = ScoredColoring.None;
    private volatile int _lowerBound = Math.Min(1, context.Problem.VertexCount);
    private TimeSpan _nextReport;

    public ScoredColoring Current => _current;

    public CostScore Score => _current.Score;

    /// <summary>No valid coloring has fewer colors, or a smaller span.</summary>
    public int LowerBound => _lowerBound;

    /// <summary>The best bound on the graph's plain chromatic number.</summary>
    public BoundProof? Proof { get; private set; }

    /// <summary>The search's work when the best coloring was found.</summary>
    public long FoundAtWork { get; private set; }

    /// <summary>Hands in the coloring that a table has kept, if its score promises an improvement.</summary>
    public bool Submit(CostTable table, string method)
    {
        if (!(table.KeptScore < Score))
        {
            return false;
        }

        table.Work += _problem.PassWork;
        var scored = Judge(table.KeptColors(), method, context.Stop);
        Debug.Assert(!(scored?.Score > table.KeptScore), "A table's score was too low.");
        return Take(scored);
    }

    /// <summary>
    /// Takes over any full coloring that keeps the pins, the lists and the number of colors, if it is better. That
    /// costs a pass over the graph. Without a method, the observer is not told.
    /// </summary>
    public bool Submit(int[] colors, string? method) => Take(Judge(colors, method, context.Stop));

    /// <summary>Raises the bound by an argument that the observer need not hear.</summary>
    public void RaiseBound(int lowerBound)
    {
        lock (_lock)
        {
            _lowerBound = Math.Max(_lowerBound, lowerBound);
            StopIfDone();
        }
    }

    public void RaiseBound(BoundProof proof)
    {
        lock (_lock)
        {
            if (proof.LowerBound < Proof?.LowerBound)
            {
                return;
            }

            observer?.OnBoundProved(proof);
            if (proof.LowerBound > (Proof?.LowerBound ?? 0))
            {
                observer?.OnBoundRaised(proof.LowerBound, proof.Kind == ProofKind.Clique ? proof.Vertices : []);
            }

            Proof = proof;
            RaiseBound(proof.LowerBound);
        }
    }

    /// <summary>
    /// Tells the observer of a coloring that was held back, if its time has come or the search is over.
    /// </summary>
    public void Report(bool isLast = false)
    {
        if (ReferenceEquals(_current, _reported))
        {
            return;
        }

        lock (_lock)
        {
            var now = context.Stop.Elapsed;
            if (ReferenceEquals(_current, _reported) || (now < _nextReport && !isLast))
            {
                return;
            }

            _reported = _current;
            if (_current.Method is { } method)
            {
                _nextReport = now + PauseAfter(now);
                observer?.OnImproved(_current.Colors, _current.ColorCount, method);
            }
        }
    }

    private TimeSpan PauseAfter(TimeSpan elapsed)
    {
        var checking = (_problem.VertexCount + (double)_problem.Graph.EdgeCount) / CheckedPerSecond;
        var pause = Math.Clamp(elapsed.TotalSeconds / 20, ShortestPause, LongestPause);
        return TimeSpan.FromSeconds(Math.Max(checking, pause));
    }

    private ScoredColoring? Judge(int[] colors, string? method, StopRules stop)
    {
        lock (_scorer)
        {
            // On a small graph, and for a first coloring, a stop can wait.
            var mustFinish = !_current.Exists || _problem.PassWork < 20 * Effort.Millisecond;
            return _scorer.Score(colors, method, mustFinish ? StopRules.Never : stop);
        }
    }

    private bool Take(ScoredColoring? candidate)
    {
        lock (_lock)
        {
            if (candidate is null || !(candidate.Score < Score))
            {
                return false;
            }

            _current = candidate;
            FoundAtWork = context.Work;
            context.Stop.NoteImprovement();
            StopIfDone();
            Report();
            return true;
        }
    }

    private void StopIfDone()
    {
        var score = Score;
        var enough = Math.Max(_lowerBound, context.Options.TargetColors ?? 0);
        if (score is { IsValid: true, Moves: 0, Spread: 0 } && score.Colors <= enough)
        {
            context.Stop.Stop(StopReason.TargetReached);
        }
    }
}

using Coloring.Solver.Contract;
using Coloring.Solver.Costs;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// The plain search, as one method of a search for a low cost. It sees only the graph. Its bounds hold under any
/// costs, and its colorings have no conflicts, which is often the hardest part.
/// </summary>
internal sealed class PlainColoring(CostContext costs) : IStrategy, ISearchObserver
{
    public const string Name = "plain";

    private SearchContext? _context;
    private Descent? _descent;
    private CostTable? _table;
    private int[]? _found;

    public SliceResult RunSlice(long work)
    {
        var done = _descent is null ? Open() : 0;
        var started = _descent!.Work;
        var isRunning = true;
        while (isRunning && done + _descent.Work - started < work)
        {
            isRunning = _descent.TryRunSlice();
            done += Effort.Microsecond;
        }

        done += Math.Max(0, _descent.Work - started) + HandIn();
        var isRefuted = _context!.Bound.Value > costs.Problem.ColorLimit;
        return new SliceResult(done) { Exhausted = !isRunning || isRefuted };
    }

    void ISearchObserver.OnImproved(int[] colors, int colorCount, string method) => _found = colors;

    void ISearchObserver.OnBoundRaised(int lowerBound, int[] clique)
    {
    }

    void ISearchObserver.OnBoundProved(BoundProof proof) => costs.Best.RaiseBound(proof);

    private long Open()
    {
        var options = new SearchOptions
        {
            TimeLimit = costs.Options.TimeLimit - costs.Stop.Elapsed,
            Colors = costs.Problem.ColorLimit is { } limit ? Math.Max(2, limit) : null,
            TargetColors = costs.Options.TargetColors,
            Seed = (long)costs.NewRandom().NextBits(),
            Threads = 1,
        };
        _context = new SearchContext(costs.Problem.Graph, options, this, costs.Stop.Cancellation)
        {
            SpareBytes = costs.StrategyBytes,
        };
        var opening = new Opening(_context);
        opening.Play(null);
        var hint = options.Colors is { } colors ? FixedColors.Start(_context, colors, null) : null;
        _descent = new Descent(_context, opening, hint);
        return 10 * costs.Problem.PassWork;
    }

    private long HandIn()
    {
        var colors = _found;
        _found = null;
        if (colors is null || costs.Problem.HasSeparations)
        {
            return 0;
        }

        _table ??= new CostTable(costs.Problem, rowBytes: 0);
        var started = _table.Work;
        var size = costs.Problem.ColorLimit ?? _context!.BestColoring.ColorCount;
        var frame = Frames.Choose(costs.Problem, size, costs.Best.Current.Colors, null);
        if (frame is not null && _table.Load(frame, colors, costs.Stop))
        {
            costs.Best.Submit(_table, Name);
        }

        return _table.Work - started;
    }
}

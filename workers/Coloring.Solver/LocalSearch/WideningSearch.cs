namespace Coloring.Solver.LocalSearch;

/// <summary>
/// Runs a search on byte counts, and hands over to one on int counts for good when a count outgrows them.
/// </summary>
internal sealed class WideningSearch(INarrowSearch narrow, Func<ILocalSearch> newWide) : ILocalSearch
{
    private ILocalSearch? _wide;

    public int BestCost => Active.BestCost;

    public ReadOnlySpan<int> Best => Active.Best;

    public long Work => narrow.Work + (_wide?.Work ?? 0);

    private ILocalSearch Active => _wide ?? narrow;

    public void Start(ReadOnlySpan<int> colors)
    {
        Active.Start(colors);
        WidenIfOverflowed();
    }

    public long Run(long maxIterations, long maxWork)
    {
        var iterations = Active.Run(maxIterations, maxWork);
        WidenIfOverflowed();
        return iterations;
    }

    private void WidenIfOverflowed()
    {
        if (_wide is null && narrow.Overflowed)
        {
            _wide = newWide();
            _wide.Start(narrow.Best);
        }
    }
}

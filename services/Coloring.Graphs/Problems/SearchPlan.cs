using Coloring.Graphs.Problems.Transforms;
using Coloring.Graphs.Verification;

namespace Coloring.Graphs.Problems;

/// <summary>
/// Decides a job's searches, each from what the ones before it found. Most jobs need one. Lists need one for each color
/// count, and balancing under pins or lists needs one more.
/// </summary>
internal sealed class SearchPlan
{
    private const double ShareBeforeBalancing = 0.9;

    private readonly Problem _problem;
    private readonly Incumbent _incumbent;
    private readonly IEnumerator<Search> _searches;
    private readonly int[]? _warmStart;

    /// <param name="problem">What the caller asks for.</param>
    /// <param name="incumbent">Where the job stands.</param>
    /// <param name="warmStart">Where to begin. It may have conflicts, or more than the fixed number of colors.</param>
    public SearchPlan(Problem problem, Incumbent incumbent, int[]? warmStart)
    {
        (_problem, _incumbent, _warmStart) = (problem, incumbent, warmStart);
        _searches = (problem.Lists is { } lists ? WithLists(lists) : WithoutLists()).GetEnumerator();
    }

    private bool IsGoodEnough => _incumbent.Optimal || _incumbent.TargetReached;

    private int[]? Start => _incumbent.Best?.Colors ?? _warmStart;

    public Search? Next() => _searches.MoveNext() ? _searches.Current : null;

    private IEnumerable<Search> WithoutLists()
    {
        if (!IsGoodEnough || _problem.Balanced)
        {
            yield return Minimize(new DirectTransform(_problem.Conflicts)) with
            {
                BalancedVertices = _problem.Balanced ? _problem.Conflicts.VertexCount : null,
            };
        }
    }

    private IEnumerable<Search> WithLists(ColorLists lists)
    {
        foreach (var search in lists.OnlyPins ? ForPins(lists) : ForEachBudget(lists))
        {
            yield return search with { TimeShare = _problem.Balanced ? ShareBeforeBalancing : 1 };
        }

        if (_problem.Balanced && _incumbent.Best is { Verdict.Valid: true } best)
        {
            var sameColors = PaletteTransform.ForColorsOf(_problem.Conflicts, lists, best.Colors);
            yield return Decide(sameColors) with { BalancedVertices = lists.VertexCount };
        }
    }

    private IEnumerable<Search> ForPins(ColorLists lists)
    {
        if (!IsGoodEnough)
        {
            yield return Minimize(new PinTransform(_problem.Conflicts, lists));
        }
    }

    private IEnumerable<Search> ForEachBudget(ColorLists lists)
    {
        if (!_incumbent.Valid)
        {
            yield return Decide(_problem.FixedColors is { } colors
                ? PaletteTransform.ForBudget(_problem.Conflicts, lists, colors)
                : PaletteTransform.ForAnyColoring(_problem.Conflicts, lists));
        }

        // A search that misses its budget has proved it too small or run out, and either ends the descent.
        var budget = int.MaxValue;
        while (!IsGoodEnough && _incumbent.Best?.Verdict is { Valid: true, ColorCount: var reached } && reached <= budget)
        {
            budget = reached - 1;
            yield return Decide(PaletteTransform.ForBudget(_problem.Conflicts, lists, budget));
        }
    }

    private Search Minimize(Transform transform)
    {
        // The worker does not know the bounds that are proved here, but stops at a target.
        var target = Math.Max(_incumbent.TargetColors ?? 0, _incumbent.LowerBound);
        return new Search(transform)
        {
            Colors = _problem.FixedColors,
            TargetColors = _problem.FixedColors is null && target > 0 ? target : null,
            InitialColoring = Start is { Length: > 0 } start ? transform.ToSearch(start) : null,
        };
    }

    private Search Decide(PaletteTransform transform) => new(transform)
    {
        Colors = transform.Palette.Length,
        InitialColoring = Start is { } start
            ? transform.ToSearch(_problem.Repair!.Fit(start, transform.Budget) ?? start)
            : null,
    };
}

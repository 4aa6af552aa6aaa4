using Coloring.Graphs.Problems.Transforms;
using Coloring.Graphs.Verification;

namespace Coloring.Graphs.Problems;

/// <summary>
/// Decides a job's searches, each from what the ones before it found. Most jobs need one. Lists need one or two for each
/// color count, and balancing under pins or lists needs one more.
/// </summary>
internal sealed class SearchPlan
{
    private const double ShareBeforeBalancing = 0.9;
    private const double ShareOfGuess = 0.7;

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
        var searches = lists.OnlyPins ? ForPins(lists)
            : _problem.FixedColors is { } colors ? ForBudget(lists, colors)
            : Descend(lists);
        foreach (var search in searches)
        {
            yield return search with { TimeShare = search.TimeShare * (_problem.Balanced ? ShareBeforeBalancing : 1) };
        }

        if (_problem.Balanced && _incumbent.Best is { Verdict.Valid: true } best)
        {
            var sameColors = PaletteTransform.ForPalette(_problem.Conflicts, lists, [.. best.Colors.Distinct().Order()]);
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

    private IEnumerable<Search> Descend(ColorLists lists)
    {
        if (!_incumbent.Valid)
        {
            yield return Decide(PaletteTransform.ForAnyColoring(_problem.Conflicts, lists));
        }

        // A budget that is missed is proved too small or has used up a limit, and either ends the descent.
        for (var budget = int.MaxValue; !IsGoodEnough && _incumbent.ValidColors is { } reached && reached <= budget;)
        {
            budget = reached - 1;
            foreach (var search in ForBudget(lists, budget))
            {
                // As a target rather than a fixed number, so that the worker stops at a proof.
                yield return search with { TargetColors = search.Colors, Colors = null };
            }
        }
    }

    /// <summary>A local search is poor at moving blockers, so a guess at the palette goes before the exact question.</summary>
    private IEnumerable<Search> ForBudget(ColorLists lists, int budget)
    {
        if (!IsMet() && budget < lists.Named.Length && PopularColors.Choose(lists, budget) is { } palette)
        {
            yield return Decide(PaletteTransform.ForPalette(_problem.Conflicts, lists, palette)) with
            {
                TimeShare = ShareOfGuess,
            };
        }

        if (!IsMet() && !_incumbent.Optimal)
        {
            yield return Decide(PaletteTransform.ForBudget(_problem.Conflicts, lists, budget));
        }

        bool IsMet() => _incumbent.ValidColors <= budget;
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

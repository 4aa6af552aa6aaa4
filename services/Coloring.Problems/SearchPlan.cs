namespace Coloring.Problems;

/// <summary>
/// Decides a job's searches, each from what the ones before it found. Most jobs need one. Lists need up to three for
/// each color count, and balancing under pins or lists needs one more.
/// </summary>
internal sealed class SearchPlan
{
    private const double ShareBeforeBalancing = 0.9;
    private const double ShareOfGuess = 0.7;
    private const double ShareOfProof = 0.3;

    private readonly Problem _problem;
    private readonly Func<Standing> _standing;
    private readonly IEnumerator<Search> _searches;
    private bool _guessFailed;

    /// <param name="problem">What the caller asks for.</param>
    /// <param name="standing">Tells where the job stands, whenever a search is to be chosen.</param>
    public SearchPlan(Problem problem, Func<Standing> standing)
    {
        _problem = problem;
        _standing = standing;
        var searches = problem switch
        {
            { CostSearch: { } costs } => WithCosts(costs),
            { Listed: { } listed } => WithLists(listed),
            _ => WithoutLists(),
        };
        _searches = searches.GetEnumerator();
    }

    private Standing Standing => _standing();

    private bool IsGoodEnough => Standing.Optimal || Standing.TargetReached;

    public Search? Next() => _searches.MoveNext() ? _searches.Current : null;

    private IEnumerable<Search> WithCosts(CostTransform costs)
    {
        if (!IsGoodEnough)
        {
            // Few changes come before few colors, so no number of colors is good enough.
            var search = Minimize(costs);
            yield return costs.Costs.StayNear is null ? search : search with { TargetColors = null };
        }
    }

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

    private IEnumerable<Search> WithLists(ListedGraph listed)
    {
        // Merged pins hide how many edges lead to them, which matters where conflicts are counted.
        var mergesPins = listed.Lists.OnlyPins && (_problem.FixedColors is null || !listed.HasHeavyAnchors);
        var searches = _problem.FixedColors switch
        {
            _ when mergesPins => ForPins(listed),
            { } colors => ForBudget(listed, colors),
            null => Descend(listed),
        };

        // With every vertex pinned there is nothing to move.
        var balances = _problem.Balanced && listed.Lists is not { OnlyPins: true, FreeCount: 0 };
        foreach (var search in searches)
        {
            yield return search with { TimeShare = search.TimeShare * (balances ? ShareBeforeBalancing : 1) };
        }

        if (balances && Standing.Best is { Verdict.Valid: true } best)
        {
            var sameColors = PaletteTransform.ForPalette(listed, best.Colors);
            yield return Decide(sameColors) with { BalancedVertices = listed.Lists.VertexCount };
        }
    }

    private IEnumerable<Search> ForPins(ListedGraph listed)
    {
        if (!IsGoodEnough)
        {
            yield return Minimize(new PinTransform(listed.Conflicts, listed.Lists));
        }
    }

    private IEnumerable<Search> Descend(ListedGraph listed)
    {
        if (!Standing.Valid)
        {
            yield return Decide(PaletteTransform.ForAnyColoring(listed));
        }

        // A budget that is missed is proved too small or has used up a limit, and either ends the descent.
        for (var budget = int.MaxValue; !IsGoodEnough && Standing.ValidColors is { } reached && reached <= budget;)
        {
            budget = reached - 1;
            foreach (var search in ForBudget(listed, budget))
            {
                yield return search;
            }
        }
    }

    /// <summary>
    /// Blockers make the exact question hard both to search and to refute. So a guess at the palette goes before it,
    /// until a guess has failed, and then a try at a proof without the lists.
    /// </summary>
    private IEnumerable<Search> ForBudget(ListedGraph listed, int budget)
    {
        var hasBlockers = budget < listed.Lists.Named.Length;
        if (IsOpen() && hasBlockers && !_guessFailed && PopularColors.Choose(listed.Lists, budget) is { } palette)
        {
            yield return Ask(PaletteTransform.ForPalette(listed, palette)) with { TimeShare = ShareOfGuess };
            _guessFailed = IsOpen();
        }

        if (IsOpen() && hasBlockers && Standing.LowerBound <= budget)
        {
            var withoutLists = new RelaxedTransform(_problem.Conflicts, budget);
            yield return new Search(withoutLists) { TargetColors = budget, TimeShare = ShareOfProof };
        }

        if (IsOpen())
        {
            yield return Ask(PaletteTransform.ForBudget(listed, budget));
        }

        bool IsOpen() => !(Standing.ValidColors <= budget || Standing.Optimal);

        // At a target a worker stops with a proof. At a fixed number it goes on to lower the conflicts.
        Search Ask(PaletteTransform transform) => _problem.FixedColors is null
            ? Decide(transform) with { TargetColors = transform.Palette.Length, Colors = null }
            : Decide(transform);
    }

    private Search Minimize(Transform transform)
    {
        // The worker does not know the bounds that are proved here, but stops at a target.
        var target = Math.Max(_problem.TargetColors ?? 0, Standing.LowerBound);
        return new Search(transform)
        {
            Colors = _problem.FixedColors,
            TargetColors = _problem.FixedColors is null && target > 0 ? target : null,
            InitialColoring = StartIn(transform),
        };
    }

    private Search Decide(PaletteTransform transform) =>
        new(transform) { Colors = transform.Palette.Length, InitialColoring = StartIn(transform) };

    private int[]? StartIn(Transform transform) =>
        (Standing.Best?.Colors ?? _problem.WarmStart) is [_, ..] start ? transform.ToSearch(start) : null;
}

namespace Coloring.Problems;

/// <summary>
/// The one holder of a job's best coloring and bound. It checks everything that workers send against the caller's own
/// problem, keeps whatever scores better, and says which search should come next.
/// Calls must not overlap, except that any thread may read <see cref="Standing"/> and call <see cref="StartFor"/>.
/// </summary>
internal sealed class Judge
{
    private const string Malformed = "sent a malformed coloring";
    private const string Invalid = "sent an invalid coloring";

    private readonly Problem _problem;
    private readonly SearchPlan _plan;
    private volatile Standing _standing;

    public Judge(Problem problem)
    {
        _problem = problem;
        _standing = problem.Bounds.Aggregate(new Standing(problem), (standing, bound) => standing.With(bound));
        foreach (var (colors, method) in problem.Starts)
        {
            Keep(Finish(colors), method);
        }

        _plan = new SearchPlan(problem, () => _standing);
    }

    /// <summary>Where the job stands. It can hold a coloring and a bound before any search.</summary>
    public Standing Standing => _standing;

    /// <summary>The search to run once the one before has ended, or null if the job is done.</summary>
    public Search? NextSearch() => _plan.Next();

    /// <summary>Where a worker that joins a search, or takes it over, begins.</summary>
    public int[]? StartFor(Search search) =>
        _standing.Best is { } best ? search.Transform.ToSearch(best.Colors) : search.InitialColoring;

    /// <summary>Takes up a stored job where it stood.</summary>
    public void Restore(int[] colors, params IEnumerable<Proof> proofs)
    {
        if (colors.Length > 0)
        {
            Keep(_problem.Verify(colors), "initial");
        }

        foreach (var proof in proofs)
        {
            Keep(proof);
        }
    }

    public Ruling RuleOn(Search search, Finding finding) => finding switch
    {
        Finding.Improvement(var colors, var method) when search.HasCosts => RuleOnCost(search, colors, method),
        Finding.Result result when search.HasCosts => RuleOnCostResult(search, result),
        Finding.Improvement(var colors, var method) => RuleOnImprovement(search, colors, method),
        Finding.Elite(var colors) => RuleOnElite(search, colors),
        Finding.Bound(var certificate) => RuleOnBound(search, certificate),
        Finding.Result result => RuleOnResult(search, result),
        _ => throw new ArgumentOutOfRangeException(nameof(finding)),
    };

    private static Ruling Unsupported(Finding.Result result) =>
        Ruling.False($"claimed a result that it did not reach ({result.Claim})");

    private static bool IsWhole(Search search, int[] colors) =>
        colors.Length == search.VertexCount && !colors.AsSpan().ContainsAnyInRange(int.MinValue, -1);

    private static bool FitsFixedColors(Search search, int[] colors) =>
        search.Colors is { } limit && !colors.AsSpan().ContainsAnyInRange(limit, int.MaxValue);

    private static bool HasConflicts(Search search, int[] colors) =>
        Conflicts.OfVertices(search.Endpoints.Span, colors).Count > 0;

    /// <returns>Null unless the colors are exactly 0 to some k - 1.</returns>
    private static int? CountColors(int[] colors)
    {
        var isUsed = new bool[colors.Length];
        foreach (var color in colors)
        {
            if (color >= colors.Length)
            {
                return null;
            }

            isUsed[color] = true;
        }

        var count = isUsed.AsSpan().LastIndexOf(true) + 1;
        return isUsed.AsSpan(0, count).Contains(false) ? null : count;
    }

    private Ruling RuleOnImprovement(Search search, int[] colors, string method)
    {
        if (!IsWhole(search, colors) || CountColors(colors) is not { } colorCount)
        {
            return Ruling.False(Malformed);
        }

        // Without pins or lists the caller's verdict is the worker's too, so one pass over the edges is enough, and
        // none is needed for a coloring that cannot be better.
        var isDirect = search.Transform is DirectTransform;
        if (isDirect && colorCount >= _standing.ValidColors + (_problem.Balanced ? 1 : 0))
        {
            return KeepFound(search, coloring: null, method);
        }

        var coloring = Translate(search, colors);
        return (isDirect ? !coloring!.Verdict.Valid : HasConflicts(search, colors))
            ? Ruling.False(Invalid)
            : KeepFound(search, coloring, method);
    }

    private Ruling RuleOnCost(Search search, int[] colors, string method)
    {
        if (!IsWhole(search, colors))
        {
            return Ruling.False(Malformed);
        }

        var coloring = _problem.Verify(colors);
        return _problem.Admits(coloring.Verdict) ? KeepFound(search, coloring, method) : Ruling.False(Invalid);
    }

    /// <summary>It has no coloring if the worker found none within the pins, the lists and the fixed colors.</summary>
    private Ruling RuleOnCostResult(Search search, Finding.Result result)
    {
        var ruling = result.Colors is [] && search.VertexCount > 0
            ? Ruling.NoBetter
            : RuleOnCost(search, result.Colors, "search");
        var isSupported = result.Claim switch
        {
            Claim.Nothing => true,
            Claim.Impossible => _standing.Impossible,
            _ => _standing.Valid,
        };
        return ruling.Objection is not null || isSupported ? ruling : Unsupported(result);
    }

    /// <summary>
    /// Under a fixed number of colors an elite is the result so far. One without conflicts is left to the improvement
    /// that follows it, which names its method.
    /// </summary>
    private Ruling RuleOnElite(Search search, int[] colors)
    {
        if (!IsWhole(search, colors))
        {
            return Ruling.False(Malformed);
        }

        return !search.HasCosts && FitsFixedColors(search, colors) && HasConflicts(search, colors)
            ? KeepFound(search, Translate(search, colors), "repair")
            : Ruling.NoBetter;
    }

    private Ruling RuleOnBound(Search search, Certificate certificate)
    {
        var holds = ProofChecker.Holds(search.Transform.Graph, certificate);
        var proof = holds == false ? null : search.Transform.ToCaller(certificate.ToProof(isChecked: holds == true));
        return proof is null || _standing.Refutes(proof) ? Ruling.False("sent a false lower bound") : Keep(proof);
    }

    private Ruling RuleOnResult(Search search, Finding.Result result)
    {
        var colors = result.Colors;
        if (!IsWhole(search, colors))
        {
            return Ruling.False(Malformed);
        }

        var isInConflict = FitsFixedColors(search, colors) && HasConflicts(search, colors);
        var ruling = isInConflict
            ? KeepFound(search, Translate(search, colors), "repair", winsTies: true)
            : RuleOnImprovement(search, colors, search.InitialColoring is null ? "search" : "initial");
        return ruling.Objection is not null || Supports(search, result, isInConflict ? null : CountColors(colors))
            ? ruling
            : Unsupported(result);
    }

    /// <summary>
    /// A claim is held against the worker's own bound, so that no other worker's lie can count against it.
    /// </summary>
    private bool Supports(Search search, Finding.Result result, int? validColors)
    {
        var ownBound = result.OwnBound ?? Certificate.By([]);
        return result.Claim switch
        {
            Claim.Optimal => validColors == ownBound.LowerBound && Stands(ownBound),
            Claim.TargetReached => validColors <= (search.Colors ?? search.TargetColors),
            Claim.Impossible => ownBound.LowerBound > search.Colors && Stands(ownBound),
            _ => true,
        };

        bool Stands(Certificate bound) =>
            !_standing.Refutes(search.Transform.ToCaller(bound.ToProof(isChecked: false)));
    }

    private CheckedColoring? Translate(Search search, int[] colors) =>
        search.Transform.ToCaller(colors) is { } translated ? Finish(translated) : null;

    /// <summary>Repairs and verifies a coloring, and empties what classes a greedy pass can.</summary>
    private CheckedColoring? Finish(int[] colors)
    {
        if (_problem.Listed?.Repair is not { } repair)
        {
            return _problem.Verify(colors);
        }

        var coloring = Fit(colors, _problem.FixedColors);
        while (coloring is { Verdict.Valid: true }
            && _problem is { FixedColors: null, Lists.OnlyPins: false }
            && coloring.Verdict.ColorCount > Math.Max(1, _standing.LowerBound)
            && Fit(coloring.Colors, coloring.Verdict.ColorCount - 1) is { Verdict.Valid: true } fewer)
        {
            coloring = fewer;
        }

        return coloring;

        CheckedColoring? Fit(int[] unfitted, int? mostColors)
        {
            WorkGuard.Check();
            return repair.Fit(unfitted, mostColors) is { } fitted ? _problem.Verify(fitted) : null;
        }
    }

    private Ruling KeepFound(Search search, CheckedColoring? coloring, string method, bool winsTies = false)
    {
        // Workers do not mention that an edge needs two colors, and a vertex one.
        int[] evident = search.Endpoints.IsEmpty
            ? [.. Enumerable.Range(0, Math.Min(1, search.VertexCount))]
            : search.Endpoints[..2].ToArray();
        Keep(search.Transform.ToCaller(Proof.By(evident)));
        return Keep(coloring, method, winsTies);
    }

    /// <param name="coloring">A candidate, or null if none could be made.</param>
    /// <param name="method">The method that found it.</param>
    /// <param name="winsTies">
    /// For a search's result, which repeats from run to run, where an elite that was sent by the clock does not.
    /// </param>
    private Ruling Keep(CheckedColoring? coloring, string method, bool winsTies = false)
    {
        if (coloring is null || !_problem.Admits(coloring.Verdict))
        {
            return Ruling.NoBetter;
        }

        var isBetter = _standing.Best is not { } best || coloring.Score.Beats(best.Score);
        if (isBetter || (winsTies && !_standing.Valid && coloring.Score == _standing.Best!.Score))
        {
            _standing = _standing.With(coloring, method);
        }

        return new(isBetter);
    }

    private Ruling Keep(Proof proof)
    {
        var before = _standing;
        _standing = before.Refutes(proof) ? before : before.With(proof);
        return new(IsBetter: _standing != before);
    }
}

namespace Coloring.Problems;

/// <summary>
/// A job's best coloring and proofs, in the caller's terms. It never changes, so any thread may read it; the judge
/// replaces it whole.
/// </summary>
internal sealed record Standing(Problem Problem)
{
    /// <summary>It keeps the pins, the lists and the fixed number of colors, but may have conflicts.</summary>
    public CheckedColoring? Best { get; private init; }

    /// <summary>The method that found <see cref="Best"/>.</summary>
    public string Method { get; private init; } = "";

    /// <summary>The highest lower bound.</summary>
    public Proof Bound { get; private init; } = Proof.None;

    /// <summary>The proof that no coloring meets the lists, if there is one.</summary>
    public Proof? ListsUnmet { get; private init; }

    public int LowerBound => Bound.LowerBound;

    public bool Valid => Best is { Verdict.Valid: true };

    /// <summary>The best coloring's color count, if it is valid.</summary>
    public int? ValidColors => Valid ? Best!.Verdict.ColorCount : null;

    /// <summary>The best coloring is valid, and it is proved that none scores better.</summary>
    public bool Optimal => Valid && Problem switch
    {
        { Costs: { HasWishes: true } or { Weights: not null }, FixedColors: not null } =>
            Best!.Score.Moves == Problem.LeastMoves.Moves && Best.Score.Spread == 0,
        { Costs.HasWishes: true } =>
            Best!.Score.Moves == Problem.LeastMoves.Moves
            && ValidColors == Math.Max(LowerBound, Problem.LeastMoves.Colors),
        _ => ValidColors == LowerBound,
    };

    /// <summary>It is proved that the lists, or the fixed number of colors, admit no valid coloring.</summary>
    public bool Impossible => ListsUnmet is not null || LowerBound > Problem.FixedColors;

    /// <summary>A valid coloring has reached the target or the fixed number of colors, and that is all.</summary>
    public bool TargetReached =>
        Problem.Costs is not { HasWishes: true } && ValidColors <= (Problem.FixedColors ?? Problem.TargetColors);

    /// <summary>As many vertices as <see cref="LowerBound"/> that must all differ, or none.</summary>
    public int[] BoundClique => ByClique.LowerBound == LowerBound ? ByClique.Clique : [];

    /// <summary>The plainest proof of <see cref="Impossible"/>, or else that of the lower bound.</summary>
    public Proof Proof => this switch
    {
        { ListsUnmet: { Clique.Length: > 0 } shortOfColors } => shortOfColors,
        _ when ByClique.LowerBound > Problem.FixedColors => ByClique,
        _ => ListsUnmet ?? Bound,
    };

    /// <summary>The clique that proves <see cref="Impossible"/>, or else the bound; empty if none does.</summary>
    public int[] Clique => Proof switch
    {
        { ListsUnmet: true } unmet => unmet.Clique,
        var bound => ByClique.LowerBound == bound.LowerBound ? ByClique.Clique : [],
    };

    /// <summary>What is left of the bound if a worker's word turns out to be false.</summary>
    private Proof CheckedBound { get; init; } = Proof.None;

    /// <summary>The bound from the largest clique.</summary>
    private Proof ByClique { get; init; } = Proof.None;

    /// <summary>Whether the best coloring shows a proof to be false.</summary>
    public bool Refutes(Proof proof) => ValidColors < proof.LowerBound || (Valid && proof.ListsUnmet);

    /// <summary>Makes a coloring the best, and withdraws every proof that it refutes.</summary>
    public Standing With(CheckedColoring coloring, string method)
    {
        var next = this with { Best = coloring, Method = method };
        return next with
        {
            Bound = next.Refutes(Bound) ? CheckedBound : Bound,
            ListsUnmet = next.Valid ? null : ListsUnmet,
        };
    }

    /// <summary>Adds what a proof shows beyond those before it. If that is nothing, the result equals this.</summary>
    public Standing With(Proof proof)
    {
        var isClique = !proof.ListsUnmet && proof.Clique.Length == proof.LowerBound;
        var byClique = isClique ? proof : Proof.By(proof.Clique);
        var bound = proof.ListsUnmet ? byClique : Stronger(byClique, proof);
        return this with
        {
            Bound = Stronger(Bound, bound),
            CheckedBound = Stronger(CheckedBound, bound.IsChecked ? bound : byClique),
            ByClique = Stronger(ByClique, byClique),
            ListsUnmet = ListsUnmet is { Clique.Length: > 0 } ? ListsUnmet : UnmetAfter(proof),
        };
    }

    private static Proof Stronger(Proof? held, Proof other) => held is null || other.Beats(held) ? other : held;

    /// <summary>A clique whose lists have fewer colors than it has members is the plainest proof of all.</summary>
    private Proof? UnmetAfter(Proof proof)
    {
        if (Problem.Lists?.ShortOfColors(proof.Clique) is [_, ..] members)
        {
            return Proof.By(members) with { LowerBound = 0, ListsUnmet = true };
        }

        return proof.ListsUnmet ? Stronger(ListsUnmet, proof with { Clique = [] }) : ListsUnmet;
    }
}

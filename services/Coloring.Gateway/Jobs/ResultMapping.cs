using Coloring.Problems;
using Coloring.V1;
using Proof = Coloring.Problems.Proof;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// Translates what the judge and the verifier have found into the API's messages, and stored proofs back.
/// </summary>
internal static class ResultMapping
{
    /// <summary>A longer witness is left out, so that it never needs chunks of its own.</summary>
    private const int MaxWitnessLength = 100_000;

    public static VerifyColoringResponse ToResponse(Verdict verdict) => new()
    {
        Valid = verdict.Valid,
        ColorCount = verdict.ColorCount,
        Conflicts = verdict.Conflicts,
        ConflictingEdges = { ConflictingEdges(verdict) },
        DisallowedVertices = { verdict.DisallowedVertices },
        LargestClass = verdict.LargestClass,
        SmallestClass = verdict.SmallestClass,
    };

    /// <summary>A job's result as it stands, without its stop reason, iterations, seed and failure.</summary>
    public static Finished ToFinished(Standing standing)
    {
        var finished = new Finished
        {
            LowerBound = standing.LowerBound,
            Valid = standing.Valid,
            Optimal = standing.Optimal,
            Impossible = standing.Impossible,
            Clique = { standing.Clique },
            Proof = ToApi(standing.Proof),
        };
        if (standing.Best is var (colors, verdict, _))
        {
            finished.Colors.AddRange(colors);
            finished.ColorCount = verdict.ColorCount;
            finished.Conflicts = verdict.Conflicts;
            finished.ConflictingEdges.AddRange(ConflictingEdges(verdict));
            finished.LargestClass = verdict.LargestClass;
            finished.SmallestClass = verdict.SmallestClass;
            finished.Cost = CostMapping.ToApi(verdict.Cost, colors);
        }

        return finished;
    }

    public static Improved ToImproved(Standing standing, string worker) => new()
    {
        ColorCount = standing.Best!.Verdict.ColorCount,
        Colors = { standing.Best.Colors },
        LowerBound = standing.LowerBound,
        Method = standing.Method,
        Worker = worker,
        Cost = CostMapping.ToTotals(standing.Best.Verdict.Cost),
    };

    public static CostLowered ToCostLowered(Standing standing, string worker) => new()
    {
        ColorCount = standing.Best!.Verdict.ColorCount,
        Colors = { standing.Best.Colors },
        LowerBound = standing.LowerBound,
        Method = standing.Method,
        Worker = worker,
        Cost = CostMapping.ToTotals(standing.Best.Verdict.Cost),
        Valid = standing.Valid,
        Conflicts = standing.Best.Verdict.Conflicts,
    };

    public static BoundRaised ToBoundRaised(Standing standing) =>
        new() { LowerBound = standing.LowerBound, Clique = { standing.BoundClique }, Proof = ToApi(standing.Bound) };

    /// <summary>
    /// Why a job that was neither canceled nor failed has ended. A worker's "optimal", "target reached" and
    /// "impossible" are about the graph that it searched, so only the judge may say those.
    /// </summary>
    public static StopReason ToStopReason(Standing standing, StopReason otherwise) => standing switch
    {
        { Optimal: true } => StopReason.Optimal,
        { Impossible: true } => StopReason.Impossible,
        { TargetReached: true } => StopReason.TargetReached,
        _ => otherwise,
    };

    /// <summary>A stored proof. One from format version 1 has only its bound and its clique.</summary>
    public static Proof FromStored(int lowerBound, IEnumerable<int> clique, V1.Proof? stored)
    {
        int[] members = [.. clique];
        stored ??= new() { LowerBound = lowerBound };
        return stored.Kind == V1.ProofKind.Unspecified && members.Length == lowerBound
            ? Proof.By(members)
            : FromApi(stored) with { Clique = members };
    }

    public static Proof FromApi(V1.Proof proof)
    {
        var kind = ProofKindMapping.FromApi(proof.Kind) ?? Problems.ProofKind.Exhaustive;
        return new(proof.LowerBound, kind, [.. proof.Witness], proof.Checked) { ListsUnmet = proof.ListsUnmet };
    }

    private static V1.Proof? ToApi(Proof proof) => proof is { LowerBound: 0, ListsUnmet: false } ? null : new()
    {
        Kind = ProofKindMapping.ToApi(proof.Kind),
        LowerBound = proof.LowerBound,
        ListsUnmet = proof.ListsUnmet,
        Witness = { proof.Witness.Length <= MaxWitnessLength ? proof.Witness : [] },
        Checked = proof.IsChecked,
    };

    private static IEnumerable<Edge> ConflictingEdges(Verdict verdict) =>
        verdict.ConflictingEdges.Select(edge => new Edge { Source = edge.Source, Target = edge.Target });
}

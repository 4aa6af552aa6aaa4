using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;
using Coloring.V1;

namespace Coloring.Cli.Following;

/// <summary>A job's result, in words and as an exit code. Only a valid coloring is ever called one.</summary>
internal static class ResultReport
{
    public static ExitCode CodeOf(Finished result, SolveOptions options) => result switch
    {
        { StopReason: StopReason.Failed } => ExitCode.ServiceFailed,
        { Valid: true } when !MissesTarget(result, options) => ExitCode.Success,
        _ => ExitCode.NotReached,
    };

    /// <summary>The result itself, on one line.</summary>
    public static (string Line, Tone Tone) Headline(Finished result, SolveOptions options, CostReport costs)
    {
        var colors = costs.Colors(result.ColorCount);
        var wishes = costs.Wishes(result.Cost) is [_, ..] parts ? $", {parts}" : "";
        var target = MissesTarget(result, options) ? $" The target of {options.TargetColors} was missed." : "";
        var proof = result.Impossible ? "A valid coloring is proved impossible."
            : "A valid coloring was not reached, and is not proved impossible.";
        return result switch
        {
            { Valid: true, Optimal: true } when wishes != "" || result.ColorCount > result.LowerBound =>
                ($"Valid coloring with {colors}{wishes}. It is proved that none costs less.", Tone.Good),
            { Valid: true } when wishes != "" => ($"Valid coloring with {colors}{wishes}.", Tone.Good),
            { Valid: true, Optimal: true } => ($"Valid coloring with {colors}, proved optimal.{target}", Tone.Good),
            { Valid: true } => (
                $"Valid coloring with {colors} (lower bound {result.LowerBound}).{target}",
                target.Length > 0 ? Tone.Wary : Tone.Good),
            { Conflicts: > 0 } or { Cost: not null } => (
                $"Not valid: {costs.Faults(result.Conflicts, result.Cost)} with {colors}{wishes}. {proof}", Tone.Bad),
            _ => (result.Impossible ? $"No coloring. {proof}" : "No coloring was found.", Tone.Bad),
        };
    }

    /// <summary>The conflicts, the cost and the proof, under the input's own names.</summary>
    public static IEnumerable<string> Evidence(Finished result, SolveOptions options, CostReport costs, ItemNames names)
    {
        foreach (var line in costs.Details(result.ConflictingEdges, result.Conflicts, result.Cost, names))
        {
            yield return line;
        }

        if (result is { Impossible: true, Clique: { Count: > 0 } clique })
        {
            var members = Words.Some(clique.Select(names.Of), clique.Count, most: 30);
            yield return $"These {clique.Count} must all differ: {members}";
        }
        else if (result is { Impossible: true, Proof: { Kind: ProofKind.EvenClasses, Witness: [var crowded] } })
        {
            yield return $"{names.Of(crowded)} has too many neighbors to fill one of {options.Colors} even classes.";
        }
        else if (result is { Impossible: true, Proof: { Witness: { Count: > 0 } witness } proof })
        {
            var fault = proof.ListsUnmet
                ? "all keep their allowed colors"
                : $"fit in {costs.Colors(options.Colors)}";
            var members = Words.Some(witness.Select(names.Of), witness.Count, most: 30);
            yield return $"These {witness.Count} cannot {fault}: {members}";
        }

        // A clique speaks for itself, and is always checked.
        var meetsBound = result.Optimal && result.ColorCount == result.LowerBound && costs.Wishes(result.Cost) == "";
        if (result is { Clique.Count: 0, Proof: { } reasoning } && (meetsBound || result.Impossible))
        {
            var trust = reasoning.Checked ? "checked independently" : "on the solver's word";
            yield return $"Proof: {Describe(reasoning.Kind)}, {trust}.";
        }
    }

    /// <summary>Why the search ended, and what is needed to repeat it.</summary>
    public static string Circumstances(Finished result, TimeSpan elapsed)
    {
        var reason = result.StopReason switch
        {
            StopReason.Optimal or StopReason.Completed or StopReason.Impossible => "Done after",
            StopReason.TargetReached => "Reached the target after",
            StopReason.TimeLimit => "Stopped by the time limit after",
            StopReason.StallLimit => "Stopped by the stall limit after",
            StopReason.IterationLimit => "Stopped by the iteration limit after",
            StopReason.Deadline => "Stopped by the deadline after",
            StopReason.Canceled => "Canceled after",
            StopReason.Failed => "Failed after",
            _ => "Searched for",
        };
        var iterations = result.Iterations > 0 ? $" and {Words.Rounded(result.Iterations)} iterations" : "";
        var seed = result.Seed != 0 ? $", seed {result.Seed}" : "";
        var classes = result.LargestClass > 0 ? Words.ClassSizes(result.SmallestClass, result.LargestClass) : "";
        return $"{reason} {Words.Time(elapsed)}{iterations}{seed}. {classes}".TrimEnd();
    }

    private static string Describe(ProofKind kind) => kind switch
    {
        ProofKind.Clique => "a clique",
        ProofKind.OddCycle => "an odd cycle",
        ProofKind.Mycielski => "a Mycielski graph",
        ProofKind.IndependentSets => "the weights of independent sets",
        ProofKind.Sizes => "the sizes",
        ProofKind.Separations => "the separations in a clique",
        ProofKind.EvenClasses => "a vertex with too many neighbors for fewer even classes",
        _ => "an exhaustive search",
    };

    private static bool MissesTarget(Finished result, SolveOptions options) =>
        options.HasTargetColors && result.ColorCount > options.TargetColors;
}

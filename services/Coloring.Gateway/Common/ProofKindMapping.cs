using Coloring.Problems;

namespace Coloring.Gateway;

/// <summary>Translates the kinds of proof, which both the API and the worker protocol carry.</summary>
internal static class ProofKindMapping
{
    private static readonly (ProofKind Kind, V1.ProofKind InApi)[] Kinds =
    [
        (ProofKind.Clique, V1.ProofKind.Clique),
        (ProofKind.OddCycle, V1.ProofKind.OddCycle),
        (ProofKind.Mycielski, V1.ProofKind.Mycielski),
        (ProofKind.IndependentSets, V1.ProofKind.IndependentSets),
        (ProofKind.Exhaustive, V1.ProofKind.Exhaustive),
        (ProofKind.Sizes, V1.ProofKind.Sizes),
        (ProofKind.Separations, V1.ProofKind.Separations),
        (ProofKind.EvenClasses, V1.ProofKind.EvenClasses),
    ];

    public static V1.ProofKind ToApi(ProofKind kind) => Array.Find(Kinds, pair => pair.Kind == kind).InApi;

    /// <returns>Null for a kind that this gateway does not know.</returns>
    public static ProofKind? FromApi(V1.ProofKind kind) =>
        Array.FindIndex(Kinds, pair => pair.InApi == kind) is >= 0 and var index ? Kinds[index].Kind : null;
}

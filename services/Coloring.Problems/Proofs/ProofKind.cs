namespace Coloring.Problems;

/// <summary>The reasoning behind a lower bound.</summary>
internal enum ProofKind
{
    /// <summary>A search has ruled out every coloring with fewer colors.</summary>
    Exhaustive,

    /// <summary>The vertices must all differ.</summary>
    Clique,

    /// <summary>A cycle of odd length needs three colors.</summary>
    OddCycle,

    /// <summary>Each Mycielski step on top of a clique needs one more color.</summary>
    Mycielski,

    /// <summary>No color class is heavy enough for fewer classes to hold all the weight.</summary>
    IndependentSets,

    /// <summary>Fewer classes cannot hold the vertices' sizes.</summary>
    Sizes,

    /// <summary>The separations along any path through a clique add up to the span.</summary>
    Separations,

    /// <summary>With fewer classes, one vertex could not fill its own to an even size.</summary>
    EvenClasses,
}

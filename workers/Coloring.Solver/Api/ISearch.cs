namespace Coloring.Solver;

/// <summary>What a host needs of a running search, whether for few colors or for a low cost.</summary>
internal interface ISearch
{
    /// <summary>Where the search stands.</summary>
    SearchProgress Progress { get; }

    /// <summary>Searches until a stop rule holds. It blocks, and works on the calling thread too.</summary>
    SearchResult Run(CancellationToken cancellationToken = default);

    /// <summary>Hands over a coloring that another search of the same problem has found.</summary>
    void Offer(int[] colors);
}

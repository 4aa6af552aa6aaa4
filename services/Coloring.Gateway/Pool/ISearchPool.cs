namespace Coloring.Gateway.Pool;

/// <summary>Runs searches on workers. Placement, retries, failover and islands stay behind it.</summary>
internal interface ISearchPool
{
    /// <summary>Waits for a worker, and searches until a stop rule holds.</summary>
    /// <param name="request">What to search.</param>
    /// <param name="listener">Hears what is found. An exception from it ends the search and is thrown here.</param>
    /// <param name="stop">Ends the search, which then returns its outcome rather than throwing.</param>
    Task<SearchOutcome> RunAsync(SearchRequest request, ISearchListener listener, CancellationToken stop);

    /// <summary>Every worker that the pool knows, ordered by address.</summary>
    IReadOnlyList<V1.Worker> ListWorkers();
}

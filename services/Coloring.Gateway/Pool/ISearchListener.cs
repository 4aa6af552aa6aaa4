namespace Coloring.Gateway.Pool;

/// <summary>
/// Hears one search. Calls never overlap, and none comes after the search has returned. A slow listener does not slow
/// the search: workers leave out what was overtaken meanwhile. The arrays must not be changed.
/// </summary>
internal interface ISearchListener
{
    /// <summary>
    /// No worker is searching, so the search's clock stands still. It may follow <see cref="OnRunning"/>.
    /// </summary>
    void OnWaiting(string waitingFor);

    /// <summary>A worker has the graph and is searching, so the clock runs.</summary>
    void OnRunning();

    /// <summary>Where the search stands, over all of its workers, about once a second while it runs.</summary>
    void OnProgress(int tryingColors, long conflicts, long iterations);

    /// <summary>
    /// A coloring with exactly the colors 0 to colorCount - 1, fewer than any accepted in this search.
    /// </summary>
    /// <returns>False if it is invalid, which marks the worker as faulty.</returns>
    ValueTask<bool> OnImprovedAsync(int[] colors, int colorCount, string method, string worker);

    /// <summary>A higher lower bound. The clique is empty after an exhaustive proof.</summary>
    /// <returns>False if it is false, which marks the worker as faulty.</returns>
    ValueTask<bool> OnBoundRaisedAsync(int lowerBound, int[] clique);

    /// <summary>
    /// Under a fixed number of colors: the result so far, with fewer conflicts than before but not none.
    /// </summary>
    ValueTask OnFewerConflictsAsync(int[] colors, long conflicts);
}

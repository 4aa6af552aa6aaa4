using Coloring.Graphs;

namespace Coloring.Gateway;

/// <summary>Keeps work that is long, or that blocks, off the threads that serve other calls and heartbeats.</summary>
internal static class HeavyWork
{
    /// <summary>The size of work that blocks, or that may be far larger than its input.</summary>
    public const long UnknownSize = long.MaxValue;

    /// <summary>About a millisecond's worth of vertices, edges or bytes: less is not worth a thread.</summary>
    private const long SmallSize = 200_000;

    /// <summary>Runs work that nothing may stop.</summary>
    public static async ValueTask<T> RunAsync<T>(long size, Func<T> work) => size <= SmallSize
        ? work()
        : await Task.Factory.StartNew(
            work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Runs work until it is done, or its guard stops it.</summary>
    public static ValueTask<T> RunAsync<T>(long size, WorkGuard guard, Func<T> work) =>
        RunAsync(size, () => guard.Run(work));
}

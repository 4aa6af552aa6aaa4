using System.Runtime.ExceptionServices;
using Coloring.Solver.Contract;

namespace Coloring.Solver.Portfolio;

/// <summary>A search has threads of its own, which keeps the thread pool free for the host's streams.</summary>
internal static class SearchThreads
{
    /// <summary>Calls the search with each thread's number, 0 on the calling thread. One failure stops all.</summary>
    public static void Run(int count, Action<int> search, StopRules stop)
    {
        ExceptionDispatchInfo? failure = null;
        void SearchOrFail(int number)
        {
            try
            {
                search(number);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Stop(StopReason.Canceled);
            }
        }

        var helpers = new Thread[count - 1];
        for (var index = 0; index < helpers.Length; index++)
        {
            var number = index + 1;
            helpers[index] = new Thread(() => SearchOrFail(number)) { IsBackground = true, Name = "coloring search" };
            helpers[index].Start();
        }

        SearchOrFail(0);
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();
    }
}

using Coloring.Client;
using Coloring.V1;

namespace Coloring.EndToEnd.Tests.Pool;

internal static class PoolView
{
    /// <summary>Returns the pool once ListWorkers shows it as expected.</summary>
    public static async Task<IReadOnlyList<V1.Worker>> PoolAsync(
        this ColoringClient client, Func<IReadOnlyList<V1.Worker>, bool> expected)
    {
        IReadOnlyList<V1.Worker> workers = [];
        try
        {
            await Eventually.HoldsAsync(async () => expected(workers = await client.ListWorkersAsync()));
        }
        catch (TimeoutException)
        {
            Assert.Fail($"The pool is still {string.Join(", ", workers)}");
        }

        return workers;
    }

    public static Task ReadyAsync(this ColoringClient client, int count) =>
        client.PoolAsync(workers => workers.Count(worker => worker.State == WorkerState.Ready) == count);

    /// <summary>The address of the one worker that has a job, once that is not <paramref name="other"/>.</summary>
    public static async Task<string> BusyWorkerAsync(this ColoringClient client, string? other = null) =>
        (await client.PoolAsync(workers =>
            workers.Where(worker => worker.Jobs > 0).ToList() is [var busy] && busy.Address != other))
        .Single(worker => worker.Jobs > 0).Address;
}

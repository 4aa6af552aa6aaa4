using Coloring.Gateway.Budget;
using Coloring.Gateway.Stores;
using Coloring.V1;

namespace Coloring.Gateway.Jobs;

/// <summary>A stored job's wait for the gateway's memory.</summary>
internal static class JobMemory
{
    /// <summary>Well within the silence after which watchers take a job to have no holder.</summary>
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(2);

    /// <summary>Waits until the job fits, and tells its watchers so meanwhile.</summary>
    public static async Task<Reservation> ReserveAsync(
        MemoryBudget budget, StoredJob job, EventSink sink, TimeProvider time, CancellationToken stop)
    {
        var bytes = Math.Max(job.MemoryBytes, MemoryNeeds.ToKeep(job.Summary.VertexCount, job.Summary.EdgeCount));
        using var giveUp = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var reserving = budget.ReserveForJobAsync(job.Owner, bytes, giveUp.Token);
        try
        {
            while (!reserving.IsCompleted)
            {
                await sink(Waiting(job.Summary), checkpoint: null);
                await Task.WhenAny(reserving, Task.Delay(ProgressInterval, time, CancellationToken.None));
            }
        }
        catch
        {
            // The store failed, and the memory may have been granted meanwhile.
            await giveUp.CancelAsync();
            await ((Task)reserving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            (reserving.IsCompletedSuccessfully ? await reserving : null)?.Dispose();
            throw;
        }

        return await reserving;
    }

    private static Event Waiting(Job job) => new()
    {
        JobId = job.JobId,
        Sequence = job.LastSequence,
        Elapsed = job.Elapsed,
        Progress = new()
        {
            State = JobState.Queued,
            WaitingFor = "memory on the gateway",
            Iterations = job.Result.Iterations,
        },
    };
}

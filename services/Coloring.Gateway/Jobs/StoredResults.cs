using Coloring.Gateway.Stores;
using Coloring.V1;

namespace Coloring.Gateway.Jobs;

/// <summary>Puts a stored job's best result together from its record, its events and its checkpoint.</summary>
internal static class StoredResults
{
    /// <summary>The job with its result's arrays. Null if the job is gone.</summary>
    /// <exception cref="JobStoreException">The store is down, or a part of the result is damaged.</exception>
    public static async Task<Job?> ReadWholeAsync(this IJobStore store, StoredJob job, CancellationToken token)
    {
        var whole = job.Summary.Clone();
        if (job.HasCheckpoint)
        {
            if (await store.GetCheckpointAsync(job.Id, token) is not { } checkpoint)
            {
                return await store.ReadAgainAsync(job, token);
            }

            JobRecords.SetFigures(whole, checkpoint);
        }
        else if (job.ColoringSequence > 0)
        {
            switch (await store.ReadEventAsync(job.Id, job.ColoringSequence, token))
            {
                case null:
                    return null;
                case { Finished: { } finished }:
                    whole.Result = finished.Clone();
                    return whole;
                case var better:
                    SetColors(whole.Result, better.Colors()!);
                    break;
            }
        }

        // A bound that a later coloring has refuted no longer matches the record.
        var bound = await store.ReadBoundAsync(job, token);
        var result = whole.Result;
        var isNews = result.Proof is null || bound?.LowerBound > result.LowerBound;
        if (bound?.LowerBound == job.Summary.Result.LowerBound && isNews && !result.Impossible)
        {
            result.LowerBound = bound.LowerBound;
            result.Proof = bound.Proof?.Clone();
            result.Clique.Clear();
            result.Clique.AddRange(bound.Clique);
        }

        return whole;
    }

    /// <summary>The job's latest <c>bound_raised</c>, or null.</summary>
    public static async Task<BoundRaised?> ReadBoundAsync(
        this IJobStore store, StoredJob job, CancellationToken token) =>
        job.BoundSequence == 0 ? null : (await store.ReadEventAsync(job.Id, job.BoundSequence, token))?.BoundRaised;

    /// <summary>One stored event, or null if the job is gone.</summary>
    public static async Task<Event?> ReadEventAsync(
        this IJobStore store, string jobId, long sequence, CancellationToken token) =>
        await store.WatchAsync(jobId, sequence - 1, token).FirstOrDefaultAsync(next => next.Progress is null, token);

    /// <summary>
    /// The checkpoint is gone, which is right only if an event has overtaken it since the record was read.
    /// </summary>
    private static async Task<Job?> ReadAgainAsync(this IJobStore store, StoredJob job, CancellationToken token) =>
        await store.GetAsync(job.Id, token) switch
        {
            null => null,
            var later when !later.Equals(job) => await store.ReadWholeAsync(later, token),
            _ => throw new JobStoreException(
                StoreFault.Damaged, $"The job store has lost the checkpoint of job {job.Id}."),
        };

    private static void SetColors(Finished result, IEnumerable<int> colors)
    {
        result.Colors.AddRange(colors);
        var sizes = result.Colors.CountBy(color => color).Select(size => size.Value).DefaultIfEmpty().ToList();
        result.LargestClass = sizes.Max();
        result.SmallestClass = sizes.Min();
    }
}

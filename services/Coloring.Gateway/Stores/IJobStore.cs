using Coloring.V1;

namespace Coloring.Gateway.Stores;

/// <summary>Picks, from the owners who may have a free job, those to be served, in their order.</summary>
internal delegate IEnumerable<string> OwnerChoice(IEnumerable<string> owners);

/// <summary>
/// Keeps jobs, their events and uploaded graphs, for one gateway or several. A write that has returned is durable.
/// Every method throws <see cref="JobStoreException"/> when the store is down, full or damaged.
/// Job ids and graph ids are lower-case hex; owners are lower-case letters and digits.
/// </summary>
internal interface IJobStore : IAsyncDisposable
{
    /// <summary>
    /// Stores a job with its input and its first event, and queues it. If the id is taken, nothing changes.
    /// </summary>
    /// <returns>The job that now has the id.</returns>
    Task<StoredJob> CreateAsync(StoredJob job, PackedInput input, Event accepted, CancellationToken token);

    /// <summary>The job as last written, or null.</summary>
    Task<StoredJob?> GetAsync(string jobId, CancellationToken token);

    /// <summary>Both parts of the input that the job was created with, or null if there is no such job.</summary>
    Task<byte[]?> GetInputAsync(string jobId, CancellationToken token);

    /// <summary>The job's latest checkpoint, or null if it has none now.</summary>
    Task<Finished?> GetCheckpointAsync(string jobId, CancellationToken token);

    /// <summary>
    /// An owner's jobs by falling <see cref="StoredJob.Position"/>, starting below <paramref name="before"/>.
    /// A record that cannot be read is listed as <see cref="StoredJob.Damaged"/>.
    /// </summary>
    Task<IReadOnlyList<StoredJob>> ListAsync(string owner, JobPosition? before, int count, CancellationToken token);

    /// <summary>Counts the jobs that have not ended: everyone's, and one owner's.</summary>
    Task<(int All, int Owned)> CountUnfinishedAsync(string owner, CancellationToken token);

    /// <summary>
    /// Adds up all that an owner keeps: each job's and upload's <see cref="Footprint"/>, and each graph once.
    /// </summary>
    /// <param name="owner">Whose bytes to count.</param>
    /// <param name="exceptGraphs">The digests of shared graphs to leave out, which the caller counts itself.</param>
    /// <param name="token">Abandons the count.</param>
    Task<long> CountBytesAsync(string owner, IReadOnlyList<string> exceptGraphs, CancellationToken token);

    /// <summary>
    /// Yields the stored events after a sequence number, then new ones as any gateway writes them, with no gap or
    /// repeat. Progress events may come between them. It ends when the job has ended and no event is left, or when
    /// there is no such job. It reads ahead only a bounded amount, however slowly it is consumed.
    /// </summary>
    IAsyncEnumerable<Event> WatchAsync(string jobId, long afterSequence, CancellationToken token);

    /// <summary>Waits for an unfinished job that nobody holds, oldest first, and leases it.</summary>
    Task<IJobLease> ClaimAsync(CancellationToken token);

    /// <summary>Leases the oldest free job of the first chosen owner who has one. Null if none has.</summary>
    Task<IJobLease?> TryClaimAsync(OwnerChoice choose, CancellationToken token);

    /// <summary>
    /// Leases one job, whoever holds it: the former holder loses it. Null if it has ended or is unknown.
    /// </summary>
    Task<IJobLease?> TakeOverAsync(string jobId, CancellationToken token);

    /// <summary>
    /// Sets <see cref="IJobLease.CancelRequested"/> for the job's holder and for every later one.
    /// Does nothing if the job has ended or is unknown.
    /// </summary>
    Task RequestCancelAsync(string jobId, CancellationToken token);

    /// <summary>Removes an ended job with its input and events. Does nothing to any other.</summary>
    Task DeleteAsync(string jobId, CancellationToken token);

    /// <summary>Removes an owner's job if its record cannot be read, whether or not it had ended.</summary>
    /// <returns>False if the owner has no such job.</returns>
    Task<bool> DeleteDamagedAsync(string owner, string jobId, CancellationToken token);

    /// <summary>Removes the jobs that ended before a time, and the uploads that were last put before another.</summary>
    Task SweepAsync(DateTimeOffset jobsEndedBefore, DateTimeOffset uploadsPutBefore, CancellationToken token);

    /// <summary>
    /// Stores an upload, or renews it, and drops the owner's oldest others until all of theirs fit the quota.
    /// </summary>
    Task PutUploadAsync(string owner, string graphId, StoredGraph graph, long quotaBytes, CancellationToken token);

    /// <summary>An owner's upload, or null.</summary>
    Task<byte[]?> GetUploadAsync(string owner, string graphId, CancellationToken token);
}

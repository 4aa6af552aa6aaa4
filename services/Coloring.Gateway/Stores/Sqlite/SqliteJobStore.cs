using System.Runtime.CompilerServices;
using Coloring.V1;
using Google.Protobuf;
using Microsoft.Data.Sqlite;

namespace Coloring.Gateway.Stores.Sqlite;

/// <summary>The default store: one file in a folder that one gateway uses at a time.</summary>
internal sealed class SqliteJobStore : IJobStore
{
    private const int SweepBatch = 100;

    private readonly UnfinishedJobs _unfinished = new();
    private readonly TimeProvider _time;

    private SqliteJobStore(SqliteDatabase database, TimeProvider time)
    {
        Database = database;
        _time = time;
    }

    public SqliteDatabase Database { get; }

    /// <summary>Opens or creates the store in a folder, and queues the jobs that had not ended.</summary>
    public static async Task<SqliteJobStore> OpenAsync(string folder, TimeProvider time)
    {
        var store = new SqliteJobStore(new(folder), time);
        try
        {
            await store.QueueUnfinishedAsync();
            return store;
        }
        catch
        {
            await store.DisposeAsync();
            throw;
        }
    }

    public async Task<StoredJob> CreateAsync(StoredJob job, PackedInput input, Event accepted, CancellationToken token)
    {
        StoredJob? stored = null;
        try
        {
            return stored = await Database.WriteAsync(db => QueryJob(db, job.Id) ?? Insert(db), token);
        }
        finally
        {
            _unfinished.Settle(job, isStored: ReferenceEquals(stored, job));
        }

        StoredJob Insert(SqliteConnection db)
        {
            db.Execute(
                """
                INSERT INTO jobs (id, owner, created, record, graph, size, allowance)
                VALUES ($1, $2, $3, $4, $5, $6, $7)
                """,
                job.Id, job.Owner, job.Position.CreateTicks, Checksum.Append(job.ToRecord()),
                db.KeepGraph(job.Owner, input.Graph), Footprint.OfNewJob(input, accepted), Footprint.Allowance(job));
            db.InsertParts("input_parts", job.Id, input.Request);
            InsertEvent(db, job.Id, accepted);

            // Before the commit, or a watcher could find the row and take the job for one that has ended.
            _unfinished.Propose(job);
            return job;
        }
    }

    public Task<StoredJob?> GetAsync(string jobId, CancellationToken token) =>
        Database.ReadAsync(db => QueryJob(db, jobId), token);

    public Task<byte[]?> GetInputAsync(string jobId, CancellationToken token) =>
        Database.ReadAsync(db => db.QueryWithGraph("jobs", "input_parts", jobId), token);

    public Task<Finished?> GetCheckpointAsync(string jobId, CancellationToken token) => Database.ReadAsync(
        db => db.Query(
            "SELECT result FROM checkpoints WHERE job = $1", row => Finished.Parser.ParseFrom(row.GetChecked()), jobId)
            .SingleOrDefault(),
        token);

    public async Task<IReadOnlyList<StoredJob>> ListAsync(
        string owner, JobPosition? before, int count, CancellationToken token) =>
        await Database.ReadAsync(
            db => db.Query(
                """
                SELECT record, created, id FROM jobs WHERE owner = $1 AND (created, id) < ($2, $3)
                ORDER BY created DESC, id DESC LIMIT $4
                """,
                row => Listed(row, owner), owner, before?.CreateTicks ?? long.MaxValue, before?.JobId ?? "", count),
            token);

    public Task<(int All, int Owned)> CountUnfinishedAsync(string owner, CancellationToken token) =>
        Task.FromResult(_unfinished.Count(owner));

    public Task<long> CountBytesAsync(string owner, IReadOnlyList<string> exceptGraphs, CancellationToken token) =>
        Database.ReadAsync(db => db.CountBytes(owner, exceptGraphs), token);

    public async IAsyncEnumerable<Event> WatchAsync(
        string jobId, long afterSequence, [EnumeratorCancellation] CancellationToken token)
    {
        Event? sentProgress = null;
        while (true)
        {
            // Observing before reading means that no write can fall between the two unnoticed.
            var (changed, progress) = _unfinished.Observe(jobId);
            while (await Database.ReadAsync(db => QueryNextEvent(db, jobId, afterSequence), token) is { } next)
            {
                afterSequence = next.Sequence;
                yield return next;
            }

            if (changed is null)
            {
                yield break;
            }

            if (progress?.Sequence == afterSequence && !ReferenceEquals(progress, sentProgress))
            {
                yield return sentProgress = progress;
            }

            await changed.WaitAsync(token);
        }
    }

    public async Task<IJobLease> ClaimAsync(CancellationToken token) =>
        await LeaseAsync(await _unfinished.ClaimAsync(token)) ?? await ClaimAsync(token);

    public async Task<IJobLease?> TryClaimAsync(OwnerChoice choose, CancellationToken token) =>
        choose(_unfinished.OwnersOfFreeJobs()).Select(_unfinished.TryClaim).FirstOrDefault(hold => hold is not null)
            is { } claimed ? await LeaseAsync(claimed) : null;

    public async Task<IJobLease?> TakeOverAsync(string jobId, CancellationToken token) =>
        _unfinished.TakeOver(jobId) is { } hold ? await LeaseAsync(hold) : null;

    public async Task RequestCancelAsync(string jobId, CancellationToken token)
    {
        await Database.WriteAsync(
            db => db.Execute("UPDATE jobs SET cancel_requested = 1 WHERE id = $1 AND ended IS NULL", jobId), token);
        _unfinished.RequestCancel(jobId);
    }

    public Task DeleteAsync(string jobId, CancellationToken token) =>
        Database.WriteAsync(db => db.Execute("DELETE FROM jobs WHERE id = $1 AND ended IS NOT NULL", jobId), token);

    public async Task<bool> DeleteDamagedAsync(string owner, string jobId, CancellationToken token)
    {
        const string Find = "SELECT record, created, id FROM jobs WHERE id = $1 AND owner = $2";
        var isDeleted = await Database.WriteAsync(
            db => db.Query(Find, row => Listed(row, owner), jobId, owner) is [{ Summary.Damaged: true }]
                && db.Execute("DELETE FROM jobs WHERE id = $1", jobId) > 0,
            token);
        if (isDeleted)
        {
            // Whoever may still be running the job loses it.
            _unfinished.TakeOver(jobId);
            _unfinished.Remove(jobId);
        }

        return isDeleted;
    }

    public async Task SweepAsync(
        DateTimeOffset jobsEndedBefore, DateTimeOffset uploadsPutBefore, CancellationToken token)
    {
        await Database.WriteAsync(
            db => db.Execute("DELETE FROM uploads WHERE put < $1", uploadsPutBefore.UtcTicks), token);

        // In batches, so that running jobs get their turn to write.
        const string DeleteBatch = "DELETE FROM jobs WHERE id IN (SELECT id FROM jobs WHERE ended < $1 LIMIT $2)";
        int deleted;
        do
        {
            deleted = await Database.WriteAsync(
                db => db.Execute(DeleteBatch, jobsEndedBefore.UtcTicks, SweepBatch), token);
        }
        while (deleted > 0);
    }

    public Task PutUploadAsync(
        string owner, string graphId, StoredGraph graph, long quotaBytes, CancellationToken token) =>
        Database.WriteAsync(
            db =>
            {
                // Making room comes first, so that the new upload reuses the pages. Rows are numbered as they are put.
                var id = UploadId(owner, graphId);
                var size = graph.Bytes.Length;
                db.Execute("DELETE FROM uploads WHERE id = $1", id);
                db.Execute(
                    """
                    DELETE FROM uploads WHERE id IN (
                        SELECT id FROM (
                            SELECT id, sum(size) OVER (ORDER BY rowid DESC) AS kept FROM uploads WHERE owner = $1)
                        WHERE kept > $2)
                    """,
                    owner, quotaBytes - size);
                return db.Execute(
                    "INSERT INTO uploads VALUES ($1, $2, $3, $4, $5)",
                    id, owner, size, _time.GetUtcNow().UtcTicks, db.KeepGraph(owner, graph));
            },
            token);

    public Task<byte[]?> GetUploadAsync(string owner, string graphId, CancellationToken token) =>
        Database.ReadAsync(db => db.QueryWithGraph("uploads", "upload_parts", UploadId(owner, graphId)), token);

    public ValueTask DisposeAsync()
    {
        Database.Dispose();
        return ValueTask.CompletedTask;
    }

    private static string UploadId(string owner, string graphId) => $"{owner}/{graphId}";

    /// <summary>Reads the columns record, created and id.</summary>
    private static StoredJob Listed(SqliteDataReader row, string owner)
    {
        try
        {
            return row.GetJob();
        }
        catch (JobStoreException damage)
        {
            return StoredJob.Damaged(owner, new(row.GetInt64(1), row.GetString(2)), damage);
        }
    }

    private static StoredJob? QueryJob(SqliteConnection db, string jobId) =>
        db.Query("SELECT record FROM jobs WHERE id = $1", row => row.GetJob(), jobId).SingleOrDefault();

    private static Event? QueryNextEvent(SqliteConnection db, string jobId, long afterSequence) =>
        db.Query(
            "SELECT event FROM events WHERE job = $1 AND sequence > $2 ORDER BY sequence LIMIT 1",
            row => Event.Parser.ParseFrom(row.GetChecked()), jobId, afterSequence).SingleOrDefault();

    private static void InsertEvent(SqliteConnection db, string jobId, Event @event) =>
        db.Execute(
            "INSERT INTO events VALUES ($1, $2, $3)", jobId, @event.Sequence, Checksum.Append(@event.ToByteArray()));

    private async Task QueueUnfinishedAsync()
    {
        var rows = await Database.ReadAsync(
            db => db.Query(
                "SELECT created, id, owner, cancel_requested FROM jobs WHERE ended IS NULL",
                row => (new JobPosition(row.GetInt64(0), row.GetString(1)), row.GetString(2), row.GetBoolean(3))),
            CancellationToken.None);
        foreach (var (position, owner, cancelRequested) in rows)
        {
            _unfinished.Restore(position, owner, cancelRequested);
        }
    }

    private async Task<Lease?> LeaseAsync(UnfinishedJobs.Hold hold)
    {
        try
        {
            // Through the writer, to come after any write that the former holder has begun.
            var job = await Database.WriteAsync(db => QueryJob(db, hold.JobId), CancellationToken.None);
            return job is { HasEnded: false } ? new(this, hold, job) : null;
        }
        catch (JobStoreException error)
        {
            if (error.Fault == StoreFault.Damaged)
            {
                _unfinished.Remove(hold.JobId);
            }

            _unfinished.Release(hold);
            throw;
        }
    }

    private sealed class Lease(SqliteJobStore store, UnfinishedJobs.Hold hold, StoredJob leased) : IJobLease
    {
        private StoredJob? _written;

        public StoredJob Job => leased;

        public CancellationToken CancelRequested => hold.CancelRequested.Token;

        public CancellationToken Lost => hold.Lost.Token;

        public async Task WriteAsync(StoredJob job, Event @event, Finished? checkpoint, CancellationToken token)
        {
            // A waiting job reports every second that nothing has changed, which is not worth a sync.
            var isNews = @event.Progress is null || checkpoint is not null || !job.Equals(_written);
            if (isNews || Lost.IsCancellationRequested)
            {
                _written = await store.Database.WriteAsync(db => Update(db, job, @event, checkpoint), token);
            }

            if (job.HasEnded)
            {
                store._unfinished.Remove(job.Id);
            }
            else
            {
                store._unfinished.Announce(job.Id, @event);
            }
        }

        public ValueTask DisposeAsync()
        {
            store._unfinished.Release(hold);
            return ValueTask.CompletedTask;
        }

        private StoredJob Update(SqliteConnection db, StoredJob job, Event @event, Finished? checkpoint)
        {
            if (Lost.IsCancellationRequested)
            {
                throw new LeaseLostException(job.Id);
            }

            db.Execute(
                "UPDATE jobs SET record = $2, ended = $3, size = size + $4 WHERE id = $1",
                job.Id, Checksum.Append(job.ToRecord()), job.HasEnded ? job.Summary.EndTime.ToDateTime().Ticks : null,
                @event.Progress is null ? Footprint.Of(@event) : 0);
            if (@event.Progress is null)
            {
                InsertEvent(db, job.Id, @event);
            }

            if (checkpoint is not null)
            {
                db.Execute(
                    "REPLACE INTO checkpoints VALUES ($1, $2)", job.Id, Checksum.Append(checkpoint.ToByteArray()));
            }
            else if (!job.HasCheckpoint)
            {
                db.Execute("DELETE FROM checkpoints WHERE job = $1", job.Id);
            }

            return job;
        }
    }
}

using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;

namespace Coloring.Gateway.Stores.Sqlite;

/// <summary>
/// Runs work on one connection, from a thread of its own, because SQLite's calls block. Whatever has queued up during
/// one commit goes into the next together, so that many jobs share the cost of a sync.
/// </summary>
internal sealed class TransactionQueue : IDisposable
{
    private const int MaxBatch = 64;

    private readonly SqliteConnection _connection;
    private readonly BlockingCollection<IWork> _queue = [];
    private readonly Thread _thread;

    /// <param name="connection">The connection, which must outlive the queue.</param>
    public TransactionQueue(SqliteConnection connection)
    {
        _connection = connection;
        _thread = new(Serve) { IsBackground = true, Name = "SQLite" };
        _thread.UnsafeStart();
    }

    private interface IWork
    {
        void Run(SqliteConnection connection);

        void Succeed();

        void Fail(Exception error);
    }

    /// <summary>Runs the work atomically, and returns once it is committed.</summary>
    public Task<T> RunAsync<T>(Func<SqliteConnection, T> run, CancellationToken token)
    {
        var work = new Work<T>(run, token);
        try
        {
            _queue.Add(work, CancellationToken.None);
        }
        catch (InvalidOperationException)
        {
            work.Fail(new JobStoreException(StoreFault.Unavailable, "The job store is closed."));
        }

        return work.Task;
    }

    /// <summary>Finishes the work that is queued, and refuses more.</summary>
    public void Dispose()
    {
        _queue.CompleteAdding();
        _thread.Join();
    }

    private void Serve()
    {
        foreach (var first in _queue.GetConsumingEnumerable())
        {
            List<IWork> batch = [first];
            while (batch.Count < MaxBatch && _queue.TryTake(out var next))
            {
                batch.Add(next);
            }

            // One failure undoes the whole batch, and must not be blamed on the others.
            if (!TryCommit(batch) && batch.Count > 1)
            {
                batch.ForEach(work => TryCommit([work]));
            }
        }
    }

    private bool TryCommit(List<IWork> batch)
    {
        try
        {
            using var transaction = _connection.BeginTransaction(deferred: true);
            batch.ForEach(work => work.Run(_connection));
            transaction.Commit();
        }
        catch (Exception error)
        {
            if (batch is [var only])
            {
                only.Fail(error is SqliteException sqlite ? SqliteDatabase.Translate(sqlite) : error);
            }

            return false;
        }

        batch.ForEach(work => work.Succeed());
        return true;
    }

    private sealed class Work<T>(Func<SqliteConnection, T> run, CancellationToken token)
        : TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously), IWork
    {
        private T? _result;

        public void Run(SqliteConnection connection)
        {
            token.ThrowIfCancellationRequested();
            _result = run(connection);
        }

        public void Succeed() => SetResult(_result!);

        public void Fail(Exception error) => SetException(error);
    }
}

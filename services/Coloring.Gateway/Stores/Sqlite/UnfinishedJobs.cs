using System.Threading.Channels;
using Coloring.V1;

namespace Coloring.Gateway.Stores.Sqlite;

/// <summary>
/// What the SQLite store keeps in memory: the queue, who holds each job, and whom to wake when one changes.
/// A restart rebuilds it from the jobs that have not ended, all of them free.
/// </summary>
internal sealed class UnfinishedJobs
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, Entry> _entries = [];
    private readonly Channel<JobPosition> _queue = Channel.CreateUnboundedPrioritized<JobPosition>();

    /// <summary>Queues a job that was in the file at start-up.</summary>
    public void Restore(JobPosition position, string owner, bool cancelRequested)
    {
        lock (_lock)
        {
            _entries[position.JobId] = new(position, owner) { CancelRequested = cancelRequested };
            _queue.Writer.TryWrite(position);
        }
    }

    /// <summary>Adds a job whose row is not committed yet. It replaces one whose row was rolled back.</summary>
    public void Propose(StoredJob job)
    {
        lock (_lock)
        {
            _entries[job.Id] = new(job.Position, job.Owner) { Proposal = job };
        }
    }

    /// <summary>Queues a proposed job, or withdraws it. Another call's job of the same id is left alone.</summary>
    public void Settle(StoredJob job, bool isStored)
    {
        lock (_lock)
        {
            if (isStored)
            {
                _entries.GetValueOrDefault(job.Id)?.Proposal = null;
                _queue.Writer.TryWrite(job.Position);
            }
            else if (ReferenceEquals(_entries.GetValueOrDefault(job.Id)?.Proposal, job))
            {
                Remove(job.Id);
            }
        }
    }

    public void Remove(string jobId)
    {
        lock (_lock)
        {
            if (_entries.Remove(jobId, out var entry))
            {
                entry.Changed.SetResult();
            }
        }
    }

    public (int All, int Owned) Count(string owner)
    {
        lock (_lock)
        {
            return (_entries.Count, _entries.Values.Count(entry => entry.Owner == owner));
        }
    }

    /// <summary>Waits for the oldest free job, and holds it.</summary>
    public async Task<Hold> ClaimAsync(CancellationToken token)
    {
        while (true)
        {
            var position = await _queue.Reader.ReadAsync(token);
            lock (_lock)
            {
                if (_entries.TryGetValue(position.JobId, out var entry) && entry.IsFree)
                {
                    return Grant(entry);
                }
            }
        }
    }

    public HashSet<string> OwnersOfFreeJobs()
    {
        lock (_lock)
        {
            return [.. _entries.Values.Where(entry => entry.IsFree).Select(entry => entry.Owner)];
        }
    }

    /// <summary>Holds an owner's oldest free job. Its place in the queue is passed over when it comes up.</summary>
    public Hold? TryClaim(string owner)
    {
        lock (_lock)
        {
            var free = _entries.Values.Where(entry => entry.IsFree && entry.Owner == owner);
            return free.MinBy(entry => entry.Position) is { } oldest ? Grant(oldest) : null;
        }
    }

    public Hold? TakeOver(string jobId)
    {
        lock (_lock)
        {
            return _entries.TryGetValue(jobId, out var entry) ? Grant(entry) : null;
        }
    }

    public void Release(Hold hold)
    {
        lock (_lock)
        {
            if (_entries.TryGetValue(hold.JobId, out var entry) && entry.Hold == hold)
            {
                entry.Hold = null;
                _queue.Writer.TryWrite(entry.Position);
            }
        }
    }

    public void RequestCancel(string jobId)
    {
        lock (_lock)
        {
            if (_entries.TryGetValue(jobId, out var entry))
            {
                entry.CancelRequested = true;
                _ = entry.Hold?.CancelRequested.CancelAsync();
            }
        }
    }

    /// <summary>Wakes the job's watchers after a write.</summary>
    public void Announce(string jobId, Event @event)
    {
        lock (_lock)
        {
            if (_entries.TryGetValue(jobId, out var entry))
            {
                entry.Progress = @event.Progress is null ? null : @event;
                entry.Changed.SetResult();
                entry.Changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }
    }

    /// <summary>The job's next change and its latest progress. No task: it has ended, or never was.</summary>
    public (Task? Changed, Event? Progress) Observe(string jobId)
    {
        lock (_lock)
        {
            return _entries.TryGetValue(jobId, out var entry) ? (entry.Changed.Task, entry.Progress) : default;
        }
    }

    private static Hold Grant(Entry entry)
    {
        _ = entry.Hold?.Lost.CancelAsync();
        entry.Hold = new(entry.Position.JobId, new(), new());
        if (entry.CancelRequested)
        {
            entry.Hold.CancelRequested.Cancel();
        }

        return entry.Hold;
    }

    /// <summary>One holder's turn with a job.</summary>
    public sealed record Hold(string JobId, CancellationTokenSource CancelRequested, CancellationTokenSource Lost);

    private sealed record Entry(JobPosition Position, string Owner)
    {
        /// <summary>The job, until its row is committed.</summary>
        public StoredJob? Proposal { get; set; }

        public bool IsFree => Hold is null && Proposal is null;

        public Hold? Hold { get; set; }

        public bool CancelRequested { get; set; }

        public Event? Progress { get; set; }

        public TaskCompletionSource Changed { get; set; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}

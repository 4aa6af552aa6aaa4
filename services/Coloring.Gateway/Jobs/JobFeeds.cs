using System.Runtime.CompilerServices;
using Coloring.Gateway.Stores;
using Coloring.V1;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// Serves any number of watchers while following each job in the store once. Watchers pull: nothing is queued for
/// them, and one that falls behind the few events kept in memory catches up from the store at its own pace.
/// </summary>
internal sealed class JobFeeds(IJobStore store, TimeProvider time)
{
    private readonly Dictionary<string, JobFeed> _feeds = [];
    private readonly EventReplay _replay = new(store);

    /// <summary>
    /// The job's events after a sequence number. It ends early only if the job is gone from the store.
    /// </summary>
    public IAsyncEnumerable<Event> WatchAsync(StoredJob job, long afterSequence, CancellationToken token) =>
        job.HasEnded
            ? _replay.ReadAsync(job, afterSequence, job.Summary.LastSequence, token)
            : FollowAsync(job, afterSequence, token);

    /// <summary>Tells a job's watchers why it stands still, when the store is too broken to carry the news.</summary>
    public void ReportObstacle(string jobId, string waitingFor)
    {
        lock (_feeds)
        {
            _feeds.GetValueOrDefault(jobId)?.ReportWaiting(waitingFor);
        }
    }

    private async IAsyncEnumerable<Event> FollowAsync(
        StoredJob job, long sent, [EnumeratorCancellation] CancellationToken token)
    {
        var feed = Join(job, sent);
        try
        {
            Event? sentProgress = null;
            while (true)
            {
                var window = feed.Window.After(sent);
                await foreach (var next in ReadAsync(job, sent, window, token))
                {
                    sent = next.Sequence;
                    yield return next;
                }

                if (window.HasEnded || sent < window.LastSequence)
                {
                    window.Failure?.Throw();
                    yield break;
                }

                if (window.Progress?.Sequence == sent && !ReferenceEquals(window.Progress, sentProgress))
                {
                    yield return sentProgress = window.Progress;
                }

                await window.Replaced.Task.WaitAsync(token);
            }
        }
        finally
        {
            Leave(job.Id, feed);
        }
    }

    /// <summary>The events from after a sequence number to the window's end.</summary>
    private IAsyncEnumerable<Event> ReadAsync(
        StoredJob job, long sent, JobFeed.EventWindow window, CancellationToken token) =>
        sent >= window.LastSequence - window.Events.Length
            ? window.Events.Where(next => next.Sequence > sent).ToAsyncEnumerable()
            : _replay.ReadAsync(job, sent, window.LastSequence, token);

    private JobFeed Join(StoredJob job, long afterSequence)
    {
        lock (_feeds)
        {
            if (!_feeds.TryGetValue(job.Id, out var feed) || feed.Window.HasEnded)
            {
                _feeds[job.Id] = feed = new(store, job, afterSequence, time);
            }

            feed.Watchers++;
            return feed;
        }
    }

    private void Leave(string jobId, JobFeed feed)
    {
        lock (_feeds)
        {
            if (--feed.Watchers > 0)
            {
                return;
            }

            if (_feeds.GetValueOrDefault(jobId) == feed)
            {
                _feeds.Remove(jobId);
            }
        }

        feed.Dispose();
    }
}

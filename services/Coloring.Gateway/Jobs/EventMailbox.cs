using System.Threading.Channels;
using Coloring.V1;

namespace Coloring.Gateway.Jobs;

/// <summary>
/// Holds a Solve call's events until they are read, and never makes the search wait. Once the reader is far behind, a
/// new event pushes out the oldest unread one of its kind. Events are numbered as they are read, so no gap shows.
/// </summary>
internal sealed class EventMailbox
{
    private const int MaxUnreadEvents = 256;
    private const long MaxUnreadColors = 8_000_000;

    private readonly List<Event> _unread = [];
    private readonly Channel<bool> _arrivals = Channel.CreateBounded<bool>(1);
    private long _sequence;

    public void Post(Event next)
    {
        lock (_unread)
        {
            var isFull = _unread.Count >= MaxUnreadEvents
                || (long)_unread.Count * (next.Colors()?.Count ?? 0) >= MaxUnreadColors;
            if ((isFull || next.Progress is not null)
                && _unread.FindIndex(unread => unread.KindCase == next.KindCase) is >= 0 and var oldest)
            {
                _unread.RemoveAt(oldest);
            }

            _unread.Add(next);
        }

        _arrivals.Writer.TryWrite(true);
    }

    public void Close() => _arrivals.Writer.Complete();

    /// <summary>The next event, or null once the mailbox is closed and empty.</summary>
    public async ValueTask<Event?> ReadAsync(CancellationToken token)
    {
        do
        {
            _arrivals.Reader.TryRead(out _);
            lock (_unread)
            {
                if (_unread is [var next, ..])
                {
                    _unread.RemoveAt(0);
                    next.Sequence = next.Progress is null ? ++_sequence : _sequence;
                    return next;
                }
            }
        }
        while (await _arrivals.Reader.WaitToReadAsync(token));
        return null;
    }
}

using Coloring.V1;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// What the islands of one search share: its findings, its clock and each other. A better coloring goes to every other
/// island at once, and an elite to the next one in the ring. Islands take turns here, so listener calls never overlap.
/// </summary>
internal sealed class Archipelago(SearchRequest request, ISearchListener listener, TimeProvider time) : IDisposable
{
    private readonly SemaphoreSlim _turn = new(1);
    private readonly List<Member> _ring = [];
    private readonly Lock _clockLock = new();
    private TimeSpan _spent;
    private long? _runningSince;
    private long _pastIterations = request.Iterations;

    public Findings Findings { get; } = new(request, listener);

    /// <summary>The search time spent. The clock stands still while no worker is searching.</summary>
    public TimeSpan Elapsed
    {
        get
        {
            lock (_clockLock)
            {
                return _spent + (_runningSince is { } since ? time.GetElapsedTime(since) : TimeSpan.Zero);
            }
        }
    }

    public long Iterations => _pastIterations + _ring.Sum(member => member.Progress.Iterations);

    public async Task JoinAsync(SearchCall call)
    {
        using var turn = await TakeTurnAsync();
        _ring.Add(new(call));
    }

    /// <returns>The iterations that the call made.</returns>
    public async Task<long> LeaveAsync(SearchCall call)
    {
        using var turn = await TakeTurnAsync();
        var member = Find(call);
        _ring.Remove(member);
        _pastIterations += member.Progress.Iterations;
        return member.Progress.Iterations;
    }

    /// <summary>Takes back the iterations of an attempt that will be made again from its start.</summary>
    public async Task ForgetAsync(long iterations)
    {
        using var turn = await TakeTurnAsync();
        _pastIterations -= iterations;
    }

    /// <summary>Says that an island waits, which matters only if no other is searching.</summary>
    public async Task WaitingAsync(string waitingFor)
    {
        using var turn = await TakeTurnAsync();
        if (!_ring.Exists(member => member.Call.Started))
        {
            SetClock(running: false);
            listener.OnWaiting(waitingFor);
        }
    }

    /// <exception cref="BadMessageException">The message is false or malformed.</exception>
    public async Task ReceiveAsync(SearchCall call, Wire.SearchResponse message, int[] values, bool isExpress)
    {
        using var turn = await TakeTurnAsync();
        if (_runningSince is null)
        {
            SetClock(running: true);
            listener.OnRunning();
        }

        var sender = Find(call);
        switch (message.KindCase)
        {
            case Wire.SearchResponse.KindOneofCase.Improved:
                if (await Findings.AddImprovedAsync(values, message.Improved.Method, call.Worker))
                {
                    _ring.FindAll(member => member != sender).ForEach(member => member.Call.OfferBest(values));
                }

                break;
            case Wire.SearchResponse.KindOneofCase.BoundRaised:
                await Findings.AddBoundAsync(message.BoundRaised.LowerBound, values);
                break;
            case Wire.SearchResponse.KindOneofCase.Progress:
                sender.Progress = message.Progress;
                ReportProgress(sender);
                break;
            case Wire.SearchResponse.KindOneofCase.Elite:
                await Findings.AddEliteAsync(values);
                if (_ring.Count > 1)
                {
                    _ring[(_ring.IndexOf(sender) + 1) % _ring.Count].Call.OfferElite(values);
                }

                break;
            case Wire.SearchResponse.KindOneofCase.Result:
                var reason = message.Result.StopReason;
                sender.Progress = new() { Iterations = message.Result.Iterations };
                await Findings.AddResultAsync(values, reason, !isExpress && reason != StopReason.Canceled, call.Worker);
                break;
        }
    }

    public void Dispose() => _turn.Dispose();

    /// <summary>The island that has searched longest sets the pace, and the one that is furthest is reported.</summary>
    private void ReportProgress(Member sender)
    {
        if (sender == _ring.Find(member => member.Call.Started))
        {
            var furthest = _ring.Select(member => member.Progress)
                .MinBy(progress => (progress.TryingColors == 0, progress.TryingColors, progress.Conflicts))!;
            listener.OnProgress(furthest.TryingColors, furthest.Conflicts, Iterations);
        }
    }

    private void SetClock(bool running)
    {
        lock (_clockLock)
        {
            _spent = Elapsed;
            _runningSince = running ? time.GetTimestamp() : null;
        }
    }

    private Member Find(SearchCall call) => _ring.Find(member => member.Call == call)!;

    private async Task<Turn> TakeTurnAsync()
    {
        await _turn.WaitAsync();
        return new(_turn);
    }

    private sealed class Turn(SemaphoreSlim turn) : IDisposable
    {
        public void Dispose() => turn.Release();
    }

    private sealed class Member(SearchCall call)
    {
        public SearchCall Call => call;

        public Wire.Progress Progress { get; set; } = new();
    }
}

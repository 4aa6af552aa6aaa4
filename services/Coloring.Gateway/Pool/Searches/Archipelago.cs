using Coloring.Problems;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// Carries messages between the islands of one search and its job. A coloring that the job finds better goes to
/// every other island at once, an elite to the next one in the ring, and a child to the sender's mate. Islands take
/// turns here, so that calls to the job never overlap.
/// </summary>
internal sealed class Archipelago(Search search, ISearchJob job) : IDisposable
{
    // Each sends some hundred children a second, and all pass through here.
    private const int MostIslandsWithMates = 16;

    private readonly SemaphoreSlim _turn = new(1);
    private readonly List<Member> _ring = [];
    private volatile bool _hasColoring;

    /// <summary>Some worker has sent a coloring that can serve as the search's result.</summary>
    public bool HasColoring => _hasColoring;

    /// <summary>Islands 0 and 1 are mates, then 2 and 3, and so on. The last of an odd number has none.</summary>
    public static Wire.Role RoleOf(int island, int islandCount) =>
        MateOf(island) >= Math.Min(islandCount, MostIslandsWithMates) ? Wire.Role.Unspecified
        : island < MateOf(island) ? Wire.Role.Leader
        : Wire.Role.Follower;

    public async Task JoinAsync(SearchCall call, int island)
    {
        using var turn = await TakeTurnAsync();
        _ring.Add(new(call, island));
    }

    /// <returns>The iterations that the call made.</returns>
    public async Task<long> LeaveAsync(SearchCall call)
    {
        using var turn = await TakeTurnAsync();
        var member = Find(call);
        _ring.Remove(member);
        return member.Progress.Iterations;
    }

    /// <summary>Says that an island waits, which matters only if no other is searching.</summary>
    public async Task WaitingAsync(string waitingFor)
    {
        using var turn = await TakeTurnAsync();
        if (!_ring.Exists(member => member.Call.Started))
        {
            job.Clock.Stop();
            job.OnWaiting(waitingFor);
        }
    }

    /// <exception cref="BadMessageException">The message is false or malformed.</exception>
    public async Task ReceiveAsync(SearchCall call, Wire.SearchResponse message, int[] values)
    {
        using var turn = await TakeTurnAsync();
        if (job.Clock.Start())
        {
            job.OnRunning();
        }

        var sender = Find(call);
        if (message.Progress is { } progress)
        {
            Advance(sender, progress);
            ReportProgress(sender);
        }
        else if (message.Result is { } result)
        {
            Advance(sender, new() { Iterations = result.Iterations });
        }
        else if (message.Child is { } child)
        {
            _ring.Find(member => member.Island == MateOf(sender.Island))?.Call.OfferChild(child, values);
        }

        if (WireMapping.ToFinding(message, values, sender.Bound) is { } finding)
        {
            var ruling = await job.OnFindingAsync(search, finding, call.Worker);
            if (ruling.Objection is { } objection)
            {
                throw new BadMessageException(objection);
            }

            PassOn(finding, ruling, sender);
        }
    }

    public void Dispose() => _turn.Dispose();

    private static int MateOf(int island) => island ^ 1;

    private void PassOn(Finding finding, Ruling ruling, Member sender)
    {
        switch (finding)
        {
            case Finding.Improvement(var colors, _) when ruling.IsBetter:
                _ring.FindAll(member => member != sender).ForEach(member => member.Call.OfferBest(colors));
                break;
            case Finding.Elite(var colors) when _ring.Count > 1:
                _ring[(_ring.IndexOf(sender) + 1) % _ring.Count].Call.OfferElite(colors);
                break;
            case Finding.Bound(var certificate):
                sender.Bound = certificate;
                break;
        }

        _hasColoring |= finding is Finding.Improvement or Finding.Result
            || (finding is Finding.Elite && search.Colors is not null);
    }

    private void Advance(Member member, Wire.Progress progress)
    {
        job.Clock.AddIterations(progress.Iterations - member.Progress.Iterations);
        member.Progress = progress;
    }

    /// <summary>The island that has searched longest sets the pace, and the one that is furthest is reported.</summary>
    private void ReportProgress(Member sender)
    {
        if (sender == _ring.Find(member => member.Call.Started))
        {
            var furthest = _ring.Select(member => member.Progress)
                .MinBy(progress => (progress.TryingColors == 0, progress.TryingColors, progress.Conflicts))!;
            job.OnProgress(search, furthest.TryingColors, furthest.Conflicts);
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

    private sealed class Member(SearchCall call, int island)
    {
        public SearchCall Call => call;

        public int Island => island;

        public Wire.Progress Progress { get; set; } = new();

        /// <summary>The last bound that it sent.</summary>
        public Certificate? Bound { get; set; }
    }
}

using System.Collections.Concurrent;
using Coloring.Client;
using Coloring.V1;

namespace Coloring.EndToEnd.Tests.Pool;

/// <summary>A Solve call that searches until its test ends it, and all that it has streamed.</summary>
internal sealed class LongSolve : IAsyncDisposable
{
    private readonly ColoringClient _client;
    private readonly ConcurrentQueue<Event> _events = [];
    private readonly CancellationTokenSource _drop = new();

    public LongSolve(ColoringClient client, int workers = 1)
    {
        _client = client;
        Completion = ReadAsync(new() { TimeLimit = new() { Seconds = 600 }, Threads = 1, Workers = workers });
    }

    public Task Completion { get; }

    public IReadOnlyCollection<Event> Events => _events;

    public static GraphSource Source(TestGraph graph) => GraphSource.FromEdges(graph.Edges, graph.VertexCount);

    /// <summary>
    /// Returns once the search has certainly moved on: the first new count may have been on its way already.
    /// </summary>
    public async Task AdvancesAsync()
    {
        for (var step = 0; step < 2; step++)
        {
            var before = Iterations();
            await Eventually.HoldsAsync(() => Completion.IsCompleted || Iterations() > before);
            Assert.False(Completion.IsCompleted, $"The call ended: {_events.LastOrDefault()}");
        }

        long Iterations() => _events.Max(next => next.Progress?.Iterations) ?? 0;
    }

    public Task ImprovesAsync() => Eventually.HoldsAsync(() => _events.Any(next => next.Improved is not null));

    /// <summary>Cancels the job, and checks that its stream was one unbroken story.</summary>
    public async Task FinishAsync()
    {
        await _client.Stub.CancelJobAsync(new() { JobId = _events.First().JobId });
        await Completion.WaitAsync(Eventually.Patience);

        var numbered = _events.Where(next => next.Progress is null).Select(next => next.Sequence).ToList();
        Assert.Equal(Enumerable.Sequence(1L, numbered.Count, 1), numbered);
        var counts = _events.Where(next => next.Improved is not null)
            .Select(next => TestGraph.Hard.AssertValid(next.Improved.Colors)).ToList();
        Assert.Equal(counts.Distinct().OrderDescending(), counts);
        var finished = Assert.Single(_events, next => next.Finished is not null).Finished;
        Assert.Equal(
            (StopReason.Canceled, counts[^1]), (finished.StopReason, TestGraph.Hard.AssertValid(finished.Colors)));
    }

    public async Task<Finished> FailsAsync()
    {
        await Completion.WaitAsync(Eventually.Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        var finished = Assert.Single(_events, next => next.Finished is not null).Finished;
        Assert.Equal(StopReason.Failed, finished.StopReason);
        return finished;
    }

    public async ValueTask DisposeAsync()
    {
        await _drop.CancelAsync();
        await Completion.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _drop.Dispose();
    }

    private async Task ReadAsync(SolveOptions options)
    {
        await foreach (var next in _client.SolveAsync(Source(TestGraph.Hard), options, cancellationToken: _drop.Token))
        {
            _events.Enqueue(next);
        }
    }
}

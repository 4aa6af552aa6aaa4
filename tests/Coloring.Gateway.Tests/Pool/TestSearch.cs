using System.Collections.Concurrent;
using Coloring.Gateway.Pool;
using Coloring.Testing;
using Coloring.V1;

namespace Coloring.Gateway.Tests.Pool;

/// <summary>A running search, and a listener that checks and notes all that it hears.</summary>
internal sealed class TestSearch : ISearchListener, IDisposable
{
    private readonly TestGraph _graph;
    private readonly CancellationTokenSource _stop = new();
    private readonly ConcurrentQueue<string> _heard = [];
    private readonly Task<SearchOutcome> _outcome;

    public TestSearch(
        ISearchPool pool,
        SolveOptions? options = null,
        TestGraph? graph = null,
        Func<SearchRequest, SearchRequest>? adjust = null)
    {
        _graph = graph ?? Graph;
        var request = new SearchRequest
        {
            JobId = "test",
            VertexCount = _graph.VertexCount,
            Endpoints = _graph.Endpoints.ToArray(),
            Options = options ?? new(),
            TimeLimit = TimeSpan.FromMinutes(5),
            Seed = 7,
        };
        _outcome = pool.RunAsync(adjust?.Invoke(request) ?? request, this, _stop.Token);
    }

    /// <summary>The 5-cycle, which the colorings below are of.</summary>
    public static TestGraph Graph { get; } = TestGraph.Cycle(5);

    public static int[] Five => [0, 1, 2, 3, 4];

    public static int[] Four => [0, 1, 2, 3, 1];

    public static int[] Three => [0, 1, 0, 1, 2];

    public static int[] OneConflict => [0, 1, 0, 1, 0];

    public static int[] ThreeConflicts => [0, 0, 0, 1, 1];

    public Task<SearchOutcome> Outcome => _outcome.WaitAsync(Eventually.Patience);

    public IReadOnlyCollection<string> Heard => _heard;

    public Exception? ListenerError { get; set; }

    public Task HearsAsync(string start) =>
        Eventually.HoldsAsync(
            () => _heard.Any(line => line.StartsWith(start, StringComparison.Ordinal)), description: start);

    public Task<SearchOutcome> StopAsync()
    {
        _stop.Cancel();
        return Outcome;
    }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    public void OnWaiting(string waitingFor) => _heard.Enqueue($"waiting for {waitingFor}");

    public void OnRunning() => _heard.Enqueue("running");

    public void OnProgress(int tryingColors, long conflicts, long iterations) =>
        _heard.Enqueue($"trying {tryingColors} with {conflicts} conflicts after {iterations}");

    public ValueTask<bool> OnImprovedAsync(int[] colors, int colorCount, string method, string worker) =>
        ListenerError is not null ? throw ListenerError
            : Accept(_graph.Edges.All(edge => colors[edge.U] != colors[edge.V]), $"improved {colorCount} by {worker}");

    public ValueTask<bool> OnBoundRaisedAsync(int lowerBound, int[] clique) => Accept(
        clique.All(u => clique.All(v => u == v || _graph.Edges.Contains((u, v)) || _graph.Edges.Contains((v, u)))),
        $"bound {lowerBound}");

    public ValueTask OnFewerConflictsAsync(int[] colors, long conflicts)
    {
        _heard.Enqueue($"conflicts {conflicts}");
        return default;
    }

    private ValueTask<bool> Accept(bool valid, string line)
    {
        if (valid)
        {
            _heard.Enqueue(line);
        }

        return new(valid);
    }
}

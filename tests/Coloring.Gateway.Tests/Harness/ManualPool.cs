using System.Threading.Channels;
using Coloring.Gateway.Pool;
using Coloring.Testing;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Tests.Harness;

/// <summary>
/// Hands each search to the test, and checks nothing, so that the test can play an honest worker or a liar.
/// </summary>
internal sealed class ManualPool : ISearchPool
{
    private readonly Channel<ManualSearch> _searches = Channel.CreateUnbounded<ManualSearch>();

    public async Task<SearchOutcome> RunAsync(SearchRequest request, ISearchListener listener, CancellationToken stop)
    {
        var search = new ManualSearch(request, listener);
        await using var stopping = stop.Register(() => search.End(StopReason.Canceled));
        _searches.Writer.TryWrite(search);
        return await search.Outcome;
    }

    public IReadOnlyList<V1.Worker> ListWorkers() => [new() { Address = "manual", State = WorkerState.Ready }];

    /// <summary>Waits for the next search, and starts its clock.</summary>
    public async Task<ManualSearch> NextAsync()
    {
        var search = await _searches.Reader.ReadAsync().AsTask().WaitAsync(Eventually.Patience);
        search.Listener.OnRunning();
        return search;
    }
}

internal sealed class ManualSearch(SearchRequest request, ISearchListener listener)
{
    private readonly TaskCompletionSource<SearchOutcome> _outcome =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    public SearchRequest Request => request;

    public ISearchListener Listener => listener;

    public Task<SearchOutcome> Outcome => _outcome.Task;

    /// <summary>Offers <see cref="Calls.Stripes"/>, which must be accepted.</summary>
    public async Task ImproveAsync(int colorCount) =>
        Assert.True(await OfferAsync(Calls.Stripes(request.VertexCount, colorCount)));

    public async Task<bool> OfferAsync(int[] colors)
    {
        try
        {
            return await listener.OnImprovedAsync(colors, colors.Distinct().Count(), "manual", "worker-1");
        }
        catch (Exception error)
        {
            _outcome.TrySetException(error);
            throw;
        }
    }

    public void End(StopReason reason, int[]? colors = null, Status? failure = null) =>
        _outcome.TrySetResult(new() { StopReason = reason, Colors = colors, Iterations = 1234, Failure = failure });
}

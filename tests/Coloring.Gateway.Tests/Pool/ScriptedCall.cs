using Coloring.Testing;
using Coloring.V1;
using Grpc.Core;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Tests.Pool;

/// <summary>The worker's end of one search, in a test's hands.</summary>
internal sealed class ScriptedCall(
    IAsyncStreamReader<Wire.SearchRequest> requests, IServerStreamWriter<Wire.SearchResponse> responses,
    CancellationToken dropped)
{
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Wire.Start Start { get; private set; } = null!;

    public int[] InitialColoring { get; private set; } = [];

    public Task Ended => _ended.Task;

    public bool WasDropped => dropped.IsCancellationRequested;

    public async Task ReadOpeningAsync()
    {
        Start = (await ReadAsync()).Start;
        Assert.Equal(Start.EdgeCount * 2 * sizeof(int), (await ReadAsync()).Endpoints.Length);
        InitialColoring = Wire.PackedValues.Read((await ReadAsync()).Values).ToArray();
        await SendAsync(new() { Started = new() });
    }

    public async Task<int[]> ReadOfferAsync()
    {
        var request = await ReadAsync();
        Assert.NotNull(request.Offer);
        return Wire.PackedValues.Read(request.Values).ToArray();
    }

    public async Task<(long RunLength, int[] Colors)> ReadChildAsync()
    {
        var request = await ReadAsync();
        return (request.Child.RunLength, Wire.PackedValues.Read(request.Values).ToArray());
    }

    public async Task ReadStopAsync()
    {
        while ((await ReadAsync()).Stop is null)
        {
        }
    }

    public Task ImproveAsync(int[] colors) => SendAsync(new() { Improved = new() { Method = "script" } }, colors);

    public Task RaiseBoundAsync(int bound, params int[] clique) =>
        SendAsync(new() { BoundRaised = new() { LowerBound = bound } }, clique);

    public Task ProveAsync(int bound, ProofKind kind, params int[] witness) =>
        SendAsync(new() { BoundRaised = new() { LowerBound = bound, Kind = kind, Witness = { witness } } });

    public Task SendEliteAsync(int[] colors) => SendAsync(new() { Elite = new() }, colors);

    public Task SendChildAsync(long runLength, int[] colors) =>
        SendAsync(new() { Child = new() { RunLength = runLength } }, colors);

    public Task ReportAsync(int tryingColors, long conflicts, long iterations) =>
        SendAsync(new()
        {
            Progress = new() { TryingColors = tryingColors, Conflicts = conflicts, Iterations = iterations },
        });

    public async Task FinishAsync(int[] colors, StopReason reason = StopReason.TimeLimit, long iterations = 0)
    {
        await SendAsync(new() { Result = new() { StopReason = reason, Iterations = iterations } }, colors);
        End();
    }

    public void End() => _ended.SetResult();

    public void Fail(StatusCode code, string detail = "Scripted.") =>
        _ended.SetException(new RpcException(new(code, detail)));

    private async Task<Wire.SearchRequest> ReadAsync()
    {
        Assert.True(await requests.MoveNext(dropped).WaitAsync(Eventually.Patience));
        return requests.Current;
    }

    private Task SendAsync(Wire.SearchResponse message, int[]? values = null)
    {
        message.Values = Wire.PackedValues.Wrap(values);
        return responses.WriteAsync(message, dropped);
    }
}

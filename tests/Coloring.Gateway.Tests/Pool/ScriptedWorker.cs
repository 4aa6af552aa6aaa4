using System.Threading.Channels;
using Coloring.Testing;
using Grpc.Core;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Tests.Pool;

/// <summary>A worker that does only what its test tells it to. A search needs one byte for each vertex.</summary>
internal sealed class ScriptedWorker(string address, int threads, long memory) : Wire.WorkerService.WorkerServiceBase
{
    private readonly Channel<ScriptedCall> _calls = Channel.CreateUnbounded<ScriptedCall>();
    private readonly Channel<Action<Wire.WatchStatusResponse>> _changes =
        Channel.CreateUnbounded<Action<Wire.WatchStatusResponse>>();

    public string Address => address;

    public bool HasCall => _calls.Reader.TryPeek(out _);

    public Task<ScriptedCall> NextCallAsync() => _calls.Reader.ReadAsync().AsTask().WaitAsync(Eventually.Patience);

    /// <summary>Sends a heartbeat. It sends no others after the first.</summary>
    public void Beat(Action<Wire.WatchStatusResponse>? change = null) => _changes.Writer.TryWrite(change ?? (_ => { }));

    /// <summary>Drops the connection. It answers again when the pool reconnects.</summary>
    public void Crash() => Beat(_ => throw new RpcException(new(StatusCode.Unavailable, "Connection reset.")));

    public override async Task Search(
        IAsyncStreamReader<Wire.SearchRequest> requestStream,
        IServerStreamWriter<Wire.SearchResponse> responseStream,
        ServerCallContext context)
    {
        var call = new ScriptedCall(requestStream, responseStream, context.CancellationToken);
        await call.ReadOpeningAsync();
        _calls.Writer.TryWrite(call);
        await call.Ended.WaitAsync(context.CancellationToken);
    }

    public override async Task WatchStatus(
        Wire.WatchStatusRequest request, IServerStreamWriter<Wire.WatchStatusResponse> responseStream,
        ServerCallContext context)
    {
        var status = new Wire.WatchStatusResponse
        {
            Threads = threads,
            VectorWidth = 128,
            Memory = memory,
            MemoryCost = new() { PerVertex = 1 },
            OtherLoad = new(),
        };
        while (true)
        {
            await responseStream.WriteAsync(status.Clone(), context.CancellationToken);
            (await _changes.Reader.ReadAsync(context.CancellationToken))(status);
        }
    }
}

using Coloring.WorkerProtocol.V1;
using Grpc.Core;

namespace Coloring.Worker.Tests;

/// <summary>The gateway's end of one search on a graph whose arrays each fit one message.</summary>
internal sealed class TestCall(AsyncDuplexStreamingCall<SearchRequest, SearchResponse> call) : IDisposable
{
    public List<SearchResponse> Received { get; } = [];

    public async Task SendAsync(SearchRequest request)
    {
        try
        {
            await call.RequestStream.WriteAsync(request);
        }
        catch (RpcException)
        {
            // The worker has already refused the call, and reading says why.
        }
    }

    /// <summary>Reads up to the next message of this kind, and returns it with its values.</summary>
    public async Task<(SearchResponse Message, int[] Values)> ReadAsync(SearchResponse.KindOneofCase kind)
    {
        do
        {
            Assert.True(await call.ResponseStream.MoveNext(), $"The call ended without {kind}.");
            Received.Add(call.ResponseStream.Current);
        }
        while (Received[^1].KindCase != kind);

        return (Received[^1], PackedValues.Read(Received[^1].Values).ToArray());
    }

    public async Task<Status> ReadFailureAsync() =>
        (await Assert.ThrowsAsync<RpcException>(() => ReadAsync(SearchResponse.KindOneofCase.Result))).Status;

    public void Dispose() => call.Dispose();
}

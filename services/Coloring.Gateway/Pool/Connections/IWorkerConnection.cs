using Grpc.Core;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>A way to call one worker.</summary>
internal interface IWorkerConnection : IDisposable
{
    /// <summary>The most values to put in one message.</summary>
    int PieceLength { get; }

    AsyncDuplexStreamingCall<Wire.SearchRequest, Wire.SearchResponse> Search(CancellationToken cancellation);

    AsyncServerStreamingCall<Wire.WatchStatusResponse> WatchStatus(
        Wire.WatchStatusRequest request, CancellationToken cancellation);
}

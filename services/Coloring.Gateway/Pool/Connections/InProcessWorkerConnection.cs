using System.Threading.Channels;
using Grpc.Core;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>
/// Calls a worker in this process. Messages pass by reference, so the graph is neither encoded nor copied.
/// </summary>
internal sealed class InProcessWorkerConnection(Wire.WorkerService.WorkerServiceBase worker) : IWorkerConnection
{
    public int PieceLength => Wire.PackedValues.MaxPieceLength;

    public AsyncDuplexStreamingCall<Wire.SearchRequest, Wire.SearchResponse> Search(CancellationToken cancellation)
    {
        var requests = new Pipe<Wire.SearchRequest>();
        var responses = new Pipe<Wire.SearchResponse>();
        _ = responses.FillAsync(() => worker.Search(requests, responses, new Context(cancellation)));
        return new(requests, responses, Task.FromResult(Metadata.Empty), () => default, () => [], () => { });
    }

    public AsyncServerStreamingCall<Wire.WatchStatusResponse> WatchStatus(
        Wire.WatchStatusRequest request, CancellationToken cancellation)
    {
        var responses = new Pipe<Wire.WatchStatusResponse>();
        _ = responses.FillAsync(() => worker.WatchStatus(request, responses, new Context(cancellation)));
        return new(responses, Task.FromResult(Metadata.Empty), () => default, () => [], () => { });
    }

    public void Dispose()
    {
    }

    /// <summary>
    /// One direction of a call. Like a socket, it makes a writer wait for a reader that falls behind.
    /// </summary>
    private sealed class Pipe<T> : IAsyncStreamReader<T>, IClientStreamWriter<T>, IServerStreamWriter<T>
        where T : class
    {
        private readonly Channel<T> _messages = Channel.CreateBounded<T>(4);
        private T? _current;

        public T Current => _current ?? throw new InvalidOperationException("No message has been read.");

        public WriteOptions? WriteOptions { get; set; }

        public async Task FillAsync(Func<Task> serve)
        {
            try
            {
                await serve();
                _messages.Writer.TryComplete();
            }
            catch (Exception error)
            {
                _messages.Writer.TryComplete(error);
            }
        }

        public async Task<bool> MoveNext(CancellationToken cancellationToken) =>
            await _messages.Reader.WaitToReadAsync(cancellationToken) && _messages.Reader.TryRead(out _current);

        public Task WriteAsync(T message) => WriteAsync(message, CancellationToken.None);

        public Task WriteAsync(T message, CancellationToken cancellationToken) =>
            _messages.Writer.WriteAsync(message, cancellationToken).AsTask();

        public Task CompleteAsync()
        {
            _messages.Writer.TryComplete();
            return Task.CompletedTask;
        }
    }

    private sealed class Context(CancellationToken cancellation) : ServerCallContext
    {
        protected override CancellationToken CancellationTokenCore => cancellation;

        protected override string MethodCore => "";

        protected override string HostCore => "";

        protected override string PeerCore => "";

        protected override DateTime DeadlineCore => DateTime.MaxValue;

        protected override Metadata RequestHeadersCore => Metadata.Empty;

        protected override Metadata ResponseTrailersCore => Metadata.Empty;

        protected override Status StatusCore { get; set; }

        protected override WriteOptions? WriteOptionsCore { get; set; }

        protected override AuthContext AuthContextCore => new(null, []);

        protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
            throw new NotSupportedException();

        protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => Task.CompletedTask;
    }
}

using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using Coloring.ServiceDefaults;
using Grpc.Core;
using Grpc.Net.Client;
using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>A gRPC channel to one worker process.</summary>
internal sealed class GrpcWorkerConnection : IWorkerConnection
{
    private readonly GrpcChannel _channel;
    private readonly Wire.WorkerService.WorkerServiceClient _client;
    private readonly string? _token;

    /// <param name="url">The worker. Its certificate must name this host.</param>
    /// <param name="address">Which of the host's addresses to connect to. Null: any.</param>
    /// <param name="token">The credential to show.</param>
    /// <param name="authorities">The roots to trust. Null: the system's.</param>
    public GrpcWorkerConnection(Uri url, IPAddress? address, string? token, X509Certificate2Collection? authorities)
    {
        var handler = ClientHandler.Create(authorities);
        EndPoint target = address is null ? new DnsEndPoint(url.IdnHost, url.Port) : new IPEndPoint(address, url.Port);

        // A connection of our own also keeps the channel's balancer, and its long reconnect backoff, out of the way.
        handler.ConnectCallback = (_, cancellation) => ConnectAsync(target, cancellation);

        // The handler would name a span of its own as the worker's parent, and nothing exports that span.
        handler.ActivityHeadersPropagator = null;
        _channel = GrpcChannel.ForAddress(url, new() { HttpHandler = handler, DisposeHttpClient = true });
        _client = new(_channel);
        _token = token;
    }

    public int PieceLength => Wire.PackedValues.PieceLength;

    public AsyncDuplexStreamingCall<Wire.SearchRequest, Wire.SearchResponse> Search(CancellationToken cancellation)
    {
        var headers = Credentials();
        DistributedContextPropagator.Current.Inject(
            Activity.Current, headers, static (carrier, name, value) => ((Metadata)carrier!).Add(name, value));
        return _client.Search(headers, cancellationToken: cancellation);
    }

    public AsyncServerStreamingCall<Wire.WatchStatusResponse> WatchStatus(
        Wire.WatchStatusRequest request, CancellationToken cancellation) =>
        _client.WatchStatus(request, Credentials(), cancellationToken: cancellation);

    public void Dispose() => _channel.Dispose();

    private static async ValueTask<Stream> ConnectAsync(EndPoint target, CancellationToken cancellation)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(target, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private Metadata Credentials() =>
        _token is null ? [] : [new(Wire.WorkerToken.Header, Wire.WorkerToken.HeaderValue(_token))];
}

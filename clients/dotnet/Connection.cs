using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Security.Cryptography.X509Certificates;
using Coloring.V1;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;

namespace Coloring.Client;

/// <summary>The channel to one gateway. Calls made through it fail with a readable exception.</summary>
internal sealed class Connection : IDisposable
{
    private readonly GrpcChannel _channel;

    public Connection(string address, ColoringClientOptions options)
    {
        Address = ParseAddress(address);
        var key = options.ApiKey?.Trim();
        if (key is not null && key.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            throw new FormatException("The API key has characters other than printable ASCII.");
        }

        _channel = GrpcChannel.ForAddress(Address, new GrpcChannelOptions
        {
            HttpHandler = CreateHandler(Address, options),
            DisposeHttpClient = true,
            // The channel's default backoff grows to two minutes, and would hide a gateway that is back.
            InitialReconnectBackoff = TimeSpan.FromMilliseconds(100),
            MaxReconnectBackoff = TimeSpan.FromSeconds(1),
        });
        var invoker = _channel.Intercept(new AnswerListener(() => HasAnswered = true));
        Stub = new(string.IsNullOrEmpty(key)
            ? invoker
            : invoker.Intercept(headers => [.. headers, new("authorization", $"Bearer {key}")]));
    }

    public Uri Address { get; }

    public ColoringService.ColoringServiceClient Stub { get; }

    /// <summary>Whether a gateway has ever answered here. Until then, silence is more likely a wrong address.</summary>
    public bool HasAnswered { get; private set; }

    public async Task<T> AwaitAsync<T>(Task<T> call, CancellationToken cancellation)
    {
        try
        {
            var response = await call.ConfigureAwait(false);
            HasAnswered = true;
            return response;
        }
        catch (RpcException error)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new ColoringException(error, Address);
        }
    }

    /// <summary>Reads a stream, and cancels its call when the caller stops reading.</summary>
    public async IAsyncEnumerable<T> ReadAsync<T>(
        AsyncServerStreamingCall<T> call, [EnumeratorCancellation] CancellationToken cancellation)
    {
        using (call)
        {
            while (await AwaitAsync(call.ResponseStream.MoveNext(cancellation), cancellation).ConfigureAwait(false))
            {
                yield return call.ResponseStream.Current;
            }
        }
    }

    public void Dispose() => _channel.Dispose();

    private static Uri ParseAddress(string address)
    {
        var withScheme = address.Contains("://", StringComparison.Ordinal) ? address : $"http://{address}";
        return Uri.TryCreate(withScheme, UriKind.Absolute, out var uri)
            && uri is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" }
            ? uri
            : throw new FormatException(
                $"'{address}' is not a gateway's address, such as {ColoringClient.DefaultAddress}.");
    }

    private static SocketsHttpHandler CreateHandler(Uri address, ColoringClientOptions options)
    {
        var handler = new SocketsHttpHandler
        {
            // One connection carries 100 streams, and further calls would wait in silence.
            EnableMultipleHttp2Connections = true,
            ConnectTimeout = TimeSpan.FromSeconds(20),
            // Without pings, a frozen gateway looks alive for ever.
            KeepAlivePingDelay = TimeSpan.FromSeconds(10),
            KeepAlivePingTimeout = TimeSpan.FromSeconds(20),
            KeepAlivePingPolicy = HttpKeepAlivePingPolicy.WithActiveRequests,
            UseProxy = !address.IsLoopback,
        };
        if (options.TrustedCertificates is { } roots)
        {
            var policy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                RevocationMode = X509RevocationMode.NoCheck,
            };
            policy.CustomTrustStore.AddRange(roots);
            handler.SslOptions.CertificateChainPolicy = policy;
        }

        if (options.UnixSocket is { } path)
        {
            handler.ConnectCallback = (_, cancellation) => ConnectAsync(path, cancellation);
        }

        return handler;
    }

    private static async ValueTask<Stream> ConnectAsync(string path, CancellationToken cancellation)
    {
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            await socket.ConnectAsync(new UnixDomainSocketEndPoint(path), cancellation).ConfigureAwait(false);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }
}

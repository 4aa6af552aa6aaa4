using System.Net;
using System.Net.Sockets;

namespace Coloring.Testing;

/// <summary>Relays connections to one of a test's own servers, and breaks or stalls them.</summary>
public sealed class CuttingProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Uri _server;
    private readonly long _bytesBeforeCut;
    private int _cuts;
    private volatile Task _stall = Task.CompletedTask;
    private volatile TaskCompletionSource _break = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="serverUrl">Where to relay to.</param>
    /// <param name="bytes">The first connection that brings so many bytes of answers breaks.</param>
    public CuttingProxy(string serverUrl, long bytes = long.MaxValue)
    {
        _server = new(serverUrl);
        _bytesBeforeCut = bytes;
        _listener.Start();
        Address = $"{_listener.LocalEndpoint}";
        _ = AcceptAsync();
    }

    /// <summary>The host and the port.</summary>
    public string Address { get; }

    public string Url => $"{_server.Scheme}://{Address}";

    /// <summary>Whether a connection has brought enough bytes to be broken.</summary>
    public bool HasCut => Volatile.Read(ref _cuts) > 0;

    /// <summary>Holds back all bytes until a task ends, and then delivers them late. Neither side is told.</summary>
    public void StallUntil(Task end) => _stall = end;

    /// <summary>Closes every connection, and each new one until a task ends.</summary>
    public async Task BreakUntilAsync(Task end)
    {
        _break.TrySetResult();
        await end;
        _break = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }

    public void Dispose()
    {
        _listener.Dispose();
        _break.TrySetResult();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync());
        }
    }

    private async Task RelayAsync(TcpClient client)
    {
        using (client)
        {
            if (_break.Task is not { IsCompleted: false } broken)
            {
                return;
            }

            using var server = new TcpClient { NoDelay = true };
            client.NoDelay = true;
            await server.ConnectAsync(_server.Host, _server.Port);
            await Task.WhenAny(
                CopyAsync(client.GetStream(), server.GetStream(), long.MaxValue),
                CopyAsync(server.GetStream(), client.GetStream(), _bytesBeforeCut),
                broken);
        }
    }

    private async Task CopyAsync(Stream source, Stream target, long bytes)
    {
        var buffer = new byte[1 << 14];
        for (long total = 0; await source.ReadAsync(buffer) is > 0 and var length; total += length)
        {
            if (total >= bytes && Interlocked.Exchange(ref _cuts, 1) == 0)
            {
                return;
            }

            await _stall;
            await target.WriteAsync(buffer.AsMemory(0, length));
        }
    }
}

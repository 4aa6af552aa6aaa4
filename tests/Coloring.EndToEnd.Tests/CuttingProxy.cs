using System.Net;
using System.Net.Sockets;

namespace Coloring.EndToEnd.Tests;

/// <summary>Relays connections to one of a test's own servers, and breaks or stalls them.</summary>
internal sealed class CuttingProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Uri _server;
    private volatile Task _stall = Task.CompletedTask;
    private volatile TaskCompletionSource _break = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <param name="serverUrl">Where to relay to.</param>
    /// <param name="bytes">The first connection breaks after so many bytes of answers.</param>
    public CuttingProxy(string serverUrl, long bytes = long.MaxValue)
    {
        _server = new(serverUrl);
        _listener.Start();
        Url = $"{_server.Scheme}://{_listener.LocalEndpoint}";
        _ = AcceptAsync(bytes);
    }

    public string Url { get; }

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

    private async Task AcceptAsync(long firstBytes)
    {
        for (var bytes = firstBytes; ; bytes = long.MaxValue)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync(), bytes);
        }
    }

    private async Task RelayAsync(TcpClient client, long bytes)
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
                CopyAsync(server.GetStream(), client.GetStream(), bytes),
                broken);
        }
    }

    private async Task CopyAsync(Stream source, Stream target, long bytes)
    {
        var buffer = new byte[1 << 14];
        for (var length = -1; bytes > 0 && length != 0; bytes -= length)
        {
            length = await source.ReadAsync(buffer);
            await _stall;
            await target.WriteAsync(buffer.AsMemory(0, length));
        }
    }
}

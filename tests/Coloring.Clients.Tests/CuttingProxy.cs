using System.Net;
using System.Net.Sockets;

namespace Coloring.Clients.Tests;

/// <summary>Passes connections on to a gateway, and breaks the first one that brings more than 1.5 MB back.</summary>
internal sealed class CuttingProxy : IDisposable
{
    // Past a chunked event's first few chunks, and well before its last.
    private const int CutAfterBytes = 1_500_000;

    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly Uri _target;
    private int _cuts;

    public CuttingProxy(string target)
    {
        _target = new(target);
        _listener.Start();
        _ = AcceptAsync(_stop.Token);
    }

    public string Address => $"{_listener.LocalEndpoint}";

    public bool HasCut => Volatile.Read(ref _cuts) > 0;

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
        _stop.Dispose();
    }

    private async Task AcceptAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync(stop), stop);
        }
    }

    private async Task RelayAsync(TcpClient accepted, CancellationToken stop)
    {
        using var client = accepted;
        using var server = new TcpClient();
        await server.ConnectAsync(_target.Host, _target.Port, stop);
        await Task.WhenAny(
            client.GetStream().CopyToAsync(server.GetStream(), stop),
            CopyUntilCutAsync(server.GetStream(), client.GetStream(), stop));
    }

    private async Task CopyUntilCutAsync(Stream from, Stream to, CancellationToken stop)
    {
        var buffer = new byte[1 << 16];
        for (long total = 0; await from.ReadAsync(buffer, stop) is > 0 and var length; total += length)
        {
            if (total > CutAfterBytes && Interlocked.Exchange(ref _cuts, 1) == 0)
            {
                return;
            }

            await to.WriteAsync(buffer.AsMemory(0, length), stop);
        }
    }
}

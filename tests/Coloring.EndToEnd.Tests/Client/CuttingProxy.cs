using System.Net;
using System.Net.Sockets;

namespace Coloring.EndToEnd.Tests.Client;

/// <summary>Relays connections to a test's gateway, and breaks the first after so many bytes of answers.</summary>
internal sealed class CuttingProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);

    public CuttingProxy(string gatewayUrl, long bytes)
    {
        _listener.Start();
        _ = AcceptAsync(new Uri(gatewayUrl).Port, bytes);
    }

    public string Url => $"http://{_listener.LocalEndpoint}";

    public void Dispose() => _listener.Dispose();

    private static async Task RelayAsync(TcpClient client, int port, long bytes)
    {
        using (client)
        {
            using var gateway = new TcpClient();
            await gateway.ConnectAsync(IPAddress.Loopback, port);
            await Task.WhenAny(
                client.GetStream().CopyToAsync(gateway.GetStream()),
                CopyAsync(gateway.GetStream(), client.GetStream(), bytes));
        }
    }

    private static async Task CopyAsync(Stream source, Stream target, long bytes)
    {
        var buffer = new byte[1 << 14];
        for (int length; bytes > 0 && (length = await source.ReadAsync(buffer)) > 0; bytes -= length)
        {
            await target.WriteAsync(buffer.AsMemory(0, length));
        }
    }

    private async Task AcceptAsync(int port, long firstBytes)
    {
        for (var bytes = firstBytes; ; bytes = long.MaxValue)
        {
            _ = RelayAsync(await _listener.AcceptTcpClientAsync(), port, bytes);
        }
    }
}

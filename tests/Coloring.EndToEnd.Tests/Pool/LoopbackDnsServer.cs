using System.Net;
using System.Net.Sockets;

namespace Coloring.EndToEnd.Tests.Pool;

/// <summary>Answers every question for IPv4 addresses with those that its test has set (RFC 1035, section 4).</summary>
internal sealed class LoopbackDnsServer : IDisposable
{
    private const int HeaderLength = 12;
    private const byte NoError = 0, ServerFailure = 2, NoSuchName = 3;

    private readonly UdpClient _socket = new(new IPEndPoint(IPAddress.Loopback, 0));
    private volatile IPAddress[]? _addresses = [];
    private int _questions;

    public LoopbackDnsServer() => _ = ServeAsync();

    public string Address => _socket.Client.LocalEndPoint!.ToString()!;

    public int Questions => Volatile.Read(ref _questions);

    public void List(IEnumerable<IPAddress> addresses) => _addresses = [.. addresses];

    public void Fail() => _addresses = null;

    public void Dispose() => _socket.Dispose();

    private async Task ServeAsync()
    {
        try
        {
            while (true)
            {
                var query = await _socket.ReceiveAsync();
                await _socket.SendAsync(Answer(query.Buffer), query.RemoteEndPoint);
                Interlocked.Increment(ref _questions);
            }
        }
        catch (Exception error) when (error is ObjectDisposedException or SocketException)
        {
            // The test is over.
        }
    }

    private byte[] Answer(byte[] query)
    {
        // The question is a name that ends in a zero, then two bytes each of type and class.
        var question = query[HeaderLength..(Array.IndexOf(query, (byte)0, HeaderLength) + 5)];
        var addresses = _addresses;
        var answers = question is [.., 0, 1, _, _] ? addresses ?? [] : [];
        var code = addresses is null ? ServerFailure : addresses is [] ? NoSuchName : NoError;
        byte[] header = [query[0], query[1], 0x85, (byte)(0x80 | code), 0, 1, 0, (byte)answers.Length, 0, 0, 0, 0];

        // Each record points back to the question's name, and is of type A and class IN, lives 300 s and has 4 bytes.
        byte[] record = [0xC0, HeaderLength, 0, 1, 0, 1, 0, 0, 1, 44, 0, 4];
        return [.. header, .. question, .. answers.SelectMany(address => record.Concat(address.GetAddressBytes()))];
    }
}

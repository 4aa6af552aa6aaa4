using System.Net;
using System.Net.Sockets;

namespace Coloring.Testing;

/// <summary>Addresses for servers whose ports must be known before they start, or kept across a restart.</summary>
public static class Loopback
{
    /// <summary>
    /// A loopback address that nothing else uses, so that no other test's port 0 can take its ports. Only Linux has
    /// such addresses to spare.
    /// </summary>
    public static IPAddress NewAddress() => OperatingSystem.IsLinux()
        ? new([127, (byte)Random.Shared.Next(1, 255), (byte)Random.Shared.Next(256), (byte)Random.Shared.Next(1, 255)])
        : IPAddress.Loopback;

    public static IPEndPoint NewEndPoint()
    {
        using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        probe.Bind(new IPEndPoint(NewAddress(), 0));
        return (IPEndPoint)probe.LocalEndPoint!;
    }
}

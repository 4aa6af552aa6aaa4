namespace Coloring.ServiceDefaults;

/// <summary>Which of the two servers a process is, with the ports that it listens on by default.</summary>
public sealed class ServerRole
{
    private ServerRole(string name, int port, int httpPort)
    {
        Name = name;
        Port = Setting.Number("port", port, "The gRPC port. 0 picks a free one.", max: ushort.MaxValue);
        HttpPort = Setting.Number("http-port", httpPort, "The HTTP port. 0 picks a free one.", max: ushort.MaxValue);
    }

    public static ServerRole Gateway { get; } = new("gateway", 50051, 8080);

    public static ServerRole Worker { get; } = new("worker", 50052, 8081);

    public string Name { get; }

    internal Setting<int> Port { get; }

    internal Setting<int> HttpPort { get; }
}

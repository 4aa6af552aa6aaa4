using Grpc.Net.Client;

namespace Coloring.EndToEnd.Tests.Limits;

internal static class Channels
{
    /// <summary>A connection of its own, without the .NET client's retries and reading ahead.</summary>
    public static GrpcChannel To(ServerProcess gateway) => GrpcChannel.ForAddress(
        gateway.Url, new() { HttpHandler = new SocketsHttpHandler { UseProxy = false }, DisposeHttpClient = true });
}

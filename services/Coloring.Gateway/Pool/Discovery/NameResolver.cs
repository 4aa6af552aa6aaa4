using System.Net;
using System.Net.Sockets;
using DnsClient;
using DnsClient.Protocol;

namespace Coloring.Gateway.Pool;

/// <summary>Looks a name up, with the system's resolver or at one DNS server.</summary>
internal sealed class NameResolver(IPEndPoint? server)
{
    private readonly LookupClient? _client = server is null
        ? null
        : new(new LookupClientOptions(server) { UseCache = false, Retries = 1, Timeout = TimeSpan.FromSeconds(2) });

    /// <returns>The name's addresses; none if it does not exist, which is how a service without pods answers.</returns>
    /// <exception cref="IOException">There was no answer, so nothing is known.</exception>
    public async Task<IPAddress[]> ResolveAsync(string name, CancellationToken cancellation)
    {
        try
        {
            var addresses = _client is null ? await Dns.GetHostAddressesAsync(name, cancellation)
                : await QueryAsync(_client, name, QueryType.A, cancellation) is { Length: > 0 } found ? found
                : await QueryAsync(_client, name, QueryType.AAAA, cancellation);

            // A machine with an address of each family is still one worker.
            var version4 = Array.FindAll(addresses, address => address.AddressFamily == AddressFamily.InterNetwork);
            return version4.Length > 0 ? version4 : addresses;
        }
        catch (SocketException error) when (error.SocketErrorCode is SocketError.HostNotFound or SocketError.NoData)
        {
            return [];
        }
        catch (Exception error) when (error is SocketException or DnsResponseException or ArgumentException)
        {
            throw new IOException(error.Message, error);
        }
    }

    private static async Task<IPAddress[]> QueryAsync(
        LookupClient client, string name, QueryType type, CancellationToken cancellation)
    {
        var response = await client.QueryAsync(name, type, cancellationToken: cancellation);
        return response.Header.ResponseCode is DnsHeaderResponseCode.NoError or DnsHeaderResponseCode.NotExistentDomain
            ? [.. response.Answers.OfType<AddressRecord>().Select(record => record.Address)]
            : throw new IOException(response.ErrorMessage);
    }
}

using System.CommandLine;
using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;
using Coloring.Client;
using Coloring.ServiceDefaults;

namespace Coloring.Cli.Remote;

/// <summary>Which gateway to call, and how to be let in.</summary>
internal sealed class ServerFlags(string whenUnset)
{
    private readonly Option<string?> _server =
        Flags.Text("--server", "URL", $"The gateway's gRPC address. {whenUnset}");

    private readonly Option<string?> _apiKey = Flags.Text(
        "--api-key", "KEY", "The gateway's key. Default: $COLORING_API_KEY, which other users cannot see.");

    private readonly Option<string?> _caFile = Flags.Text(
        "--ca-file", "FILE", "PEM certificates to trust for https. Default: $COLORING_CA_FILE, or the system's.");

    public FlagGroup Group => new("Gateway", [_server, _apiKey, _caFile]);

    /// <summary>The flags of the commands that work only against a gateway.</summary>
    public static ServerFlags ForJobs() => new($"Default: $COLORING_SERVER, or {ColoringClient.DefaultAddress}.");

    public bool NamesServer(Invocation run) => run.Get(_server) is not null;

    public ColoringClient Connect(Invocation run, ColoringClientOptions? reconnecting = null)
    {
        reconnecting ??= new();
        var apiKey = run.Get(_apiKey) ?? Variable("COLORING_API_KEY");
        var caFile = run.Get(_caFile) ?? Variable("COLORING_CA_FILE");
        try
        {
            var client = new ColoringClient(
                run.Get(_server) ?? Variable("COLORING_SERVER") ?? ColoringClient.DefaultAddress,
                new()
                {
                    ApiKey = apiKey,
                    TrustedCertificates = caFile is null ? null : ClientHandler.LoadAuthorities(caFile),
                    ReconnectTimeout = reconnecting.ReconnectTimeout,
                    OnReconnecting = reconnecting.OnReconnecting,
                });
            WarnOfClearText(run.Screen, client.Address, apiKey);
            return client;
        }
        catch (FormatException error)
        {
            throw new UsageException(error.Message);
        }
    }

    private static void WarnOfClearText(Screen screen, Uri address, string? apiKey)
    {
        if (apiKey is not null && address is { Scheme: "http", IsLoopback: false })
        {
            screen.Warn("The API key crosses the network unencrypted. Use an https address.");
        }
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}

using System.Text.RegularExpressions;

namespace Coloring.Testing;

/// <summary>A running <c>coloring serve</c> or <c>coloring worker</c>.</summary>
public sealed partial class ServerProcess : IAsyncDisposable
{
    private readonly string _program;
    private readonly string _command;
    private readonly ProcessOptions _options;
    private readonly Dictionary<string, string> _defaults = new() { ["--port"] = "0", ["--http-port"] = "0" };
    private readonly string[] _arguments;
    private readonly TempFolder? _dataFolder;

    private ServerProcess(string program, string command, string[] arguments, ProcessOptions options)
    {
        (_program, _command, _arguments, _options) = (program, command, arguments, options);
        if (command == "worker")
        {
            _defaults["--threads"] = "1";
        }
        else if (!arguments.Contains("--data-dir") && !arguments.Contains("--nats"))
        {
            _dataFolder = new();
            _defaults["--data-dir"] = _dataFolder.Path;
        }

        Process = Launch();
    }

    /// <summary>The process, for its output and for signals. A restart replaces it.</summary>
    public TestProcess Process { get; private set; }

    /// <summary>The gRPC address, such as http://127.0.0.1:40123.</summary>
    public string Url { get; private set; } = "";

    /// <summary>The address of the metrics, the health probe, the JSON API and the dashboard.</summary>
    public string HttpUrl { get; private set; } = "";

    /// <summary>Starts <c>serve</c> or <c>worker</c> from any copy of the command; returns once it listens.</summary>
    public static async Task<ServerProcess> StartAsync(
        string program, string command, string[] arguments, ProcessOptions? options = null)
    {
        var server = new ServerProcess(program, command, arguments, options ?? new());
        try
        {
            await server.LearnAddressesAsync();
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    /// <summary>Ends the server as <c>kill -9</c> does.</summary>
    public Task KillAsync() => Process.KillAsync();

    /// <summary>Sends SIGTERM, and waits for the server's orderly end.</summary>
    public Task<ProcessResult> StopAsync()
    {
        Process.Send(Signal.Terminate);
        return Process.WaitForExitAsync();
    }

    /// <summary>Kills the server if it still runs, and starts it again on the same ports and data.</summary>
    public async Task RestartAsync()
    {
        await Process.DisposeAsync();
        _defaults["--port"] = $"{new Uri(Url).Port}";
        _defaults["--http-port"] = $"{new Uri(HttpUrl).Port}";
        Process = Launch();
        await LearnAddressesAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Process.DisposeAsync();
        _dataFolder?.Dispose();
    }

    [GeneratedRegex(@"listening: grpc=(\S+) http=(\S+)")]
    private static partial Regex ListeningLine();

    private TestProcess Launch()
    {
        var unset = _defaults.Where(flag => !_arguments.Contains(flag.Key));
        return TestProcess.Start(
            _program, [_command, .. unset.SelectMany(flag => new[] { flag.Key, flag.Value }), .. _arguments], _options);
    }

    private async Task LearnAddressesAsync()
    {
        var match = ListeningLine().Match(await Process.Output.WaitForAsync(line => ListeningLine().IsMatch(line)));
        (Url, HttpUrl) = (match.Groups[1].Value, match.Groups[2].Value);
    }
}

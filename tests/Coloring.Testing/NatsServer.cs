using System.Net;

namespace Coloring.Testing;

/// <summary>
/// A real <c>nats-server</c> with JetStream on loopback. It keeps its address and data across restarts.
/// </summary>
public sealed class NatsServer : IAsyncDisposable
{
    private readonly string _program = ExternalProgram.Require("nats-server");
    private readonly IPEndPoint _clients = Loopback.NewEndPoint();
    private readonly TempFolder _folder = new();
    private TestProcess? _process;

    /// <summary>More lines for its configuration file, read at each start.</summary>
    public string Configuration { get; set; } = "";

    public IPAddress Address => _clients.Address;

    public string Url => $"nats://{_clients}";

    public string DataFolder => _folder.PathOf("data");

    public TestProcess Process => _process ?? throw new InvalidOperationException("The server has not been started.");

    public static async Task<NatsServer> StartNewAsync(string configuration = "")
    {
        var server = new NatsServer { Configuration = configuration };
        await server.StartAsync();
        return server;
    }

    /// <summary>Starts the server, or starts it again after <see cref="KillAsync"/>.</summary>
    public async Task StartAsync()
    {
        var file = _folder.Write("nats.conf", $"listen: \"{_clients}\"\n{Configuration}\n");
        _process = TestProcess.Start(_program, ["--config", file, "--jetstream", "--store_dir", DataFolder]);
        await _process.Error.WaitForAsync("Server is ready");
    }

    public Task KillAsync() => Process.KillAsync();

    public async ValueTask DisposeAsync()
    {
        if (_process is not null)
        {
            await _process.DisposeAsync();
        }

        _folder.Dispose();
    }
}

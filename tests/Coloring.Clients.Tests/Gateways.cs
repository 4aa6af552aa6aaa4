namespace Coloring.Clients.Tests;

/// <summary>A gateway for one class of tests. It starts on first use, so that skipped tests cost nothing.</summary>
public abstract class SharedGateway(params string[] arguments) : IAsyncDisposable
{
    private readonly Lazy<Task<ServerProcess>> _server = new(() => ColoringCommand.ServeAsync(arguments));

    public Task<ServerProcess> GetAsync() => _server.Value;

    public async ValueTask DisposeAsync()
    {
        if (_server.IsValueCreated)
        {
            await (await _server.Value).DisposeAsync();
        }

        GC.SuppressFinalize(this);
    }
}

public sealed class OpenGateway() : SharedGateway
{
    /// <summary>Where to cut a connection: past a large event's first few chunks, and well before its last.</summary>
    public const int BytesIntoChunks = 1_500_000;
}

public sealed class LockedGateway() : SharedGateway("--api-keys", $"{Key},{OtherKey}")
{
    public const string Key = "key-of-the-first-caller";
    public const string OtherKey = "key-of-the-second-caller";
}

namespace Coloring.EndToEnd.Tests.Command;

/// <summary>One gateway with one worker process, for the tests that leave both alive.</summary>
public sealed class SharedGateway : IAsyncLifetime
{
    private ServerProcess? _server;

    public string Url => _server!.Url;

    public string HttpUrl => _server!.HttpUrl;

    public async ValueTask InitializeAsync() => _server = await ColoringCommand.ServeAsync();

    public ValueTask DisposeAsync() => _server?.DisposeAsync() ?? default;
}

[CollectionDefinition]
public sealed class UsesSharedGateway : ICollectionFixture<SharedGateway>;

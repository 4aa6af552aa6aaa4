using System.Collections.Concurrent;
using Coloring.Client;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Operations.Tests;

/// <summary>A test that starts servers. Whatever it hands to <see cref="Own{T}"/> ends with it.</summary>
public abstract class ProcessTest : IAsyncDisposable
{
    private readonly ConcurrentStack<object> _owned = new();
    private readonly Lazy<CancellationTokenSource> _patience = new(() => new(TimeSpan.FromMinutes(5)));

    protected static GraphSource Hard { get; } = GraphSource.FromEdges(TestGraph.Hard.Edges);

    protected static GraphSource Petersen { get; } = GraphSource.FromEdges(TestGraph.Petersen.Edges);

    /// <summary>Fires when the test has run for too long, counted from its first use.</summary>
    protected CancellationToken Token => _patience.Value.Token;

    public async ValueTask DisposeAsync()
    {
        await _patience.Value.CancelAsync();
        while (_owned.TryPop(out var owned))
        {
            if (owned is ServerProcess or TestProcess && TestContext.Current.TestState?.Result == TestResult.Failed)
            {
                TestContext.Current.TestOutputHelper?.WriteLine($"{(owned as ServerProcess)?.Process ?? owned}");
            }

            await ((owned as IAsyncDisposable)?.DisposeAsync() ?? default);
            (owned as IDisposable)?.Dispose();
        }

        _patience.Value.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static SolveOptions For(double seconds) =>
        new() { TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds)), Threads = 1 };

    protected T Own<T>(T owned)
        where T : class
    {
        _owned.Push(owned);
        return owned;
    }

    protected async Task<ServerProcess> ServeAsync(params string[] arguments) =>
        Own(await ColoringCommand.ServeAsync(arguments));

    protected async Task<ServerProcess> WorkerAsync(params string[] arguments) =>
        Own(await ColoringCommand.WorkerAsync(arguments));

    protected ColoringClient ClientOf(ServerProcess gateway) => Own(new ColoringClient(gateway.Url));
}

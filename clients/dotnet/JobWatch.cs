using Coloring.V1;

namespace Coloring.Client;

/// <summary>Reads a job's events, and after a broken call goes on from the last whole one.</summary>
internal sealed class JobWatch(
    Connection connection, ColoringClientOptions options, string jobId, long afterSequence) : IAsyncDisposable
{
    private long _lastSequence = afterSequence;
    private IAsyncEnumerator<Event>? _call;

    /// <summary>The next event, or null after the last.</summary>
    public async Task<Event?> NextAsync(CancellationToken cancellation)
    {
        try
        {
            return await ReadAsync(cancellation).ConfigureAwait(false);
        }
        catch (ColoringException error) when (error.IsTransient && connection.HasAnswered)
        {
            options.OnReconnecting?.Invoke(error);
            // The pipeline's first attempt has no pause, and a gateway may keep breaking calls just after an event.
            await Task.Delay(TimeSpan.FromMilliseconds(100), cancellation).ConfigureAwait(false);
            return await Retries.For(options.ReconnectTimeout).ExecuteAsync(ReopenAsync, cancellation)
                .ConfigureAwait(false);
        }
    }

    public ValueTask DisposeAsync() => _call?.DisposeAsync() ?? default;

    private async ValueTask<Event?> ReopenAsync(CancellationToken cancellation)
    {
        await DisposeAsync().ConfigureAwait(false);
        _call = null;
        return await ReadAsync(cancellation).ConfigureAwait(false);
    }

    private async ValueTask<Event?> ReadAsync(CancellationToken cancellation)
    {
        _call ??= Open(cancellation);
        if (!await _call.MoveNextAsync().ConfigureAwait(false))
        {
            return null;
        }

        // Progress is not stored, so its number says nothing about which stored events have arrived.
        if (_call.Current.Progress is null)
        {
            _lastSequence = _call.Current.Sequence;
        }

        return _call.Current;
    }

    private IAsyncEnumerator<Event> Open(CancellationToken cancellation)
    {
        var call = connection.Stub.WatchJob(
            new() { JobId = jobId, AfterSequence = _lastSequence }, cancellationToken: cancellation);
        var events = connection.ReadAsync(call, cancellation).Select(response => response.Event);
        return ChunkMerger.MergeAsync(events, cancellation).GetAsyncEnumerator(cancellation);
    }
}

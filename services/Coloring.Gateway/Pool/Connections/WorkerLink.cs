namespace Coloring.Gateway.Pool;

/// <summary>A connection for as long as heartbeats come through it. When it is lost, so is every call on it.</summary>
internal sealed class WorkerLink(IWorkerConnection connection) : IDisposable
{
    private readonly CancellationTokenSource _lost = new();

    public IWorkerConnection Connection => connection;

    public CancellationToken Lost => _lost.Token;

    /// <summary>Why it was lost, as the end of a sentence about the worker.</summary>
    public string LossReason { get; set; } = "was disconnected";

    // The token's source holds no timer, and calls may still ask for the token, so it is left to the collector.
    public void Dispose()
    {
        _lost.Cancel();
        connection.Dispose();
    }
}

namespace Coloring.WorkerProtocol.V1;

/// <summary>Wakes the one loop that writes to a stream. Any number of calls before it looks count as one.</summary>
internal sealed class Wakeup
{
    private TaskCompletionSource _next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Set() => Volatile.Read(ref _next).TrySetResult();

    /// <summary>Wakes the loop when <paramref name="task"/> ends, however it does.</summary>
    public void SetAfter(Task task) => task.ConfigureAwait(false).GetAwaiter().UnsafeOnCompleted(Set);

    /// <summary>Returns after a <see cref="Set"/> or the timeout. Look at the state afterwards, not before.</summary>
    public async Task WaitAsync(TimeSpan timeout, CancellationToken cancellation)
    {
        var next = _next.Task;
        await next.WaitAsync(timeout, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
        if (next.IsCompleted)
        {
            Interlocked.Exchange(ref _next, new(TaskCreationOptions.RunContinuationsAsynchronously));
        }
    }
}

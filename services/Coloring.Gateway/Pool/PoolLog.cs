namespace Coloring.Gateway.Pool;

internal static partial class PoolLog
{
    [LoggerMessage(LogLevel.Information, "Worker {Worker} is ready, with {Threads} threads")]
    public static partial void WorkerReady(this ILogger logger, string worker, int threads);

    [LoggerMessage(LogLevel.Information, "Worker {Worker} has left the pool")]
    public static partial void WorkerLeft(this ILogger logger, string worker);

    [LoggerMessage(LogLevel.Warning, "Worker {Worker} {Reason}")]
    public static partial void WorkerUnavailable(this ILogger logger, string worker, string reason);

    [LoggerMessage(LogLevel.Warning, "Worker {Worker} keeps failing, and gets no jobs for {Seconds} s")]
    public static partial void BreakerOpened(this ILogger logger, string worker, double seconds);

    [LoggerMessage(LogLevel.Warning, "Attempt {Attempt} of {MaxAttempts} failed: {Reason}")]
    public static partial void AttemptFailed(this ILogger logger, int attempt, int maxAttempts, string reason);

    [LoggerMessage(LogLevel.Warning, "Cannot resolve {Name}, so its workers stay as they are: {Reason}")]
    public static partial void ResolvingFailed(this ILogger logger, string name, string reason);

    [LoggerMessage(LogLevel.Warning, "Local worker {Number} {Reason}. Starting another")]
    public static partial void LocalWorkerEnded(this ILogger logger, int number, string reason);
}

using NATS.Client.Core;
using NATS.Client.JetStream;

namespace Coloring.Gateway.Stores.Nats;

/// <summary>What NATS's errors mean for the store.</summary>
internal static class NatsErrors
{
    public const int NoMessageFound = 10037;
    public const int StreamNotFound = 10059;

    private const int AccountResourcesExceeded = 10002;
    private const int ConsumerNotFound = 10014;
    private const int InsufficientResources = 10023;
    private const int SequenceNotFound = 10043;
    private const int StorageExceeded = 10047;
    private const int DeleteFailed = 10057;
    private const int ReplicasNeedCluster = 10074;
    private const int StoreFailed = 10077;

    /// <summary>Whether the error came from NATS or the way to it, and not from the caller or a bug.</summary>
    public static bool IsFromNats(Exception error, CancellationToken caller) =>
        error is NatsException or TimeoutException or IOException or ObjectDisposedException
        || (error is OperationCanceledException && !caller.IsCancellationRequested);

    /// <summary>Whether trying again in a moment can help, as it does during an election.</summary>
    public static bool MayPass(Exception error) =>
        !IsFull(error) && error is not ObjectDisposedException && Code(error) != ReplicasNeedCluster;

    /// <summary>Whether a stream is gone, as after a server has come back without its disk.</summary>
    public static bool IsMissingStream(Exception error) =>
        Code(error) is StreamNotFound or ConsumerNotFound
        || error is NatsJSPublishNoResponseException or NatsNoRespondersException;

    public static bool IsAlreadyDeleted(Exception error) =>
        Code(error) is SequenceNotFound or DeleteFailed or NoMessageFound;

    public static JobStoreException Explain(Exception error)
    {
        var detail = error switch
        {
            NatsJSApiException api => api.Error.Description,
            NatsNoRespondersException => "JetStream is not enabled, or has no leader",
            NatsJSPublishNoResponseException or NatsJSApiNoResponseException or NatsNoReplyException
                or TimeoutException or OperationCanceledException => "JetStream did not answer in time",
            _ => error.Message,
        };
        return IsFull(error)
            ? new(StoreFault.Full, $"The job store (NATS) has no room: {detail}.", error)
            : new(StoreFault.Unavailable, $"The job store (NATS) is unavailable: {detail}.", error);
    }

    private static bool IsFull(Exception error) =>
        Code(error) is AccountResourcesExceeded or InsufficientResources or StorageExceeded
        || (error is NatsJSApiException { Error: { ErrCode: StoreFailed, Description: { } why } }
            && (why.Contains("maximum", StringComparison.Ordinal) || why.Contains("space", StringComparison.Ordinal)));

    private static int? Code(Exception error) => (error as NatsJSApiException)?.Error.ErrCode;
}

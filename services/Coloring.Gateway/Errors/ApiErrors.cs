using System.Text.Json;
using Coloring.Graphs;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;
using Status = Grpc.Core.Status;

namespace Coloring.Gateway;

/// <summary>Every error that callers see: a status code, a message to act on, and a reason for programs.</summary>
internal static class ApiErrors
{
    private const string Domain = "coloring.v1";

    // An error travels in headers, two or three times over, and stock clients drop headers past 8 KiB.
    private const int MaxMessageBytes = 900;
    private const int CureOverheadBytes = 12;

    public static RpcException Invalid(string field, string problem) => Invalid([(field, problem)]);

    /// <param name="violations">Each bad field, with the rest of a sentence about it.</param>
    /// <param name="otherFields">
    /// The fields that those sentences name, so that a client can call them its own way.
    /// </param>
    public static RpcException Invalid(
        IReadOnlyList<(string Field, string Problem)> violations, params IReadOnlyList<string> otherFields)
    {
        var info = Info("INVALID_FIELD");
        var fields = violations.Select(violation => violation.Field).Union(otherFields);
        info.Metadata["fields"] = Shorten(string.Join(',', fields));
        var message = string.Join(' ', violations.Select(violation => $"{violation.Field} {violation.Problem}"));
        return Create(StatusCode.InvalidArgument, message, info, BadFields(violations));
    }

    /// <param name="error">What the graph library found.</param>
    /// <param name="field">The request's field that it was reading.</param>
    public static RpcException BadInput(GraphInputException error, string field)
    {
        var info = Info(error.Limit is null ? "INVALID_INPUT" : "LIMIT_EXCEEDED");
        if (error.Line is { } line)
        {
            info.Metadata["line"] = $"{line}";
        }

        if (error.Limit is { } limit)
        {
            info.Metadata["limit"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(limit.ToString());
        }

        if (error.Vertices.Count > 0)
        {
            info.Metadata["vertices"] = string.Join(',', error.Vertices);
        }

        var room = MaxMessageBytes;
        foreach (var (index, cure) in error.Cures.Select(cure => cure.ToString()).Index())
        {
            if ((room -= cure.Length + CureOverheadBytes) >= 0)
            {
                info.Metadata[$"cure_{index + 1}"] = cure;
            }
        }

        return Create(StatusCode.InvalidArgument, error.Message, info, BadFields([(field, error.Message)]));
    }

    public static RpcException JobNotFound(string jobId) => Create(
        StatusCode.NotFound, "JOB_NOT_FOUND", $"There is no job {Quote(jobId)}. It may have been deleted or expired.");

    public static RpcException GraphNotFound(string graphId) => Create(
        StatusCode.NotFound,
        "GRAPH_NOT_FOUND",
        $"There is no graph {Quote(graphId)}. Uploads expire: upload it again.");

    public static RpcException RequestIdReused(string jobId) => Create(
        StatusCode.AlreadyExists,
        "REQUEST_ID_REUSED",
        $"This request_id created job {jobId} from a different request. Use a new request_id.");

    public static RpcException JobNotEnded(string jobId) => Create(
        StatusCode.FailedPrecondition, "JOB_NOT_ENDED", $"Job {jobId} has not ended. Cancel it first.");

    public static RpcException NoColoring(string jobId) => Create(
        StatusCode.FailedPrecondition, "NO_COLORING", $"Job {jobId} has no coloring.");

    public static RpcException NoValidColoring(bool impossible) => Create(
        StatusCode.FailedPrecondition,
        "NO_COLORING",
        impossible
            ? "No valid coloring exists with the colors given. POST /v1/solve returns the proof and the best attempt."
            : "No valid coloring was found, though one may exist. POST /v1/solve returns the best attempt.");

    public static RpcException PastLastEvent(long lastSequence) => Create(
        StatusCode.OutOfRange, "PAST_LAST_EVENT", $"after_sequence is past the job's last event, {lastSequence}.");

    public static RpcException QueueFull(int limit) => Create(
        StatusCode.ResourceExhausted,
        "QUEUE_FULL",
        $"The gateway is at its limit of {limit} jobs (--max-jobs). Try again shortly.",
        RetryAfter(seconds: 2));

    public static RpcException TooManyJobs(int limit) => Create(
        StatusCode.ResourceExhausted,
        "TOO_MANY_JOBS",
        $"This API key is at its limit of {limit} jobs (--max-jobs-per-key). Wait for one to end, or cancel one.",
        RetryAfter(seconds: 2));

    /// <param name="size">What the job or upload takes, with its graph.</param>
    /// <param name="total">What its owner would then keep.</param>
    /// <param name="quota">What one owner may keep.</param>
    public static RpcException StorageQuotaExceeded(long size, long total, long quota) => Create(
        StatusCode.ResourceExhausted,
        "STORAGE_QUOTA_EXCEEDED",
        size > quota
            ? $"This takes {size:N0} bytes to store; the limit is {quota:N0} bytes (--max-storage-per-key). "
                + "Raise the limit, or solve the graph without storing it."
            : $"With this, the API key would keep {total:N0} bytes; the limit is {quota:N0} bytes "
                + "(--max-storage-per-key). Delete jobs that have ended, or wait for jobs and uploads to expire.");

    public static RpcException MemoryFull() => Create(
        StatusCode.ResourceExhausted,
        "MEMORY_FULL",
        "The gateway has no memory free for this request (--memory-budget). Try again when other calls have ended.",
        RetryAfter(seconds: 2));

    public static RpcException TooLargeForMemory(long needed, long most) => Create(
        StatusCode.ResourceExhausted,
        "TOO_LARGE_FOR_MEMORY",
        $"This request needs at least {(needed >> 20) + 1:N0} MiB of the gateway's memory, and one may have "
        + $"{most >> 20:N0} MiB. Give the gateway more memory, or a larger --memory-budget.");

    public static RpcException UploadTooLarge(long size, long quota) => Create(
        StatusCode.InvalidArgument,
        "LIMIT_EXCEEDED",
        $"The graph takes {size:N0} bytes to store; the limit is {quota:N0} bytes (--upload-quota).");

    public static RpcException UploadStalled(TimeSpan silence) => Create(
        StatusCode.DeadlineExceeded, "UPLOAD_STALLED", $"The upload sent nothing for {silence.TotalSeconds:0} s.");

    public static RpcException ShuttingDown() => Create(
        StatusCode.Unavailable, "SHUTTING_DOWN", "The gateway is shutting down.", RetryAfter(seconds: 1));

    public static RpcException SearchFailed(Status failure) =>
        Create(failure.StatusCode, "SEARCH_FAILED", failure.Detail);

    public static RpcException StoreFailed(JobStoreException error) => error.Fault switch
    {
        StoreFault.Full => Create(StatusCode.ResourceExhausted, "STORE_FULL", error.Message),
        StoreFault.Damaged => Create(StatusCode.DataLoss, "STORE_DAMAGED", error.Message),
        _ => Create(StatusCode.Unavailable, "STORE_UNAVAILABLE", error.Message, RetryAfter(seconds: 1)),
    };

    public static RpcException Unauthenticated(bool keyOffered) => keyOffered
        ? Create(StatusCode.Unauthenticated, "API_KEY_INVALID", "The API key is not one of this gateway's.")
        : Create(
            StatusCode.Unauthenticated,
            "API_KEY_MISSING",
            "This gateway needs an API key, sent as the header 'authorization: Bearer KEY'.");

    public static RpcException TooManyWrongKeys() => Create(
        StatusCode.ResourceExhausted,
        "TOO_MANY_WRONG_KEYS",
        "This address has sent too many wrong API keys. Check the key, and try again shortly.",
        RetryAfter(seconds: 2));

    public static RpcException ForeignOrigin() => Create(
        StatusCode.PermissionDenied,
        "ORIGIN_NOT_ALLOWED",
        "Pages from another origin may not call this gateway, unless it is started with --allowed-origin.");

    public static RpcException ForeignHost() => Create(
        StatusCode.PermissionDenied,
        "HOST_NOT_ALLOWED",
        "This gateway does not answer under that host name, unless it is started with --allowed-host.");

    /// <summary>The error's <c>google.rpc.Status</c>, as JSON.</summary>
    public static string ToJson(RpcException error)
    {
        var types = TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor);
        return new JsonFormatter(JsonFormatter.Settings.Default.WithTypeRegistry(types)).Format(error.GetRpcStatus());
    }

    private static RpcException Create(StatusCode code, string reason, string message, params IMessage[] details) =>
        Create(code, message, [Info(reason), .. details]);

    private static RpcException Create(StatusCode code, string message, params IMessage[] details) =>
        new Google.Rpc.Status { Code = (int)code, Message = Shorten(message), Details = { details.Select(Any.Pack) } }
            .ToRpcException();

    private static ErrorInfo Info(string reason) => new() { Domain = Domain, Reason = reason };

    private static RetryInfo RetryAfter(int seconds) => new() { RetryDelay = new() { Seconds = seconds } };

    private static BadRequest BadFields(IEnumerable<(string Field, string Problem)> violations) => new()
    {
        FieldViolations =
        {
            violations.Select(violation => new BadRequest.Types.FieldViolation
            {
                Field = violation.Field,
                Description = Shorten(violation.Problem),
            }),
        },
    };

    private static string Quote(string text) => $"\"{TerminalText.Escape(Shorten(text, 80))}\"";

    /// <summary>Cuts from the middle, since a message ends with what to do about it.</summary>
    private static string Shorten(string text, int maxBytes = MaxMessageBytes)
    {
        var bytes = System.Text.Encoding.UTF8.GetBytes(text).AsSpan();
        return bytes.Length <= maxBytes
            ? text
            : $"{Decode(bytes[..(maxBytes / 2)])}...{Decode(bytes[^(maxBytes / 2)..])}";

        static string Decode(ReadOnlySpan<byte> part) => System.Text.Encoding.UTF8.GetString(part).Trim('\uFFFD');
    }
}

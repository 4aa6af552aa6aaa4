using Grpc.Core;

namespace Coloring.Gateway.Pool;

internal static class CallErrors
{
    /// <summary>Whether the network failed, as opposed to the worker answering with an error.</summary>
    public static bool IsTransport(RpcException error) =>
        error.Status.DebugException is not null || error.StatusCode is StatusCode.Unavailable or StatusCode.Cancelled;

    /// <summary>Whether the call never reached the worker.</summary>
    public static bool IsUnreachable(RpcException error) =>
        error.Status.DebugException is HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError };

    /// <summary>What went wrong, as the end of a sentence about the worker.</summary>
    public static string Describe(Exception error) => error switch
    {
        RpcException { Status.DebugException: { } cause } =>
            $"does not answer ({Trim(cause.GetBaseException().Message)})",
        RpcException answer => $"answered \"{Trim(answer.Status.Detail)}\"",
        _ => $"failed ({Trim(error.Message)})",
    };

    private static string Trim(string message) => message.TrimEnd('.');
}

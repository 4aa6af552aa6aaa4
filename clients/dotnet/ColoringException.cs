using System.Security.Authentication;
using Grpc.Core;

namespace Coloring.Client;

/// <summary>
/// A call that failed. <see cref="RpcException.StatusCode"/> gives the kind of failure, <see cref="Exception.Message"/>
/// says it in plain words, and <see cref="RpcException.Trailers"/> holds the gateway's google.rpc details.
/// </summary>
public sealed class ColoringException : RpcException
{
    internal ColoringException(StatusCode code, string message)
        : base(new Status(code, message), message)
    {
    }

    internal ColoringException(RpcException cause, Uri address)
        : base(cause.Status, cause.Trailers, Describe(cause.Status, address))
    {
    }

    /// <summary>Whether the gateway or the way to it failed, rather than the request.</summary>
    internal bool IsTransient => StatusCode == StatusCode.Unavailable || Status.DebugException is not null;

    private static string Describe(Status status, Uri address)
    {
        // Only a status made on this side has an exception; the gateway's own are written for people already.
        if (status.DebugException is not { } fault)
        {
            return status.Detail.Length > 0 ? status.Detail : $"The gateway answered {status.StatusCode}.";
        }

        var gateway = address.GetLeftPart(UriPartial.Authority);
        var cause = fault.GetBaseException().Message.TrimEnd('.');
        return fault switch
        {
            { InnerException: AuthenticationException } => $"TLS with the gateway at {gateway} failed: {cause}.",
            HttpRequestException
            {
                HttpRequestError: HttpRequestError.HttpProtocolError or HttpRequestError.VersionNegotiationError
                    or HttpRequestError.InvalidResponse or HttpRequestError.ResponseEnded,
            } => $"No gRPC answer from {gateway}. Check that this is the gRPC port, and whether it needs https.",
            IOException => $"Lost the connection to the gateway at {gateway}.",
            _ => $"Cannot reach the gateway at {gateway}: {cause}.",
        };
    }
}

using System.Net;
using Coloring.Gateway.Budget;
using Coloring.ServiceDefaults;
using Google.Protobuf;
using Grpc.Core;

namespace Coloring.Gateway.Security;

/// <summary>
/// The first thing that every request meets, on both ports and before its body is read. A path needs a key unless it is
/// listed here, so a new route starts out locked.
/// </summary>
internal sealed class Gatekeeper(
    RequestDelegate next, AccessOptions access, ServerSettings server, WrongKeyThrottle throttle, MemoryBudget budget)
{
    private const string Bearer = "Bearer ";

    public Task InvokeAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.XFrameOptions = "DENY";
        if (IsProbe(request.Path))
        {
            return next(context);
        }

        if (IsRebindable(request) && !IsOwnName(request.Host.Host))
        {
            return RefuseAsync(context, ApiErrors.ForeignHost());
        }

        if (IsDashboardFile(request))
        {
            return next(context);
        }

        if (access.AllowedOrigins.Contains(request.Headers.Origin.ToString(), StringComparer.OrdinalIgnoreCase))
        {
            if (AllowOrigin(context))
            {
                return Task.CompletedTask;
            }
        }
        else if (IsFromAnotherOrigin(request))
        {
            return RefuseAsync(context, ApiErrors.ForeignOrigin());
        }

        return request.Path == "/metrics" ? next(context) : AuthenticateAsync(context);
    }

    private static bool IsProbe(PathString path) =>
        path == "/healthz" || path.StartsWithSegments("/grpc.health.v1.Health");

    private static bool IsDashboardFile(HttpRequest request) =>
        (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method))
        && (request.Path == "/" || request.Path == "/favicon.ico" || request.Path.StartsWithSegments("/dashboard"));

    /// <summary>Browsers say where a request comes from, and pages cannot change what they say.</summary>
    private static bool IsFromAnotherOrigin(HttpRequest request) => request.Headers["Sec-Fetch-Site"].ToString() switch
    {
        "same-origin" or "none" => false,
        "" => request.Headers.Origin.Count > 0
            && !(Uri.TryCreate(request.Headers.Origin, UriKind.Absolute, out var origin)
                && origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase)),
        _ => true,
    };

    /// <returns>True if the request was the browser's preflight, which is now answered.</returns>
    private static bool AllowOrigin(HttpContext context)
    {
        var headers = context.Response.Headers;
        headers.AccessControlAllowOrigin = context.Request.Headers.Origin;
        headers.AccessControlExposeHeaders = "grpc-status, grpc-message, grpc-status-details-bin";
        headers.Vary = "Origin";
        if (!HttpMethods.IsOptions(context.Request.Method))
        {
            return false;
        }

        headers.AccessControlAllowMethods = "GET, POST, DELETE";
        headers.AccessControlAllowHeaders = context.Request.Headers.AccessControlRequestHeaders;
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return true;
    }

    /// <summary>Answers in the caller's own protocol: gRPC and gRPC-Web read headers, and the rest JSON.</summary>
    private static Task RefuseAsync(HttpContext context, RpcException error)
    {
        var response = context.Response;
        if (context.Request.ContentType?.StartsWith("application/grpc", StringComparison.Ordinal) == true)
        {
            response.ContentType = context.Request.ContentType.Split('+', ';')[0];
            response.Headers.GrpcStatus = $"{(int)error.StatusCode}";
            response.Headers.GrpcMessage = error.Status.Detail;
            response.Headers["grpc-status-details-bin"] = error.GetRpcStatus()!.ToByteString().ToBase64();
            return Task.CompletedTask;
        }

        response.StatusCode = error.StatusCode == StatusCode.ResourceExhausted
            ? StatusCodes.Status429TooManyRequests
            : StatusCodes.Status403Forbidden;
        if (error.StatusCode == StatusCode.Unauthenticated)
        {
            response.StatusCode = StatusCodes.Status401Unauthorized;
            response.Headers.WWWAuthenticate = "Bearer";
        }

        response.ContentType = "application/json";
        return response.WriteAsync(ApiErrors.ToJson(error));
    }

    private Task AuthenticateAsync(HttpContext context)
    {
        var header = context.Request.Headers.Authorization.ToString();
        var offered = header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase);
        var owner = ApiKeys.Anonymous;
        if (access.Keys.AreRequired)
        {
            owner = offered ? access.Keys.FindOwner(header[Bearer.Length..].Trim()) : null;
            if (offered && !throttle.Admits(context.Connection.RemoteIpAddress, owner))
            {
                return RefuseAsync(context, ApiErrors.TooManyWrongKeys());
            }
        }

        return owner is null ? RefuseAsync(context, ApiErrors.Unauthenticated(offered)) : PassAsync(context, owner);
    }

    private async Task PassAsync(HttpContext context, string owner)
    {
        using var memory = budget.Open(owner);
        context.Features.Set(new Caller(owner, memory));
        await next(context);
    }

    /// <summary>
    /// A page can point its own name at this machine, and is then of the same origin. That gains it nothing where a key
    /// is needed or a certificate must match, and browsers speak HTTP/2 only over TLS. Scrapers of a gateway beyond
    /// loopback use names that it cannot know.
    /// </summary>
    private bool IsRebindable(HttpRequest request) =>
        !request.IsHttps && !HttpProtocol.IsHttp2(request.Protocol)
        && (request.Path == "/metrics" ? server.IsLoopback : !access.Keys.AreRequired);

    private bool IsOwnName(string host) =>
        IPAddress.TryParse(host, out _)
        || host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || access.AllowedHosts.Contains(host, StringComparer.OrdinalIgnoreCase);
}

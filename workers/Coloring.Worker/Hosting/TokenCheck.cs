using System.Globalization;
using Coloring.ServiceDefaults;
using Coloring.WorkerProtocol.V1;
using Grpc.AspNetCore.Server;
using Grpc.Core;

namespace Coloring.Worker.Hosting;

internal static class TokenCheck
{
    private const string HealthService = "grpc.health.v1.Health";

    /// <summary>
    /// Refuses every gRPC call without the token, before a byte of its body is read. Health and metrics stay open,
    /// since probes and scrapers carry no token.
    /// </summary>
    public static void UseWorkerToken(this IApplicationBuilder app, string token)
    {
        var expected = WorkerToken.HeaderValue(token);
        app.Use((context, next) =>
        {
            var method = context.GetEndpoint()?.Metadata.GetMetadata<GrpcMethodMetadata>()?.Method;
            if (method is null or { ServiceName: HealthService }
                || Secrets.Match(context.Request.Headers[WorkerToken.Header].ToString(), expected))
            {
                return next(context);
            }

            var response = context.Response;
            response.ContentType = "application/grpc";
            response.Headers.GrpcStatus = ((int)StatusCode.Unauthenticated).ToString(CultureInfo.InvariantCulture);
            response.Headers.GrpcMessage = "The worker token is missing or wrong. Give both sides one --worker-token.";
            return Task.CompletedTask;
        });
    }
}

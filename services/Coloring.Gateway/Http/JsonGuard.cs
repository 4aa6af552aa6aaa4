using Coloring.Gateway.Budget;
using Coloring.Gateway.Security;
using Coloring.Graphs;
using Coloring.Graphs.Input;
using Coloring.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;

namespace Coloring.Gateway.Http;

/// <summary>
/// Stands before the routes under /v1. Transcoding skips a field that it does not know, so a mistyped constraint would
/// give a coloring that ignores it. So this parses the bodies itself, within the caller's memory, and writes errors in
/// the form that transcoding uses.
/// </summary>
internal sealed class JsonGuard(RequestDelegate next)
{
    private static readonly Dictionary<PathString, MessageDescriptor> Bodies = new()
    {
        ["/v1/solve"] = SolveRequest.Descriptor,
        ["/v1/verify"] = VerifyColoringRequest.Descriptor,
        ["/v1/jobs"] = CreateJobRequest.Descriptor,
    };

    /// <summary>The request of a route that has a body.</summary>
    public static T BodyOf<T>(ServerCallContext context) =>
        (T)context.GetHttpContext().Features.GetRequiredFeature<IMessage>();

    public async Task InvokeAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        if (!request.Path.StartsWithSegments("/v1"))
        {
            await next(context);
            return;
        }

        // Proxies must neither keep one key's answer for another, nor hold a stream's events back.
        response.Headers.CacheControl = "no-store";
        response.Headers["X-Accel-Buffering"] = "no";
        try
        {
            if (HttpMethods.IsPost(request.Method)
                && Bodies.TryGetValue(request.Path.Value!.TrimEnd('/'), out var type))
            {
                context.Features.Set(await ParseBodyAsync(context, type));

                // Transcoding has nothing left to read. The body was JSON whatever it was called, and curl calls it a
                // form by default. The gatekeeper stops real forms.
                request.Body = new MemoryStream("{}"u8.ToArray());
                request.ContentType = "application/json";
            }

            await next(context);
        }
        catch (RpcException error) when (!response.HasStarted)
        {
            response.StatusCode = HttpStatusOf(error.StatusCode);
            response.ContentType = "application/json";
            await response.WriteAsync(ApiErrors.ToJson(error));
        }
        catch (Exception error) when (error is IOException or RpcException)
        {
            // The caller left, or the answer is half sent. Only a broken connection can still say so.
            context.Abort();
        }
    }

    private static async Task<IMessage> ParseBodyAsync(HttpContext context, MessageDescriptor type)
    {
        var memory = context.Features.GetRequiredFeature<Caller>().Memory;
        var body = await ReadBodyAsync(context, memory);
        return await HeavyWork.RunAsync(body.Length, memory.Guard(MemoryUse.Request, context.RequestAborted), () =>
        {
            try
            {
                return JsonParser.Default.Parse(new StreamReader(new GuardedStream(body)), type);
            }
            catch (Exception error)
                when (error is InvalidProtocolBufferException or InvalidJsonException or FormatException)
            {
                WorkGuard.Check();
                var fault = JsonFaults.Find(body.GetBuffer().AsMemory(0, (int)body.Length), type);
                throw ApiErrors.Invalid([fault ?? ("body", $"is not a {type.Name} in JSON. {error.Message}")]);
            }
        });
    }

    private static async Task<MemoryStream> ReadBodyAsync(HttpContext context, Reservation memory)
    {
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize =
            GatewayOptions.MaxRequestBytes;
        var body = new MemoryStream();
        try
        {
            while (await BodyPieces.ReadAsync(context.Request, context.RequestAborted) is { Length: > 0 } block)
            {
                memory.Hold(MemoryUse.Request, MemoryNeeds.OfJson(body.Length + block.Length));
                body.Write(block);
            }
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw ApiErrors.Invalid(
                "body", $"is over {GatewayOptions.MaxRequestBytes >> 20} MiB. Send the graph to /v1/graphs instead.");
        }

        body.Position = 0;
        return body;
    }

    private static int HttpStatusOf(StatusCode code) => code switch
    {
        StatusCode.InvalidArgument or StatusCode.FailedPrecondition => StatusCodes.Status400BadRequest,
        StatusCode.NotFound => StatusCodes.Status404NotFound,
        StatusCode.ResourceExhausted => StatusCodes.Status429TooManyRequests,
        StatusCode.Unavailable => StatusCodes.Status503ServiceUnavailable,
        StatusCode.DeadlineExceeded => StatusCodes.Status504GatewayTimeout,
        _ => StatusCodes.Status500InternalServerError,
    };
}

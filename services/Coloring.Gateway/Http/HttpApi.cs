using Google.Protobuf.Reflection;
using Google.Rpc;
using Grpc.AspNetCore.Server;

namespace Coloring.Gateway.Http;

/// <summary>What the gateway offers to those without HTTP/2: gRPC-Web, JSON and the dashboard.</summary>
internal static class HttpApi
{
    public static void AddHttpApi(this IServiceCollection services) =>
        services.AddSingleton<JsonApi>().AddSingleton<FileRoutes>().AddGrpc().AddJsonTranscoding(json =>
        {
            json.JsonSettings.WriteInt64sAsStrings = true;
            json.TypeRegistry = TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor);
        });

    /// <summary>Call it after the gatekeeper is in place, which then guards every route here.</summary>
    public static void MapHttpApi(this WebApplication app)
    {
        app.UseGrpcWeb(new() { DefaultEnabled = true });
        app.Use(MeteredBody.InstallAsync);
        app.UseMiddleware<JsonGuard>();
        app.MapGrpcService<JsonApi>().Add(HideFromGrpc);
        app.MapPost("/v1/graphs", context => Files(context).UploadGraphAsync(context));
        app.MapPost("/v1/inspect", context => Files(context).InspectGraphAsync(context));
        app.MapGet("/v1/jobs/{jobId}/coloring", context => Files(context).DownloadColoringAsync(context));
        app.MapPost("/v1/color", context => Files(context).ColorAsync(context));
        app.MapGet(OpenApi.Path, OpenApi.ServeAsync);
        app.MapDashboard();

        static FileRoutes Files(HttpContext context) => context.RequestServices.GetRequiredService<FileRoutes>();
    }

    /// <summary>Mapping a service for transcoding also offers it over gRPC, and lists it in reflection.</summary>
    private static void HideFromGrpc(EndpointBuilder endpoint)
    {
        foreach (var method in endpoint.Metadata.OfType<GrpcMethodMetadata>().ToList())
        {
            endpoint.Metadata.Remove(method);
        }

        var route = ((RouteEndpointBuilder)endpoint).RoutePattern.RawText ?? "";
        if (route.Contains(JsonService.Descriptor.FullName, StringComparison.Ordinal))
        {
            endpoint.Metadata.Add(new SuppressMatchingMetadata());
        }
    }
}

using System.Security.Cryptography;
using Microsoft.Net.Http.Headers;

namespace Coloring.Gateway.Http;

/// <summary>Serves the files of clients/dashboard, which the build embeds.</summary>
internal static class Dashboard
{
    private const string Folder = "dashboard/";

    // Nothing from elsewhere, nothing inline, and no string that becomes markup.
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    public static void MapDashboard(this IEndpointRouteBuilder app)
    {
        string[] methods = [HttpMethods.Get, HttpMethods.Head];
        app.MapMethods("/", methods, context => ServeAsync(context, "index.html"));
        app.MapMethods(Folder + "{name}", methods, context => ServeAsync(context, $"{context.GetRouteValue("name")}"));
    }

    private static Task ServeAsync(HttpContext context, string name)
    {
        using var resource = typeof(Dashboard).Assembly.GetManifestResourceStream(Folder + name);
        if (resource is null)
        {
            return Results.NotFound().ExecuteAsync(context);
        }

        var content = new byte[resource.Length];
        resource.ReadExactly(content);
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentSecurityPolicy;
        headers["Referrer-Policy"] = "no-referrer";

        // Checked on every load, so that an upgrade never mixes old modules with new ones.
        headers.CacheControl = "no-cache";
        var version = new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(SHA256.HashData(content), 0, 12)}\"");
        return Results.Bytes(content, ContentTypes[Path.GetExtension(name)], entityTag: version).ExecuteAsync(context);
    }
}

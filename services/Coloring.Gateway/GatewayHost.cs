namespace Coloring.Gateway;

/// <summary>Puts the gateway together, for its own executable and for <c>coloring serve</c>.</summary>
internal static class GatewayHost
{
    /// <summary>Serves until SIGTERM or Ctrl-C, and returns the exit code.</summary>
    public static async Task<int> RunAsync(string[] args, Action<WebApplicationBuilder>? customize = null)
    {
        await using var app = Build(args, customize);
        await app.RunAsync();
        return 0;
    }

    /// <param name="args">Settings, as <c>--name=value</c>.</param>
    /// <param name="customize">Runs after the gateway's own registrations, so it can replace them.</param>
    public static WebApplication Build(string[] args, Action<WebApplicationBuilder>? customize = null)
    {
        var builder = WebApplication.CreateSlimBuilder(args);
        builder.Services.AddGrpc();
        customize?.Invoke(builder);
        return builder.Build();
    }
}

using Coloring.ServiceDefaults;
using Coloring.Worker.Hosting;

namespace Coloring.Worker;

/// <summary>The worker as a server.</summary>
internal static class WorkerHost
{
    /// <summary>Serves until SIGTERM, Ctrl-C or <paramref name="stop"/>, and returns the exit code.</summary>
    public static Task<int> RunAsync(IReadOnlyList<string> args, CancellationToken stop = default) =>
        ServerHost.RunAsync("coloring worker", WorkerSettings.Table, args, WorkerSettings.From, Build, stop);

    public static WebApplication Build(WorkerSettings settings)
    {
        var builder = ServerHost.CreateBuilder(settings.Server);
        builder.Services.AddSingleton(settings.Options).AddSingleton<SearchService>();

        var app = builder.Build();
        if (settings.Token is { } token)
        {
            app.UseWorkerToken(token);
        }

        app.MapServerDefaults();
        app.MapGrpcService<SearchService>();
        app.Lifetime.ApplicationStopping.Register(app.Services.GetRequiredService<SearchService>().Drain);
        if (settings.Supervised)
        {
            ParentWatch.Start(app.Lifetime);
        }

        return app;
    }
}

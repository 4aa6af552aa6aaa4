using Coloring.Gateway.Api;
using Coloring.Gateway.Budget;
using Coloring.Gateway.Http;
using Coloring.Gateway.Jobs;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Security;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Stores.Nats;
using Coloring.Gateway.Stores.Sqlite;
using Coloring.Gateway.Telemetry;
using Coloring.Gateway.Uploads;
using Coloring.ServiceDefaults;

namespace Coloring.Gateway;

/// <summary>Puts the gateway together, for its own executable and for <c>coloring serve</c>.</summary>
internal static class GatewayHost
{
    /// <summary>Serves until SIGTERM or Ctrl-C, and returns the exit code.</summary>
    /// <param name="command">What the user typed to get here.</param>
    /// <param name="args">The flags.</param>
    /// <param name="localWorkerCommand">The program that starts a worker, and its first arguments. Empty: none.</param>
    public static Task<int> RunAsync(
        string command, IReadOnlyList<string> args, IReadOnlyList<string> localWorkerCommand) =>
        ServerHost.RunAsync(
            command,
            GatewaySettings.Table,
            args,
            values => GatewaySettings.From(values, localWorkerCommand),
            settings => Build(settings));

    /// <param name="settings">How to serve.</param>
    /// <param name="customize">Runs after the gateway's own registrations, so it can replace them.</param>
    public static WebApplication Build(GatewaySettings settings, Action<IServiceCollection>? customize = null)
    {
        var builder = ServerHost.CreateBuilder(settings.Server);
        var services = builder.Services;
        services.AddSingleton(settings.Gateway).AddSingleton(settings.Access).AddSingleton(TimeProvider.System);
        services.AddSingleton<GatewayMetrics>().AddSingleton<WrongKeyThrottle>();
        services.AddSingleton(provider => CreateBudget(settings, provider.GetRequiredService<GatewayMetrics>()));
        services.AddSingleton<SharedReservations>().AddSingleton<WatcherStreams>().AddSingleton<GraphDownloads>();
        services.AddWorkerPool(settings.Pool);
        AddStore(services, settings);
        services.AddSingleton<StorageQuota>().AddSingleton<JobFeeds>().AddSingleton<StoredJobRunner>();
        services.AddHostedService(provider => provider.GetRequiredService<StoredJobRunner>());
        services.AddHostedService<RetentionSweeper>().AddHostedService<StoreMonitor>();
        services.AddSingleton<Admission>().AddSingleton<GraphIntake>();
        services.AddSingleton<SolveCalls>().AddSingleton<StoredJobCalls>().AddSingleton<ColoringApi>();
        services.AddGrpc(grpc => grpc.MaxReceiveMessageSize = GatewayOptions.MaxRequestBytes)
            .AddServiceOptions<ColoringApi>(grpc => grpc.Interceptors.Add<UnknownFieldGuard>());
        services.AddHttpApi();

        // The limit on one message is the one that counts. Kestrel's own would cut a call off with no explanation.
        builder.WebHost.ConfigureKestrel(
            kestrel => kestrel.Limits.MaxRequestBodySize = 2L * GatewayOptions.MaxRequestBytes);
        customize?.Invoke(services);

        var app = builder.Build();
        app.UseMiddleware<Gatekeeper>();
        app.MapServerDefaults();
        app.MapGrpcService<ColoringApi>();
        app.MapHttpApi();
        return app;
    }

    /// <summary>Local workers take three fifths of the same memory. Alone, the runtime needs some room too.</summary>
    private static MemoryBudget CreateBudget(GatewaySettings settings, GatewayMetrics metrics)
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        var share = settings.Pool.LocalWorkers > 0 ? available / 5 * 2 : available / 4 * 3;
        var budget = new MemoryBudget(settings.Gateway.MemoryBudget ?? share, settings.Access.Keys.AreRequired);
        metrics.ObserveMemory(budget.Capacity, () => budget.Reserved);
        return budget;
    }

    private static void AddStore(IServiceCollection services, GatewaySettings settings) =>
        services.AddSingleton<IJobStore>(provider => settings.Nats is { } nats
            ? ActivatorUtilities.CreateInstance<NatsJobStore>(provider, nats)
            : OpenSqlite(settings.Gateway.DataDir, provider.GetRequiredService<TimeProvider>()));

    private static SqliteJobStore OpenSqlite(string folder, TimeProvider time)
    {
        try
        {
            return SqliteJobStore.OpenAsync(folder, time).GetAwaiter().GetResult();
        }
        catch (JobStoreException error)
        {
            var remedy = error.Fault == StoreFault.Damaged
                ? $"Restore {SqliteDatabase.FileName} from a backup, or move the folder away to start empty."
                : "Mend that, or choose another folder with --data-dir.";
            throw new StartupException(
                $"Cannot open the job store in {folder}. {error.Message} {remedy}", cause: error);
        }
    }
}

using Coloring.Gateway.Telemetry;
using Coloring.ServiceDefaults;

namespace Coloring.Gateway.Pool;

internal static class PoolServices
{
    /// <summary>
    /// Registers <see cref="ISearchPool"/>, which starts with the host and is disposed after it has stopped.
    /// </summary>
    /// <exception cref="StartupException">There is no command to start the local workers with.</exception>
    public static IServiceCollection AddWorkerPool(this IServiceCollection services, PoolOptions options)
    {
        if (options is { LocalWorkers: > 0, LocalWorkerCommand: [] })
        {
            throw new StartupException(
                "This program cannot start workers. Name them with --worker, or run `coloring serve`.",
                StartupException.BadUsage);
        }

        return services
            .AddSingleton<ISearchPool>(provider => new WorkerPool(
                options with { LocalWorkerFlags = LogFlags(provider.GetService<ServerSettings>()) },
                provider.GetRequiredService<ILoggerFactory>(),
                metrics: provider.GetService<GatewayMetrics>()))
            .AddHostedService<PoolStarter>();
    }

    /// <summary>Local workers write to the gateway's standard error, and so should log and trace as it does.</summary>
    private static string[] LogFlags(ServerSettings? server) => server is null ? [] :
    [
        "--log-level", server.LogLevel.ToString(), "--log-format", server.LogFormat.ToString(),
        .. server.OtlpEndpoint is { } endpoint ? ["--otlp-endpoint", endpoint.AbsoluteUri] : Array.Empty<string>(),
    ];

    /// <summary>
    /// Holds back the line that says the gateway is listening until its first job would not have to wait.
    /// </summary>
    private sealed class PoolStarter(ISearchPool pool) : BackgroundService, IHostedLifecycleService
    {
        public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StartedAsync(CancellationToken cancellationToken) =>
            pool is WorkerPool workers ? workers.LocalWorkersSettled.WaitAsync(cancellationToken) : Task.CompletedTask;

        public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.CompletedTask;
    }
}

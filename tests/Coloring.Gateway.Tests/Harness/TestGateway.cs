using System.Collections.Concurrent;
using Coloring.Gateway.Budget;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Stores.Sqlite;
using Coloring.ServiceDefaults;
using Coloring.Testing;
using Coloring.V1;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Coloring.Gateway.Tests.Harness;

/// <summary>
/// A gateway in this process, on real Kestrel and SQLite, whose searches the test plays itself. Its clients have gRPC's
/// default limits. Disposal fails the test if the gateway logged an error that the test has not taken.
/// </summary>
internal sealed class TestGateway : IAsyncDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string[] _flags;
    private readonly Action<IServiceCollection>? _customize;
    private WebApplication? _app;

    private TestGateway(Action<IServiceCollection>? customize, string[] flags) =>
        (_customize, _flags) = (customize, flags);

    public ManualPool Pool { get; private set; } = null!;

    public ListeningAddresses Addresses { get; private set; } = null!;

    public GrpcChannel Channel { get; private set; } = null!;

    public ColoringService.ColoringServiceClient Client => ClientWith(key: null);

    public IJobStore Store => _app!.Services.GetRequiredService<IJobStore>();

    public MemoryBudget Budget => _app!.Services.GetRequiredService<MemoryBudget>();

    public SqliteDatabase Database => ((SqliteJobStore)Store).Database;

    public string DataDir => _folder.Path;

    public ConcurrentQueue<string> LoggedErrors { get; } = new();

    public static Task<TestGateway> StartAsync(params string[] flags) => StartAsync(customize: null, flags);

    public static async Task<TestGateway> StartAsync(Action<IServiceCollection>? customize, params string[] flags)
    {
        var gateway = new TestGateway(customize, flags);
        await gateway.RestartAsync();
        return gateway;
    }

    /// <exception cref="StartupException">The flags are refused.</exception>
    public static GatewaySettings ReadSettings(params string[] flags)
    {
        var values = SettingValues.Read(GatewaySettings.Table, flags, environment: _ => null);
        var settings = GatewaySettings.From(values, localWorkerCommand: []);
        values.ThrowIfInvalid();
        return settings;
    }

    /// <summary>A client whose calls carry the key, and give up in the end rather than hang a test.</summary>
    public ColoringService.ColoringServiceClient ClientWith(string? key) =>
        new(Channel.Intercept(new Patience()).Intercept(headers =>
        {
            if (key is not null)
            {
                headers.Add("authorization", $"Bearer {key}");
            }

            return headers;
        }));

    /// <summary>Shuts down as on SIGTERM, and starts on the same data with new ports and a new pool.</summary>
    public async Task RestartAsync()
    {
        await StopAsync();
        var settings =
            ReadSettings(["--port=0", "--http-port=0", "--data-dir", DataDir, .. _flags]) with { Pool = new() };
        Pool = new();
        _app = GatewayHost.Build(settings, services =>
        {
            services.AddSingleton<ISearchPool>(Pool);
            services.AddLogging(logging => logging.ClearProviders().AddProvider(new ErrorLog(LoggedErrors)));
            _customize?.Invoke(services);
        });
        try
        {
            Addresses = await _app.StartListeningAsync();
        }
        catch
        {
            await Interlocked.Exchange(ref _app, null).DisposeAsync();
            throw;
        }

        Channel?.Dispose();
        Channel = GrpcChannel.ForAddress(Addresses.Grpc);
    }

    public async Task StopAsync()
    {
        if (Interlocked.Exchange(ref _app, null) is { } app)
        {
            await using (app)
            {
                await app.StopAsync();
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        Channel.Dispose();
        await StopAsync();
        _folder.Dispose();
        Assert.True(LoggedErrors.IsEmpty, string.Join('\n', LoggedErrors));
    }

    private sealed class Patience : Interceptor
    {
        public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
            TRequest request,
            ClientInterceptorContext<TRequest, TResponse> context,
            AsyncUnaryCallContinuation<TRequest, TResponse> continuation) => continuation(request, Limit(context));

        public override AsyncServerStreamingCall<TResponse> AsyncServerStreamingCall<TRequest, TResponse>(
            TRequest request,
            ClientInterceptorContext<TRequest, TResponse> context,
            AsyncServerStreamingCallContinuation<TRequest, TResponse> continuation) =>
            continuation(request, Limit(context));

        private static ClientInterceptorContext<TRequest, TResponse> Limit<TRequest, TResponse>(
            ClientInterceptorContext<TRequest, TResponse> call)
            where TRequest : class
            where TResponse : class =>
            new(
                call.Method,
                call.Host,
                call.Options.WithDeadline(call.Options.Deadline ?? DateTime.UtcNow + Eventually.Patience));
    }

    private sealed class ErrorLog(ConcurrentQueue<string> errors) : ILoggerProvider, ILogger
    {
        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (IsEnabled(logLevel))
            {
                errors.Enqueue($"{formatter(state, exception)} {exception}");
            }
        }

        public void Dispose()
        {
        }
    }
}

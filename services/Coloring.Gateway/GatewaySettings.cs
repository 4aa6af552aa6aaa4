using Coloring.Gateway.Pool;
using Coloring.Gateway.Security;
using Coloring.Gateway.Stores.Nats;
using Coloring.ServiceDefaults;

namespace Coloring.Gateway;

/// <summary>Everything that a gateway is started with. A new instance holds the defaults, and has no workers.</summary>
internal sealed record GatewaySettings
{
    public static IReadOnlyList<Setting> Table { get; } =
    [
        .. ServerSettings.Table(ServerRole.Gateway),
        .. PoolSettings.Table,
        .. GatewayOptions.Table,
        .. AccessOptions.Table,
        .. NatsOptions.Table,
    ];

    public ServerSettings Server { get; init; } = new(ServerRole.Gateway);

    public PoolOptions Pool { get; init; } = new();

    public GatewayOptions Gateway { get; init; } = new();

    public AccessOptions Access { get; init; } = new();

    /// <summary>Null: jobs are kept in SQLite.</summary>
    public NatsOptions? Nats { get; init; }

    public static GatewaySettings From(SettingValues values, IReadOnlyList<string> localWorkerCommand)
    {
        var server = ServerSettings.From(values, ServerRole.Gateway);
        return new()
        {
            Server = server,
            Pool = PoolSettings.From(values) with { LocalWorkerCommand = localWorkerCommand },
            Gateway = GatewayOptions.From(values),
            Access = AccessOptions.From(values, server),
            Nats = NatsOptions.From(values),
        };
    }
}

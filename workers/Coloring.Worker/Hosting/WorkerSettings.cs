using Coloring.ServiceDefaults;
using Coloring.WorkerProtocol.V1;

namespace Coloring.Worker.Hosting;

/// <summary>Everything that <c>coloring worker</c> can be told.</summary>
internal sealed record WorkerSettings
{
    private static readonly Setting<int?> ThreadsSetting = Setting.OptionalNumber(
        "threads", "Search threads. Unset: one for each core.", min: 1, max: 4096);

    private static readonly Setting<long?> MemorySetting = Setting.OptionalSize(
        "memory", "What its searches may use together. Unset: three quarters of what the process may use.");

    private static readonly Setting<string?> TokenSetting = Setting.Text(
        "worker-token", "TOKEN", "The credential that gateways must show. Unset: none is asked for.");

    private static readonly Setting<bool> AnonymousSetting = Setting.Switch(
        "allow-anonymous", "Listen beyond loopback without --worker-token.");

    private static readonly Setting<bool> SupervisedSetting = Setting.Switch(
        "supervised", "Exit when standard input closes, as it does when the parent process ends.");

    public static IReadOnlyList<Setting> Table { get; } =
    [
        .. ServerSettings.Table(ServerRole.Worker), ThreadsSetting, MemorySetting, TokenSetting, AnonymousSetting,
        SupervisedSetting,
    ];

    public ServerSettings Server { get; init; } = new(ServerRole.Worker);

    public WorkerOptions Options { get; init; } = new();

    public string? Token { get; init; }

    public bool Supervised { get; init; }

    public static WorkerSettings From(SettingValues values)
    {
        var defaults = new WorkerOptions();
        var settings = new WorkerSettings
        {
            Server = ServerSettings.From(values, ServerRole.Worker),
            Options = new()
            {
                Threads = values.Get(ThreadsSetting) ?? defaults.Threads,
                Memory = values.Get(MemorySetting) ?? defaults.Memory,
            },
            Token = values.Get(TokenSetting),
            Supervised = values.Get(SupervisedSetting),
        };
        if (settings.Token is null && !settings.Server.IsLoopback && !values.Get(AnonymousSetting))
        {
            values.Refuse(
                $"Anyone who can reach {settings.Server.Host} could use this worker. Set {TokenSetting.Variable} here "
                + $"and on the gateway, or pass {AnonymousSetting.Flag}.");
        }

        if (settings.Token is { } token && !WorkerToken.IsWellFormed(token))
        {
            values.Refuse($"{TokenSetting.Flag}: {WorkerToken.Rule}");
        }

        return settings;
    }
}

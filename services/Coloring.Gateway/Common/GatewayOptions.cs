using Coloring.Graphs;
using Coloring.ServiceDefaults;

namespace Coloring.Gateway;

/// <summary>What the gateway keeps, and how much it takes on. A new instance holds the defaults.</summary>
internal sealed record GatewayOptions
{
    /// <summary>The largest message that a caller may send. Larger graphs go through UploadGraph.</summary>
    public const int MaxRequestBytes = 64 << 20;

    private static readonly Setting<string?> DataDirSetting = Setting.Text(
        "data-dir", "DIR", "Where the SQLite store lives. Unset: coloring in the user's data folder.");

    private static readonly Setting<TimeSpan> RetentionSetting = Setting.Duration(
        "retention", "7d", "How long an ended job is kept.");

    private static readonly Setting<TimeSpan> UploadRetentionSetting = Setting.Duration(
        "upload-retention", "1d", "How long an uploaded graph is kept.");

    private static readonly Setting<long> UploadQuotaSetting = Setting.Size(
        "upload-quota", "4GiB", "The uploads kept for one API key, or for all without keys. Past it, the oldest go.");

    private static readonly Setting<long?> MaxStoragePerKeySetting = Setting.OptionalSize(
        "max-storage-per-key",
        "All that is stored for one API key, or for all without keys. Unset: 4 times --upload-quota, at least 64MiB.");

    private static readonly Setting<int> MaxJobsSetting = Setting.Number(
        "max-jobs",
        1000,
        "Unfinished stored jobs; and, counted apart, calls that hold a graph, such as Solve.",
        min: 1);

    private static readonly Setting<int> MaxJobsPerKeySetting = Setting.Number(
        "max-jobs-per-key", 100, "One API key's share of --max-jobs.", min: 1);

    private static readonly Setting<int> MaxActiveJobsSetting = Setting.Number(
        "max-active-jobs", 256, "Stored jobs that this gateway holds in memory and offers to workers at once.", min: 1);

    private static readonly Setting<long?> MemoryBudgetSetting = Setting.OptionalSize(
        "memory-budget",
        "For graphs, requests and watchers. Unset: 3/4 of what the process may use, or 2/5 beside local workers.");

    private static readonly Setting<TimeSpan> MaxTimeLimitSetting = Setting.Duration(
        "max-time-limit", "1d", "The longest time limit that a request may ask for.");

    private static readonly Setting<TimeSpan> WorkerWaitSetting = Setting.Duration(
        "worker-wait", "30s", "How long Solve waits while there is no worker at all. Stored jobs wait for ever.");

    public static IReadOnlyList<Setting> Table { get; } =
    [
        DataDirSetting, RetentionSetting, UploadRetentionSetting, UploadQuotaSetting, MaxStoragePerKeySetting,
        MaxJobsSetting, MaxJobsPerKeySetting, MaxActiveJobsSetting, MaxTimeLimitSetting, WorkerWaitSetting,
        MemoryBudgetSetting, .. LimitSettings.Table,
    ];

    public string DataDir { get; init; } = DefaultDataDir;

    public TimeSpan Retention { get; init; } = RetentionSetting.Default;

    public TimeSpan UploadRetention { get; init; } = UploadRetentionSetting.Default;

    public long UploadQuota { get; init; } = UploadQuotaSetting.Default;

    public long MaxStoragePerKey { get; init; } = StorageBeside(UploadQuotaSetting.Default);

    public int MaxJobs { get; init; } = MaxJobsSetting.Default;

    public int MaxJobsPerKey { get; init; } = MaxJobsPerKeySetting.Default;

    public int MaxActiveJobs { get; init; } = MaxActiveJobsSetting.Default;

    /// <summary>Null: it follows the process's memory limit.</summary>
    public long? MemoryBudget { get; init; }

    public TimeSpan MaxTimeLimit { get; init; } = MaxTimeLimitSetting.Default;

    public TimeSpan WorkerWait { get; init; } = WorkerWaitSetting.Default;

    public GraphLimits Limits { get; init; } = GraphLimits.Default;

    private static string DefaultDataDir => Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "coloring");

    public static GatewayOptions From(SettingValues values) => new()
    {
        DataDir = values.Get(DataDirSetting) ?? DefaultDataDir,
        Retention = values.Get(RetentionSetting),
        UploadRetention = values.Get(UploadRetentionSetting),
        UploadQuota = values.Get(UploadQuotaSetting),
        MaxStoragePerKey = values.Get(MaxStoragePerKeySetting) ?? StorageBeside(values.Get(UploadQuotaSetting)),
        MaxJobs = values.Get(MaxJobsSetting),
        MaxJobsPerKey = values.Get(MaxJobsPerKeySetting),
        MaxActiveJobs = values.Get(MaxActiveJobsSetting),
        MemoryBudget = values.Get(MemoryBudgetSetting),
        MaxTimeLimit = values.Get(MaxTimeLimitSetting),
        WorkerWait = values.Get(WorkerWaitSetting),
        Limits = LimitSettings.Read(setting => values.Get(setting)),
    };

    /// <summary>Whoever lowers the uploads' quota means to spare the disk, but a tiny one must not stop jobs.</summary>
    private static long StorageBeside(long uploadQuota) => 4 * Math.Clamp(uploadQuota, 16L << 20, long.MaxValue / 4);
}

namespace Coloring.Gateway;

/// <summary>The gateway's own settings, beside those of its listeners and its pool.</summary>
internal sealed record GatewayOptions
{
    /// <summary>Where the SQLite store lives.</summary>
    public string DataDir { get; init; } = Path.Combine(
        Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
        "coloring");

    /// <summary>How long an ended job is kept.</summary>
    public TimeSpan Retention { get; init; } = TimeSpan.FromDays(7);

    /// <summary>How long an upload is kept.</summary>
    public TimeSpan UploadRetention { get; init; } = TimeSpan.FromDays(1);

    /// <summary>The bytes of uploads kept for one caller; past it, the oldest go.</summary>
    public long UploadQuota { get; init; } = 4L << 30;

    /// <summary>Jobs that may be queued or running at once.</summary>
    public int MaxJobs { get; init; } = 1000;

    /// <summary>Jobs that one API key may have queued or running at once.</summary>
    public int MaxJobsPerKey { get; init; } = 100;

    /// <summary>Stored jobs that this gateway holds in memory and offers to its pool at once.</summary>
    public int MaxActiveJobs { get; init; } = 64;

    /// <summary>The longest time limit that a request may ask for.</summary>
    public TimeSpan MaxTimeLimit { get; init; } = TimeSpan.FromDays(1);

    /// <summary>The keys that callers present. None: every caller is let in, as one owner.</summary>
    public IReadOnlyList<string> ApiKeys { get; init; } = [];

    /// <summary>Lets the gateway listen beyond loopback without keys.</summary>
    public bool AllowAnonymous { get; init; }

    /// <summary>Host names that a gateway without keys answers to, beside localhost and IP addresses.</summary>
    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    /// <summary>Other origins whose pages may call the gateway.</summary>
    public IReadOnlyList<string> AllowedOrigins { get; init; } = [];
}

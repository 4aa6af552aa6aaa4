namespace Coloring.Gateway.Pool;

/// <summary>Where workers come from, and how patient the pool is with them.</summary>
internal sealed record PoolOptions
{
    /// <summary>
    /// Workers, as http://HOST:PORT or https://HOST:PORT. With dns:// (or dns+https://), every address of the name is a
    /// worker, and the name is resolved again and again.
    /// </summary>
    public IReadOnlyList<string> Workers { get; init; } = [];

    /// <summary>How many worker processes to start and supervise. They split the cores among them.</summary>
    public int LocalWorkers { get; init; }

    /// <summary>The program that starts a worker, and its first arguments. The pool appends the worker's flags.</summary>
    public IReadOnlyList<string> LocalWorkerCommand { get; init; } = [];

    /// <summary>The credential that <see cref="Workers"/> ask for. Local workers get a random one.</summary>
    public string? WorkerToken { get; init; }

    /// <summary>A PEM file with the authorities that sign the workers' certificates. Null: the system's.</summary>
    public string? WorkerCaFile { get; init; }

    /// <summary>The DNS server to ask, as ADDRESS:PORT. Null: the system's resolver.</summary>
    public string? DnsServer { get; init; }

    public TimeSpan DnsInterval { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>A worker that is silent for this long is lost, and its searches move on.</summary>
    public TimeSpan HeartbeatTimeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>A search fails once it has lost this many workers in quick succession.</summary>
    public int MaxAttempts { get; init; } = 4;

    /// <summary>Search threads that a worker is given for each thread that it has.</summary>
    public int Oversubscription { get; init; } = 2;

    /// <summary>How long a search may run on one extra thread while every place is taken. Zero: not at all.</summary>
    public TimeSpan ExpressTime { get; init; } = TimeSpan.FromMilliseconds(500);
}

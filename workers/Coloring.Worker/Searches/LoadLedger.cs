using System.Globalization;
using Coloring.Solver;
using Coloring.WorkerProtocol.V1;
using Grpc.Core;

namespace Coloring.Worker.Searches;

/// <summary>
/// What the worker's searches take up. Gateways place searches by it, but only the worker sees all of them at once, so
/// the last word on memory is here.
/// </summary>
internal sealed class LoadLedger(WorkerOptions options)
{
    private const long LargeSearchBytes = 256 << 20;

    private readonly Lock _lock = new();
    private readonly List<Reservation> _reservations = [];
    private readonly List<Watcher> _watchers = [];
    private volatile bool _closed;

    /// <summary>The solver's estimate as a formula, for gateways, which do not have the solver.</summary>
    public static MemoryCost MemoryCost { get; } = MeasureCost();

    public bool IsClosed => _closed;

    /// <exception cref="RpcException">The search does not fit, now or at all.</exception>
    public Reservation Reserve(Start start)
    {
        var need = Need(start.VertexCount, start.EdgeCount) + (start.Costs?.ExtraMemory ?? 0);
        if (need > options.Memory)
        {
            throw new RpcException(new(StatusCode.ResourceExhausted, string.Create(
                CultureInfo.InvariantCulture,
                $"The graph needs {need >> 20:N0} MiB, and the worker has {options.Memory >> 20:N0} MiB.")));
        }

        var threads = Math.Clamp(start.Options.HasThreads ? start.Options.Threads : int.MaxValue, 1, options.Threads);
        lock (_lock)
        {
            var spare = options.Memory - Total().Memory - need;
            if (_closed || spare < 0)
            {
                throw new RpcException(
                    new(StatusCode.Aborted, _closed ? "The worker is draining." : "The worker is full."));
            }

            // Faster methods want more than the leanest. A search books a share of what is spare, by its threads.
            var share = Math.Min(spare / (2L * options.Threads) * threads, MostExtra(need, threads));
            var reservation = new Reservation(this, start.GatewayId, threads, need, share);
            _reservations.Add(reservation);
            Announce(start.GatewayId);
            return reservation;
        }
    }

    public Load Total(string? exceptGateway = null)
    {
        var load = new Load();
        lock (_lock)
        {
            foreach (var reservation in _reservations)
            {
                if (reservation.GatewayId != exceptGateway)
                {
                    load.Jobs++;
                    load.Threads += reservation.Threads;
                    load.Memory += reservation.Memory;
                }
            }
        }

        return load;
    }

    /// <summary>Refuses all further reservations.</summary>
    public void Close()
    {
        lock (_lock)
        {
            _closed = true;
            Announce(causedBy: null);
        }
    }

    /// <summary>Hears of the changes that a gateway does not know of already.</summary>
    public Watcher Watch(string gatewayId)
    {
        var watcher = new Watcher(this, gatewayId);
        lock (_lock)
        {
            _watchers.Add(watcher);
        }

        return watcher;
    }

    /// <summary>
    /// More than any method's tables take: they grow with the graph, and learned clauses with the threads. Without this
    /// cap a tiny graph would book half of the worker, and keep a large one out.
    /// </summary>
    private static long MostExtra(long need, int threads) => (16 * need) + ((long)threads << 30);

    // The endpoints are held beside the graph while it is built.
    private static long Need(int vertexCount, long edgeCount) =>
        ColoringSearch.EstimateMemory(vertexCount, edgeCount) + (2 * sizeof(int) * edgeCount);

    private static MemoryCost MeasureCost()
    {
        const int Many = 1 << 20;
        var (empty, vertices, both) = (Need(0, 0), Need(Many, 0), Need(Many, Many));
        return new()
        {
            Base = empty,
            PerVertex = (vertices - empty) / (double)Many,
            PerEdge = (both - vertices) / (double)Many,
        };
    }

    private void Announce(string? causedBy)
    {
        foreach (var watcher in _watchers)
        {
            if (_closed || watcher.GatewayId != causedBy)
            {
                watcher.Changed.Set();
            }
        }
    }

    internal sealed class Reservation(LoadLedger ledger, string gatewayId, int threads, long need, long share)
        : IDisposable
    {
        public string GatewayId => gatewayId;

        public int Threads => threads;

        /// <summary>The bytes that the search may use.</summary>
        public long Memory => need + share;

        /// <summary>Whether the graph itself is large. A tiny one books a large share, and never uses it.</summary>
        public bool IsLarge => need >= LargeSearchBytes;

        public void Dispose()
        {
            lock (ledger._lock)
            {
                if (ledger._reservations.Remove(this))
                {
                    ledger.Announce(gatewayId);
                }
            }
        }
    }

    internal sealed class Watcher(LoadLedger ledger, string gatewayId) : IDisposable
    {
        public string GatewayId => gatewayId;

        public Wakeup Changed { get; } = new();

        public void Dispose()
        {
            lock (ledger._lock)
            {
                ledger._watchers.Remove(this);
            }
        }
    }
}

using Coloring.Graphs;

namespace Coloring.Gateway.Budget;

/// <summary>What a call holds memory for. Each use has one size at a time.</summary>
internal enum MemoryUse
{
    /// <summary>The request's bytes, and the message that is parsed from them.</summary>
    Request,

    /// <summary>The caller's graph with its colorings.</summary>
    Graph,

    /// <summary>The graphs and lists that constraints need beside it.</summary>
    Transform,

    /// <summary>Whatever is on its way to the caller or to the store.</summary>
    Output,
}

/// <summary>One call's or job's part of the <see cref="MemoryBudget"/>, until it is disposed. Any thread.</summary>
internal sealed class Reservation(MemoryBudget budget, string owner, bool isJob) : IDisposable
{
    private readonly long[] _byUse = new long[Enum.GetValues<MemoryUse>().Length];
    private bool _disposed;

    public string Owner => owner;

    public bool IsJob => isJob;

    /// <summary>Only the budget sets it.</summary>
    public long Bytes { get; set; }

    public long this[MemoryUse use] => _byUse[(int)use];

    /// <summary>Sets the bytes for one use, which may be more or fewer than before.</summary>
    /// <exception cref="Grpc.Core.RpcException">RESOURCE_EXHAUSTED: they do not fit, and the call must end.</exception>
    public void Hold(MemoryUse use, long bytes)
    {
        lock (_byUse)
        {
            // A read of the request's body can outlast its call.
            if (_disposed)
            {
                return;
            }

            _byUse[(int)use] = bytes;
            var total = _byUse.Sum();
            if (total > budget.Largest)
            {
                throw ApiErrors.TooLargeForMemory(total, budget.Largest);
            }

            if (!budget.TryResize(this, total))
            {
                throw ApiErrors.MemoryFull();
            }
        }
    }

    /// <inheritdoc cref="Hold"/>
    public void HoldAtLeast(MemoryUse use, long bytes)
    {
        if (bytes > this[use])
        {
            Hold(use, bytes);
        }
    }

    /// <summary>A guard for one piece of work, which holds the memory of the graph that the work builds.</summary>
    public WorkGuard Guard(MemoryUse use, CancellationToken token) => new(new GrowthMeter(this, use), token);

    /// <summary>Holds a graph's memory while it is read, and then only what it takes to keep.</summary>
    /// <param name="size">The size of the work, as <see cref="HeavyWork"/> takes it.</param>
    /// <param name="read">Reads the graph.</param>
    /// <param name="token">Abandons the reading.</param>
    public ValueTask<InputGraph> ReadGraphAsync(long size, Func<InputGraph> read, CancellationToken token) =>
        HeavyWork.RunAsync(size, Guard(MemoryUse.Graph, token), () =>
        {
            var graph = read();
            Hold(MemoryUse.Graph, MemoryNeeds.ToKeep(graph));
            return graph;
        });

    public void Dispose()
    {
        lock (_byUse)
        {
            _disposed = true;
            budget.TryResize(this, 0);
        }
    }
}

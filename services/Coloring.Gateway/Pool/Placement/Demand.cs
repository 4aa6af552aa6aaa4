using Wire = Coloring.WorkerProtocol.V1;

namespace Coloring.Gateway.Pool;

/// <summary>What one island of a search needs from a worker.</summary>
internal sealed record Demand
{
    /// <inheritdoc cref="ISearchJob.Owner"/>
    public required string Owner { get; init; }

    /// <summary>The search's place in line, which it keeps through failovers. Its islands share it.</summary>
    public required long Arrival { get; init; }

    public required int VertexCount { get; init; }

    public required int EdgeCount { get; init; }

    /// <summary>Null for a search without costs. Only a worker that knows them gets one with.</summary>
    public Wire.Costs? Costs { get; init; }

    /// <summary>Null: all that the worker has.</summary>
    public int? Threads { get; init; }

    /// <summary>It takes an express place when there is no other.</summary>
    public bool MayGoExpress { get; init; }

    /// <summary>
    /// Above zero for a search that is suspected of killing workers. For this long it shares its worker with no other
    /// suspect, so that the guilty one does not take the others down with it again.
    /// </summary>
    public TimeSpan Quarantine { get; init; }

    /// <summary>Workers that failed this search. It returns to one only when there is no other.</summary>
    public IReadOnlyCollection<WorkerNode> Avoid { get; init; } = [];

    /// <inheritdoc cref="ISearchJob.WorkerWait"/>
    public TimeSpan? WorkerWait { get; init; }
}

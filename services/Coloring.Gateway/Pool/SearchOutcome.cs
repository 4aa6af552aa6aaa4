using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Pool;

/// <summary>How a search ended. Every valid improvement and every bound has gone through the listener before.</summary>
internal sealed record SearchOutcome
{
    public required StopReason StopReason { get; init; }

    /// <summary>
    /// The result, or null if no worker sent a coloring. It can differ from the last improvement, by being balanced or,
    /// under a fixed number of colors, by having conflicts.
    /// </summary>
    public int[]? Colors { get; init; }

    /// <summary>Edges whose ends share a color, as the pool counted them.</summary>
    public long Conflicts { get; init; }

    public long Iterations { get; init; }

    /// <summary>With <see cref="StopReason.Failed"/>: a status code, and a message for the caller.</summary>
    public Status? Failure { get; init; }
}

using Coloring.V1;

namespace Coloring.Gateway.Stores;

/// <summary>The bytes that jobs and uploads count for in their owner's quota, beside their graphs.</summary>
internal static class Footprint
{
    /// <summary>For the record of a job or an upload, with its rows in the indexes.</summary>
    public const int Record = 1024;

    /// <summary>For an event's key and checksum.</summary>
    public const int EventFrame = 128;

    // A search improves a handful of times, and a color mostly takes one byte.
    private const int ColoringsAllowedFor = 8;
    private const int LeastAllowance = 16 * 1024;

    public static long Of(Event @event) => EventFrame + @event.CalculateSize();

    public static long OfNewJob(PackedInput input, Event accepted) => Record + input.Request.Length + Of(accepted);

    /// <summary>
    /// What a job counts for on top of what it has written: its checkpoint, and its events to come. Without it, small
    /// requests for large results would all be admitted before the first of them had written anything.
    /// </summary>
    public static long Allowance(StoredJob job) =>
        job.HasEnded ? 0 : LeastAllowance + (ColoringsAllowedFor * job.ColoringLength);
}

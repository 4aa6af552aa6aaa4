using Coloring.Graphs;

namespace Coloring.Gateway.Budget;

/// <summary>
/// Grows a reservation with the graph that one thread builds. Some memory shows in no count of vertices or edges, such
/// as long names or a workbook's strings. So it also looks at the heap itself, and stops work that is filling it.
/// </summary>
internal sealed class GrowthMeter(Reservation reservation, MemoryUse use) : IMemoryMeter
{
    /// <summary>A reader reports each new vertex, which is too often for the budget's lock.</summary>
    private const long StepBytes = 32 << 10;

    private const long AllocationBetweenLooks = 4 << 20;

    // The budget is at most 75% of the heap. The gap between these two keeps full collections rare.
    private const double ShareThatIsCollected = 0.9;
    private const double ShareThatIsFull = 0.8;

    private static readonly long HeapLimit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private long _vertices;
    private long _edges;
    private long? _nextLook;

    public void Measure(long vertices, long edges)
    {
        if (vertices > _vertices || edges > _edges)
        {
            _vertices = Math.Max(_vertices, vertices);
            _edges = Math.Max(_edges, edges);
            var bytes = MemoryNeeds.ToBuild(_vertices, _edges);
            if (bytes > reservation[use])
            {
                reservation.Hold(use, bytes + StepBytes);
            }
        }

        var allocated = GC.GetAllocatedBytesForCurrentThread();
        if (allocated >= (_nextLook ??= allocated + AllocationBetweenLooks))
        {
            _nextLook = allocated + AllocationBetweenLooks;
            RequireRoomInHeap();
        }
    }

    private static void RequireRoomInHeap()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) < ShareThatIsCollected * HeapLimit)
        {
            return;
        }

        GC.Collect();
        if (GC.GetTotalMemory(forceFullCollection: false) > ShareThatIsFull * HeapLimit)
        {
            throw ApiErrors.MemoryFull();
        }
    }
}

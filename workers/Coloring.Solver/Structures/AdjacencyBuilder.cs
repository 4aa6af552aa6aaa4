namespace Coloring.Solver.Structures;

/// <summary>
/// Sorts edges into adjacency lists. Writing each straight to its list would miss the cache every time on a large
/// graph, so they go first to buckets of consecutive vertices, and each bucket is then sorted within the cache.
/// Several threads sort the buckets of a large graph.
/// </summary>
internal sealed class AdjacencyBuilder
{
    private const int BucketShift = 13;
    private const int BucketVertices = 1 << BucketShift;

    // Even, so that no edge is split. The runtime optimizes a method that is called often, but not one long loop.
    private const int BatchEndpoints = 1 << 16;

    // Sorting this many entries takes far longer than starting a thread.
    private const int ArcsPerThread = 2_000_000;

    private readonly int[] _offsets;
    private readonly int[] _neighbors;

    // For each entry of a bucket, the vertex whose list it belongs to, counted from the bucket's first.
    private readonly ushort[] _owners;
    private readonly int[] _bucketEnds;
    private readonly int[] _keptInBucket;
    private int _bucketsTaken;

    private AdjacencyBuilder(int vertexCount, int arcCount)
    {
        _offsets = LargeArrays.Zeroed<int>(vertexCount + 1);
        _neighbors = LargeArrays.Uninitialized<int>(arcCount);
        _owners = LargeArrays.Uninitialized<ushort>(arcCount);
        _bucketEnds = new int[(vertexCount >> BucketShift) + 1];
        _keptInBucket = new int[_bucketEnds.Length];
    }

    private int VertexCount => _offsets.Length - 1;

    /// <summary>Ascending lists without repeats or self-loops, end to end, and where each starts.</summary>
    public static (int[] Offsets, int[] Neighbors) Build(
        int vertexCount, ReadOnlySpan<int> endpoints, CancellationToken cancellation)
    {
        var builder = new AdjacencyBuilder(vertexCount, endpoints.Length);
        builder.FillBuckets(endpoints, cancellation);
        var helpers = new Task[Math.Min(Environment.ProcessorCount - 1, endpoints.Length / ArcsPerThread)];
        foreach (ref var helper in helpers.AsSpan())
        {
            helper = Task.Factory.StartNew(
                () => builder.SortBuckets(cancellation),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default);
        }

        builder.SortBuckets(cancellation);
        Array.ForEach(helpers, helper => helper.GetAwaiter().GetResult());
        cancellation.ThrowIfCancellationRequested();
        builder.CloseGaps();
        return (builder._offsets, builder._neighbors);
    }

    private static ReadOnlySpan<int> FirstBatch(ReadOnlySpan<int> endpoints) =>
        endpoints[..Math.Min(endpoints.Length, BatchEndpoints)];

    private static void CountsToStarts(Span<int> counts)
    {
        var total = 0;
        foreach (ref var count in counts)
        {
            total += count;
            count = total - count;
        }
    }

    private static bool IsAscending(ReadOnlySpan<int> values)
    {
        for (var index = 1; index < values.Length; index++)
        {
            if (values[index] < values[index - 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Copies a vertex's list in order, without repeats and the vertex itself. Returns its length.</summary>
    private static int CopyDistinct(Span<int> list, int vertex, Span<int> destination)
    {
        if (!IsAscending(list))
        {
            list.Sort();
        }

        var kept = 0;
        var previous = -1;
        foreach (var neighbor in list)
        {
            if (neighbor != previous && neighbor != vertex)
            {
                destination[kept++] = neighbor;
            }

            previous = neighbor;
        }

        return kept;
    }

    private void FillBuckets(ReadOnlySpan<int> endpoints, CancellationToken cancellation)
    {
        for (var rest = endpoints; !rest.IsEmpty; rest = rest[FirstBatch(rest).Length..])
        {
            cancellation.ThrowIfCancellationRequested();
            CountInBuckets(FirstBatch(rest));
        }

        CountsToStarts(_bucketEnds);
        for (var rest = endpoints; !rest.IsEmpty; rest = rest[FirstBatch(rest).Length..])
        {
            cancellation.ThrowIfCancellationRequested();
            PutInBuckets(FirstBatch(rest));
        }
    }

    private void CountInBuckets(ReadOnlySpan<int> endpoints)
    {
        var counts = _bucketEnds;
        var vertexCount = VertexCount;
        foreach (var vertex in endpoints)
        {
            if ((uint)vertex >= (uint)vertexCount)
            {
                throw new ArgumentException($"Vertex {vertex} is outside 0 to {vertexCount - 1}.", nameof(endpoints));
            }

            counts[vertex >> BucketShift]++;
        }
    }

    private void PutInBuckets(ReadOnlySpan<int> endpoints)
    {
        var cursors = _bucketEnds;
        var neighbors = _neighbors;
        var owners = _owners;
        for (var position = 0; position < endpoints.Length; position++)
        {
            var entry = cursors[endpoints[position] >> BucketShift]++;
            neighbors[entry] = endpoints[position ^ 1];
            owners[entry] = (ushort)(endpoints[position] & (BucketVertices - 1));
        }
    }

    private int BucketStart(int bucket) => bucket == 0 ? 0 : _bucketEnds[bucket - 1];

    private Span<int> BucketOffsets(int bucket) =>
        _offsets.AsSpan(bucket << BucketShift, Math.Min(BucketVertices, VertexCount - (bucket << BucketShift)));

    private void SortBuckets(CancellationToken cancellation)
    {
        int[] scratch = [];
        while (!cancellation.IsCancellationRequested
            && Interlocked.Increment(ref _bucketsTaken) - 1 is var bucket
            && bucket < _bucketEnds.Length)
        {
            var size = _bucketEnds[bucket] - BucketStart(bucket);
            scratch = scratch.Length < size ? LargeArrays.Uninitialized<int>(size) : scratch;
            SortBucket(bucket, scratch);
        }
    }

    /// <summary>
    /// A counting sort, which keeps sorted input sorted. It leaves the lists at the bucket's start, and their offsets
    /// counted from there.
    /// </summary>
    private void SortBucket(int bucket, int[] sorted)
    {
        var entries = BucketStart(bucket).._bucketEnds[bucket];
        var owners = _owners.AsSpan(entries);
        var neighbors = _neighbors.AsSpan(entries);
        var cursors = BucketOffsets(bucket);
        foreach (var owner in owners)
        {
            cursors[owner]++;
        }

        CountsToStarts(cursors);
        for (var entry = 0; entry < owners.Length; entry++)
        {
            sorted[cursors[owners[entry]]++] = neighbors[entry];
        }

        var kept = 0;
        for (int owner = 0, start = 0; owner < cursors.Length; owner++)
        {
            var end = cursors[owner];
            cursors[owner] = kept;
            kept += CopyDistinct(sorted.AsSpan(start..end), (bucket << BucketShift) + owner, neighbors[kept..]);
            start = end;
        }

        _keptInBucket[bucket] = kept;
    }

    /// <summary>Moves the buckets' lists together, over the repeats and self-loops that were dropped.</summary>
    private void CloseGaps()
    {
        var kept = 0;
        for (var bucket = 0; bucket < _bucketEnds.Length; bucket++)
        {
            _neighbors.AsSpan(BucketStart(bucket), _keptInBucket[bucket]).CopyTo(_neighbors.AsSpan(kept));
            foreach (ref var offset in BucketOffsets(bucket))
            {
                offset += kept;
            }

            kept += _keptInBucket[bucket];
        }

        _offsets[VertexCount] = kept;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Coloring.Graphs.Building;

/// <summary>
/// Collects edges as 64-bit keys, the lower end in the upper half. They go into chunks, so that growing copies nothing
/// and no header's claim has to be believed.
/// </summary>
internal sealed class EdgeBuffer(GraphLimits limits)
{
    private const int FirstChunkKeys = 256;
    private const int LargestChunkKeys = 1 << 20;

    // Held as ints, so that a merged chunk can become the graph's endpoints without a copy.
    private readonly List<Memory<int>> _fullChunks = [];
    private int[] _chunk = [];
    private int _filled;
    private long _keysInFullChunks;
    private long _mergeAt = limits.MaxEdges;
    private ulong _lastKey;

    public long SelfLoops { get; private set; }

    /// <summary>The edges that were merged so far, because they had been added before in either direction.</summary>
    public long Repeats { get; private set; }

    /// <summary>The edges' values, where they are to be kept.</summary>
    public EdgeValues? Values { get; init; }

    public bool IsEmpty => _keysInFullChunks + _filled == 0;

    public string[] Warnings => SelfLoops > 0 ? [$"Dropped {Wording.Count(SelfLoops, "self-loop")}."] : [];

    /// <summary>Adds an edge with a value, which is dropped unless values are kept.</summary>
    public void Add(int source, int target, double value)
    {
        Add(source, target);
        Values?.Add(source, target, value);
    }

    /// <summary>Adds an edge between two vertices that are not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int source, int target)
    {
        if (source == target)
        {
            SelfLoops++;
            return;
        }

        var key = Key(source, target);
        if (key == _lastKey)
        {
            Repeats++;
            return;
        }

        if (_filled == _chunk.Length)
        {
            StartChunk();
        }

        MemoryMarshal.Cast<int, ulong>(_chunk.AsSpan(_filled, 2))[0] = _lastKey = key;
        _filled += 2;
    }

    /// <summary>Gives every vertex a new number. Edges whose ends get the same one become self-loops.</summary>
    public void Renumber<TMap>(TMap map)
        where TMap : IVertexMap
    {
        CloseChunk();
        Values?.Renumber(map);
        for (var index = 0; index < _fullChunks.Count; index++)
        {
            WorkGuard.Check();
            var keys = MemoryMarshal.Cast<int, ulong>(_fullChunks[index].Span);
            var kept = 0;
            foreach (var key in keys)
            {
                var (source, target) = (map.Map((int)(key >> 32)), map.Map((int)key));
                if (source != target)
                {
                    keys[kept++] = Key(source, target);
                }
            }

            SelfLoops += keys.Length - kept;
            _keysInFullChunks -= keys.Length - kept;
            _fullChunks[index] = _fullChunks[index][..(2 * kept)];
        }
    }

    /// <summary>Whether none of the <paramref name="added"/> edges so far repeats another. It takes a sort.</summary>
    public bool AreDistinct(long added) => Compact() + SelfLoops == added;

    /// <summary>Empties the buffer into distinct, sorted endpoints.</summary>
    public ReadOnlyMemory<int> Normalize()
    {
        var listed = _keysInFullChunks + (_filled / 2);
        var endpoints = Merge("The graph has");
        if (BitConverter.IsLittleEndian)
        {
            foreach (ref var key in MemoryMarshal.Cast<int, ulong>(endpoints.Span))
            {
                key = BitOperations.RotateLeft(key, 32);
            }
        }

        // A graph may be kept for hours, and should not hold on to the room that its repeats took.
        return endpoints.Length / 2 < listed * 3 / 4 ? endpoints.ToArray() : endpoints;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Key(int source, int target)
    {
        // Without a branch: in a shuffled file, which end is lower cannot be predicted.
        var swap = (target - source) & ((target - source) >> 31);
        return ((ulong)(uint)(source + swap) << 32) | (uint)(target - swap);
    }

    private void StartChunk()
    {
        var size = Math.Clamp(_chunk.Length, FirstChunkKeys, LargestChunkKeys);
        CloseChunk();
        if (_keysInFullChunks > _mergeAt)
        {
            // The limit is on distinct edges, and only merging tells how many there are.
            var room = Math.Min(limits.MaxEdges / 2, (Array.MaxLength / 2) - (2 * LargestChunkKeys) - limits.MaxEdges);
            _mergeAt = Math.Max(limits.MaxEdges, (long)Compact() + room);
        }

        WorkGuard.Expect(edges: _keysInFullChunks + size);
        _chunk = GC.AllocateUninitializedArray<int>(2 * size);
    }

    private void CloseChunk()
    {
        _fullChunks.Add(_chunk.AsMemory(0, _filled));
        _keysInFullChunks += _filled / 2;
        _chunk = [];
        _filled = 0;
        _lastKey = 0;
    }

    /// <summary>Merges the repeats so far, and returns the number of distinct edges.</summary>
    private int Compact()
    {
        var merged = Merge("The graph has at least");
        _fullChunks.Add(merged);
        _keysInFullChunks = merged.Length / 2;
        return merged.Length / 2;
    }

    private Memory<int> Merge(string subject)
    {
        CloseChunk();
        var merged = GC.AllocateUninitializedArray<int>((int)(2 * _keysInFullChunks));
        var distinct = EdgeSorter.SortDistinct(_fullChunks, MemoryMarshal.Cast<int, ulong>(merged.AsSpan()));
        Repeats += _keysInFullChunks - distinct;
        _fullChunks.Clear();
        _keysInFullChunks = 0;
        limits.CheckEdges(distinct, subject);
        return merged.AsMemory(0, 2 * distinct);
    }
}

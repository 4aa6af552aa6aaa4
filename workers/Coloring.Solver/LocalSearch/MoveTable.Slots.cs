using System.Numerics;
using System.Runtime.CompilerServices;

namespace Coloring.Solver.LocalSearch;

// The slots: a compact copy of the columns of the vertices that may move.
//
// Slots come in blocks of 64, whatever the vector width, so that every width makes the same choices. A block is rows
// of 64 bytes: facts about each slot's vertex, the minimum of each group of 8 colors, then one row of cells a color.
// A slot's gain is what moving its vertex removes from the cost. At gain 0 the slot is idle, but it keeps its vertex
// until the space is needed, since a vertex often comes back into conflict.
internal sealed unsafe partial class MoveTable<TLanes>
{
    private const int GroupColors = 8;
    private const int NoSlot = -1;
    private const int NoVertex = -1;

    private const int GainOffset = 0 * BlockLanes;
    private const int ScoreOffset = 1 * BlockLanes;
    private const int ColorLowOffset = 2 * BlockLanes;
    private const int ColorHighOffset = 3 * BlockLanes;

    // Where the vertex's bit lies in an adjacency row: which 16 bytes, which byte of them, which bit of that.
    private const int ChunkOffset = 4 * BlockLanes;
    private const int ByteOffset = 5 * BlockLanes;
    private const int BitOffset = 6 * BlockLanes;
    private const int GroupMinimaOffset = 7 * BlockLanes;

    // Idle slots that must remain after a block is given up, so that it is not needed again at once.
    private const int SpareSlots = 12;

    private readonly int _groupCount;
    private readonly nint _cellsOffset;
    private readonly nint _blockBytes;
    private readonly byte* _blocks;
    private readonly int* _slotOf;
    private readonly int* _vertexOf;
    private readonly ulong* _slottedBits;
    private int _blockCount;
    private int _clockHand;

    /// <summary>Makes a vertex a candidate for moves, with what moving it would remove from the cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Activate(int vertex, int color, int gain)
    {
        var slot = _slotOf[vertex];
        var column = Column(slot == NoSlot ? Admit(vertex) : slot);
        column[GainOffset] = (byte)gain;
        column[ColorLowOffset] = (byte)color;
        column[ColorHighOffset] = (byte)(color >> 8);
    }

    /// <summary>Gives up the last block if the others have room for its active vertices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shrink()
    {
        var active = 0;
        for (var block = 0; block < _blockCount; block++)
        {
            active += BitOperations.PopCount(~FindInRow(Block(block) + GainOffset, 0));
        }

        while (_blockCount > 1 && active + SpareSlots <= (_blockCount - 1) * BlockLanes)
        {
            _blockCount--;
            for (var slot = _blockCount * BlockLanes; slot < (_blockCount + 1) * BlockLanes; slot++)
            {
                var vertex = _vertexOf[slot];
                var column = Column(slot);
                Vacate(slot);
                if (column[GainOffset] > 0)
                {
                    Activate(vertex, column[ColorLowOffset] | (column[ColorHighOffset] << 8), column[GainOffset]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void RefreshGroup(byte* block, byte* cells, nint group, int lane)
    {
        var first = cells + (group * GroupColors * BlockLanes) + lane;
        var low = TLanes.Min(MinOfTwoRows(first), MinOfTwoRows(first + (2 * BlockLanes)));
        var high = TLanes.Min(MinOfTwoRows(first + (4 * BlockLanes)), MinOfTwoRows(first + (6 * BlockLanes)));
        TLanes.Store(block + GroupMinimaOffset + (group * BlockLanes) + lane, TLanes.Min(low, high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes MinOfTwoRows(byte* first) => TLanes.Min(TLanes.Load(first), TLanes.Load(first + BlockLanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes HasColor(byte* lanes, int color) =>
        TLanes.EqualMask(TLanes.Load(lanes + ColorLowOffset), TLanes.Broadcast((byte)color))
        & TLanes.EqualMask(TLanes.Load(lanes + ColorHighOffset), TLanes.Broadcast((byte)(color >> 8)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong FindInRow(byte* row, byte value)
    {
        var matches = 0UL;
        for (var lane = 0; lane < BlockLanes; lane += TLanes.Count)
        {
            matches |= TLanes.EqualBits(TLanes.Load(row + lane), TLanes.Broadcast(value)) << lane;
        }

        return matches;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Block(int block) => _blocks + (block * _blockBytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Column(int slot) => Block(slot >> 6) + (slot & (BlockLanes - 1));

    /// <summary>The mask of slots whose vertices are set in an adjacency row: a gather made of byte shuffles.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes GatherBits(ulong* neighbors, byte* lanes)
    {
        var chunksAhead = TLanes.Load(lanes + ChunkOffset);
        var byteInChunk = TLanes.Load(lanes + ByteOffset);
        var bytes = TLanes.Broadcast(0);
        var end = (byte*)neighbors + (_paddedVertices >> 3);
        for (var chunk = (byte*)neighbors; chunk < end; chunk += 16)
        {
            bytes |= TLanes.Lookup(chunk, byteInChunk) & TLanes.EqualMask(chunksAhead, TLanes.Broadcast(0));
            chunksAhead -= TLanes.Broadcast(1);
        }

        var bit = TLanes.Load(lanes + BitOffset);
        return TLanes.EqualMask(bytes & bit, bit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ShiftSlots(ulong* neighbors, int from, int to, bool leaves, bool joins)
    {
        for (byte* block = _blocks, end = Block(_blockCount); block < end; block += _blockBytes)
        {
            var cells = block + _cellsOffset;
            for (var lane = 0; lane < BlockLanes; lane += TLanes.Count)
            {
                var adjacent = GatherBits(neighbors, block + lane);
                if (leaves)
                {
                    var row = cells + ((nint)from * BlockLanes) + lane;
                    TLanes.Store(row, TLanes.Load(row) + adjacent);
                    RefreshGroup(block, cells, from >> 3, lane);
                }

                if (joins)
                {
                    var row = cells + ((nint)to * BlockLanes) + lane;
                    TLanes.Store(row, TLanes.Load(row) - adjacent);
                    RefreshGroup(block, cells, to >> 3, lane);
                }

                // Only a full coloring has conflicts, and so gains that follow the neighbors' moves.
                if (leaves && joins)
                {
                    var change = (HasColor(block + lane, from) - HasColor(block + lane, to)) & adjacent;
                    TLanes.Store(block + GainOffset + lane, TLanes.Load(block + GainOffset + lane) + change);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TakeColor(int vertex, int color)
    {
        var column = Column(_slotOf[vertex]);
        var cell = column + _cellsOffset + ((nint)color * BlockLanes);
        var barred = (byte)(*cell | Barred);
        *cell = barred;
        Row(color)[vertex] = barred;
        column[GainOffset] = (byte)(barred & MaxCount);
        column[ColorLowOffset] = (byte)color;
        column[ColorHighOffset] = (byte)(color >> 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReleaseInSlot(int vertex, int color, byte cell)
    {
        var slot = _slotOf[vertex];
        if (slot != NoSlot)
        {
            var column = Column(slot);
            column[_cellsOffset + ((nint)color * BlockLanes)] = cell;
            var minimum = column + GroupMinimaOffset + ((nint)(color >> 3) * BlockLanes);
            *minimum = Lesser(*minimum, cell);
        }
    }

    /// <summary>Copies a vertex's column into an idle slot, and returns the slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Admit(int vertex)
    {
        var slot = FindIdleSlot();
        Vacate(slot);
        _vertexOf[slot] = vertex;
        _slotOf[vertex] = slot;
        _slottedBits[vertex >> 6] |= 1UL << vertex;

        var column = Column(slot);
        column[ChunkOffset] = (byte)(vertex >> 7);
        column[ByteOffset] = (byte)((vertex >> 3) & 15);
        column[BitOffset] = (byte)(1 << (vertex & 7));
        var source = _cells + vertex;
        var stride = _rowStride;
        var end = column + _cellsOffset + ((nint)_colorCount * BlockLanes);
        for (var cell = column + _cellsOffset; cell < end; cell += BlockLanes)
        {
            *cell = *source;
            source += stride;
        }

        var block = Block(slot >> 6);
        var cells = block + _cellsOffset;
        var lane = slot & (BlockLanes - 1) & -TLanes.Count;
        for (nint group = 0; group < _groupCount; group++)
        {
            RefreshGroup(block, cells, group, lane);
        }

        return slot;
    }

    // The hand sweeps round, so the slot that is reused has usually been idle for long.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindIdleSlot()
    {
        for (var tries = 0; tries <= _blockCount && _blockCount > 0; tries++)
        {
            _clockHand = _clockHand < _blockCount * BlockLanes ? _clockHand : 0;
            var idle = FindInRow(Block(_clockHand >> 6) + GainOffset, 0) >> _clockHand;
            if (idle != 0)
            {
                _clockHand += BitOperations.TrailingZeroCount(idle);
                return _clockHand++;
            }

            _clockHand = (_clockHand | (BlockLanes - 1)) + 1;
        }

        return AddBlock();
    }

    private int AddBlock()
    {
        var block = new Span<byte>(Block(_blockCount), (int)_blockBytes);
        block[..GroupMinimaOffset].Clear();
        block[GroupMinimaOffset..].Fill(byte.MaxValue);

        // A color that no vertex has keeps an empty slot's gain at 0.
        block.Slice(ColorHighOffset, BlockLanes).Fill(byte.MaxValue);
        new Span<int>(_vertexOf + (_blockCount * BlockLanes), BlockLanes).Fill(NoVertex);
        return _blockCount++ * BlockLanes;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Vacate(int slot)
    {
        var vertex = _vertexOf[slot];
        if (vertex != NoVertex)
        {
            _slotOf[vertex] = NoSlot;
            _slottedBits[vertex >> 6] &= ~(1UL << vertex);
        }
    }

    private void ClearSlots()
    {
        new Span<int>(_slotOf, _vertexCount).Fill(NoSlot);
        new Span<ulong>(_slottedBits, (int)_words).Clear();
        _blockCount = 0;
        _clockHand = 0;
    }
}

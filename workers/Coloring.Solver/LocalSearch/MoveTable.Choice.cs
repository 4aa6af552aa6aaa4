using System.Numerics;
using System.Runtime.CompilerServices;
using Coloring.Solver.Structures;

namespace Coloring.Solver.LocalSearch;

// Choosing the best move. A slot's score is its best move's change in cost, plus 127 to keep it an unsigned byte.
internal sealed unsafe partial class MoveTable<TLanes>
{
    private const byte NoMove = byte.MaxValue;

    private readonly ulong* _tiedSlots;
    private readonly int* _found;

    /// <summary>The vertices that could move at the last choice.</summary>
    public int ActiveCount { get; private set; }

    /// <summary>Finds the best move that is not tabu. Ties fall evenly on vertices, then on colors.</summary>
    /// <returns>False when every move is tabu.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryChoose(out int vertex, out int color, out int change)
    {
        var bestScores = TLanes.Broadcast(NoMove);
        var idleCount = 0;
        for (byte* block = _blocks, end = Block(_blockCount); block < end; block += _blockBytes)
        {
            for (var lane = 0; lane < BlockLanes; lane += TLanes.Count)
            {
                var least = TLanes.Broadcast(Barred);
                var cells = block + _cellsOffset;
                for (var minima = block + GroupMinimaOffset + lane; minima < cells; minima += BlockLanes)
                {
                    least = TLanes.Min(least, TLanes.Load(minima));
                }

                var gain = TLanes.Load(block + GainOffset + lane);
                var scores = (least + TLanes.Broadcast(MaxCount) - gain)
                    | TLanes.EqualMask(gain, TLanes.Broadcast(0))
                    | TLanes.EqualMask(least, TLanes.Broadcast(Barred));
                TLanes.Store(block + ScoreOffset + lane, scores);
                bestScores = TLanes.Min(bestScores, scores);
                idleCount += BitOperations.PopCount(TLanes.EqualBits(gain, TLanes.Broadcast(0)));
            }
        }

        ActiveCount = (_blockCount * BlockLanes) - idleCount;
        var bestScore = TLanes.MinAcross(bestScores);
        change = bestScore - MaxCount;
        if (bestScore == NoMove)
        {
            vertex = color = 0;
            return false;
        }

        var ties = 0;
        for (var block = 0; block < _blockCount; block++)
        {
            var tied = FindInRow(Block(block) + ScoreOffset, bestScore);
            _tiedSlots[block] = tied;
            ties += BitOperations.PopCount(tied);
        }

        var slot = Bits.Select(_tiedSlots, _random.Next(ties));
        var column = Column(slot);
        var count = column[GainOffset] + change;
        var group = PickGroup(column + GroupMinimaOffset, count);
        vertex = _vertexOf[slot];
        color = (group * GroupColors) + PickInGroup(column + _cellsOffset + (group * GroupColors * BlockLanes), count);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static byte Lesser(int left, int right) => (byte)(right + ((left - right) & ((left - right) >> 31)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint MatchTwoRows(byte* cells, int count) =>
        (cells[0] == count ? 1U : 0U) + (2 * (cells[BlockLanes] == count ? 1U : 0U));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PickGroup(byte* minima, int count)
    {
        var found = _found;
        var ties = 0;
        for (int group = 0, end = _groupCount; group < end; group++, minima += BlockLanes)
        {
            found[ties] = group;
            ties += *minima == count ? 1 : 0;
        }

        return found[_random.Next(ties)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PickInGroup(byte* cells, int count)
    {
        var tied = MatchTwoRows(cells, count)
            | (MatchTwoRows(cells + (2 * BlockLanes), count) << 2)
            | (MatchTwoRows(cells + (4 * BlockLanes), count) << 4)
            | (MatchTwoRows(cells + (6 * BlockLanes), count) << 6);
        return Bits.Select(tied, _random.Next(BitOperations.PopCount(tied)));
    }
}

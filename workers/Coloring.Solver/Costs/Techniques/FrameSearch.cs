using System.Numerics;
using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// Runs a <see cref="TabuWalk"/> in one frame after another, until it is valid or has long found nothing better.
/// Unless the number of colors is given, <see cref="FrameSizes"/> chooses it.
/// </summary>
internal sealed class FrameSearch : IStrategy
{
    public const string Name = "tabu";
    public const string WeightingName = "edge-weighting";

    // A first walk ends after this many passes' work without a gain.
    private const int FirstPatience = 20;

    // After a failure, one walk in so many starts from no coloring.
    private const int WalksPerFreshStart = 3;

    private readonly CostContext _context;
    private readonly CostProblem _problem;
    private readonly RandomSource _random;
    private readonly CostTable _table;
    private readonly TabuWalk _walk;
    private readonly FrameSizes _sizes;
    private readonly bool _learnsWeights;
    private bool _isWalking;
    private long _giveUpAt;
    private long _patience;
    private int _size;

    /// <param name="context">The search.</param>
    /// <param name="learnsWeights">Whether edges in conflict grow heavier, where the memory allows it.</param>
    public FrameSearch(CostContext context, bool learnsWeights)
    {
        _context = context;
        _problem = context.Problem;
        _random = context.NewRandom();
        var bytesLeft = context.StrategyBytes - CostTable.EmphasisBytes(_problem);
        _learnsWeights = learnsWeights && bytesLeft > 0;
        _table = new CostTable(_problem, _learnsWeights ? bytesLeft : context.StrategyBytes, tracksConflicts: true);
        _walk = new TabuWalk(_table, _random);
        _sizes = new FrameSizes(context, _random);
    }

    public SliceResult RunSlice(long work)
    {
        var started = _table.Work;
        _isWalking &= !IsOvertaken();
        for (var step = 0; _table.Work - started < work && !_context.Stop.ShouldStopAt(step); step++)
        {
            if (!_isWalking)
            {
                _isWalking = TryStart();
            }
            else if (_walk.IsDone || _table.Work > _giveUpAt)
            {
                _isWalking = false;
                Submit();
                _sizes.Observe(_size, _walk.IsDone);
            }
            else
            {
                _walk.Step();
                _giveUpAt = _table.KeepIfBetter() ? _table.Work + _patience : _giveUpAt;
            }
        }

        if (_isWalking)
        {
            Submit();
        }

        return new SliceResult(_table.Work - started + 1);
    }

    /// <summary>1, 1, 2, 1, 1, 2, 4 and so on: Luby's lengths, which suit any unknown need nearly best.</summary>
    private static long Luby(int index)
    {
        var power = (int)BitOperations.RoundUpToPowerOf2((uint)index + 1);
        return index == power - 1 ? power / 2 : Luby(index - (power / 2) + 1);
    }

    private bool IsOvertaken() =>
        _context.Best.Current is { Score.IsValid: true } best && best.ColorCount <= _size && !_problem.StaysNear;

    private void Submit() => _context.Best.Submit(_table, _table.IsEmphasized ? WeightingName : Name);

    private bool TryStart()
    {
        var best = _context.Best.Current;
        _size = _problem.ColorLimit ?? _sizes.Next(best);
        _table.Work += _problem.PassWork + (2000L * _problem.Lists.Length);
        var frame = Frames.Choose(_problem, _size, best.Colors, _random);
        var failures = _sizes.FailuresAt(_size);
        if (frame is null || !_table.Load(frame, StartingColors(best, failures), _context.Stop))
        {
            _sizes.Observe(_size, isValid: false);
            return false;
        }

        if (_learnsWeights && _table.StoresRows)
        {
            _table.StartEmphasis();
        }

        _walk.Restart();
        _walk.MovePrice = _random.NextDouble();

        // A frame that is one of many may be hopeless, so there most walks stay short.
        var isOneOfMany = _problem.StaysNear || Frames.HasChoice(_problem, _size);
        var length = isOneOfMany ? Luby(failures + 1) : (failures + 1L) * (failures + 1L);
        _patience = FirstPatience * _problem.PassWork * length;
        _giveUpAt = _table.Work + _patience;
        return true;
    }

    private int[] StartingColors(ScoredColoring best, int failures)
    {
        if (_problem.StaysNear)
        {
            return _random.Next(2) == 0 ? _problem.Model.StayNear! : best.Colors;
        }

        // The best coloring is no help in a far smaller frame, and may be what has made the walks fail.
        var isFar = _size < best.ColorCount - (best.ColorCount / 4);
        return isFar || (failures > 0 && _random.Next(WalksPerFreshStart) == 0) ? [] : best.Colors;
    }
}

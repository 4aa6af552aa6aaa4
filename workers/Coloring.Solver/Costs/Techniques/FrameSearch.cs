using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// Runs a <see cref="TabuWalk"/> from the best coloring in one frame after another. Unless the number of colors is
/// given, it takes fewer than a valid best coloring has, and more than an invalid one has.
/// </summary>
internal sealed class FrameSearch : IStrategy
{
    public const string Name = "tabu";

    private readonly CostContext _context;
    private readonly CostProblem _problem;
    private readonly RandomSource _random;
    private readonly CostTable _table;
    private readonly TabuWalk _walk;
    private bool _isWalking;
    private long _giveUpAt;
    private long _patience;
    private int _failures;
    private int _stride = 1;
    private int _size;

    public FrameSearch(CostContext context)
    {
        _context = context;
        _problem = context.Problem;
        _random = context.NewRandom();
        _table = context.NewTable(tracksConflicts: true);
        _walk = new TabuWalk(_table, _random);
    }

    public SliceResult RunSlice(long work)
    {
        var started = _table.Work;
        for (var step = 0; _table.Work - started < work && !_context.Stop.ShouldStopAt(step); step++)
        {
            if (!_isWalking)
            {
                _isWalking = TryStart();
            }
            else if (_walk.IsDone || _table.Work > _giveUpAt)
            {
                Finish();
            }
            else
            {
                _walk.Step();
                _giveUpAt = _table.KeepIfBetter() ? _table.Work + _patience : _giveUpAt;
            }
        }

        if (_isWalking)
        {
            _context.Best.Submit(_table, Name);
            var best = _context.Best.Current;
            _isWalking = !(best.Score.IsValid && best.ColorCount <= _size && !_problem.StaysNear);
        }

        return new SliceResult(_table.Work - started + 1);
    }

    /// <summary>1, 1, 2, 1, 1, 2, 4 and so on: Luby's lengths, which suit any unknown need nearly best.</summary>
    private static long Luby(int index)
    {
        var power = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)index + 1);
        return index == power - 1 ? power / 2 : Luby(index - (power / 2) + 1);
    }

    private bool TryStart()
    {
        var best = _context.Best.Current;
        _size = _problem.ColorLimit ?? NextSize(best);
        _table.Work += _problem.PassWork + (2000L * _problem.Lists.Length);
        var frame = Frames.Choose(_problem, _size, best.Colors, _random);
        var start = _problem.StaysNear && _random.Next(2) == 0 ? _problem.Model.StayNear! : best.Colors;
        if (frame is null || !_table.Load(frame, start, _context.Stop))
        {
            _stride = Math.Max(1, _stride / 2);
            return false;
        }

        _walk.MovePrice = _random.NextDouble();
        _patience = 20 * _problem.PassWork * Luby(_failures + 1);
        _giveUpAt = _table.Work + _patience;
        return true;
    }

    private int NextSize(ScoredColoring best)
    {
        if (!best.Score.IsValid)
        {
            return (int)Math.Min(int.MaxValue, (long)best.ColorCount + _random.Next(2 + (best.ColorCount / 4)));
        }

        // Equal classes may exist for some number of colors, and not for the next one up.
        var stride = _problem.Model.Equitable && _random.Next(4) == 0 ? _stride + _random.Next(3) : _stride;
        var above = best.Score.Moves > 0 ? _random.Next(4) : 0;
        return Math.Max(_context.Best.LowerBound, best.ColorCount - Math.Min(stride, best.ColorCount / 2)) + above;
    }

    private void Finish()
    {
        _isWalking = false;
        _context.Best.Submit(_table, Name);
        _failures += _walk.IsDone ? 0 : 1;
        _stride = _walk.IsDone && !_problem.StaysNear ? Math.Min(2 * _stride, 1 << 28) : Math.Max(1, _stride / 4);
    }
}

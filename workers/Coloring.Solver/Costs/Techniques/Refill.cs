using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// Takes a random part of the best coloring out, and puts each vertex back where it costs least. It needs no rows, so
/// it lowers a spread where annealing's table does not fit.
/// </summary>
internal sealed class Refill(CostContext context) : IStrategy
{
    public const string Name = "refill";

    private readonly CostTable _table = new(context.Problem, rowBytes: 0);
    private readonly RandomSource _random = context.NewRandom();

    public SliceResult RunSlice(long work)
    {
        var problem = context.Problem;
        var started = _table.Work;
        while (_table.Work - started < work && !context.Stop.ShouldStop())
        {
            var share = 0.3 * _random.NextDouble();
            var colors = Array.ConvertAll(
                context.Best.Current.Colors, color => _random.NextDouble() < share ? Colorings.Uncolored : color);
            var frame = Frames.Choose(problem, problem.ColorLimit!.Value, colors, _random);
            _table.Work += problem.PassWork;
            if (frame is not null && _table.Load(frame, colors, context.Stop))
            {
                context.Best.Submit(_table, Name);
            }
        }

        return new SliceResult(_table.Work - started + 1);
    }
}

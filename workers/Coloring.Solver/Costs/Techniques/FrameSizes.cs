using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// Chooses the number of colors, or the span, that the next walk tries: fewer than a valid best coloring has, and more
/// than an invalid one has. The step down doubles while the walks succeed.
/// </summary>
internal sealed class FrameSizes(CostContext context, RandomSource random)
{
    private const int MaxStride = 1 << 28;

    // Under equal classes, one walk in so many skips the next number down.
    private const int WalksPerProbe = 3;

    private readonly CostProblem _problem = context.Problem;
    private readonly Dictionary<int, int> _failures = [];
    private int _stride = 1;
    private int _largestFailed;

    public int FailuresAt(int size) => _failures.GetValueOrDefault(size);

    public int Next(ScoredColoring best)
    {
        var count = best.ColorCount;
        var lowest = Math.Max(1, context.Best.LowerBound);
        if (_problem.Model.Equitable && (!best.Score.IsValid || best.Score.Moves > 0) && random.Next(2) == 0)
        {
            // Pins and old colors fix the size of some classes, and with that the number of them all.
            var named = Math.Max(lowest, _problem.NamedColors.Length);
            var least = random.Next(2) == 0 ? named : lowest;
            return least + MostlySmall(Math.Max(1, _problem.VertexCount - least));
        }

        if (!best.Score.IsValid)
        {
            return (int)Math.Min(int.MaxValue, (long)Math.Max(1, count) + random.Next(2 + (count / 4)));
        }

        var size = Math.Max(lowest, count - Math.Min(_stride, count / 2));
        if (best.Score.Moves > 0)
        {
            // Fewer moves come before fewer colors, and may take more of them.
            return (int)Math.Min(int.MaxValue, (long)size + random.Next(4));
        }

        return _problem.Model.Equitable && size > lowest ? ForEqualClasses(lowest, size) : size;
    }

    public void Observe(int size, bool isValid)
    {
        if (isValid && !_problem.StaysNear)
        {
            _stride = Math.Min(2 * _stride, MaxStride);
            return;
        }

        _stride = Math.Max(1, _stride / 4);
        if (!isValid)
        {
            _failures[size] = FailuresAt(size) + 1;
            _largestFailed = Math.Max(_largestFailed, size);
        }
    }

    private int ForEqualClasses(int lowest, int size)
    {
        // The first valid coloring has classes of two, which is far too many to count down from.
        var floor = Math.Max(lowest, _largestFailed);
        if (size > 2L * floor)
        {
            return (int)Math.Ceiling(Math.Sqrt((double)floor * size));
        }

        if (FailuresAt(size) == 0 || random.Next(WalksPerProbe) > 0)
        {
            return size;
        }

        // Fewer classes may do where more do not: two sides of 7 vertices, all joined, take 2 or 8 but not 7. Numbers
        // near either end of the range are the likeliest.
        var offset = MostlySmall(size - lowest);
        return random.Next(2) == 0 ? size - 1 - offset : lowest + offset;
    }

    /// <summary>A number from 0 to the bound - 1, with each order of magnitude as likely as the next.</summary>
    private int MostlySmall(int bound) => Math.Min(bound, (int)Math.Pow(bound + 1.0, random.NextDouble())) - 1;
}

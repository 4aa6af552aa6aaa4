namespace Coloring.Graphs.Generation;

/// <summary>
/// Random points in a square, sorted into cells at least a radius wide, so that close points lie in touching cells.
/// Coordinates are whole numbers, which makes every comparison exact.
/// </summary>
internal sealed class PointGrid
{
    private const int Side = 1 << 30;

    private readonly (int X, int Y, int Vertex)[] _points;
    private readonly int[] _cellStarts;
    private readonly int _cellsAcross;
    private readonly long _reach;

    public PointGrid(int count, double radius, long seed)
    {
        _reach = (long)(Math.Min(radius, 1.5) * Side);
        _cellsAcross = (int)Math.Max(1, Math.Min(Side / (_reach + 1), (long)Math.Sqrt(count)));
        _cellStarts = new int[(_cellsAcross * _cellsAcross) + 1];
        foreach (var point in Points(count, seed))
        {
            _cellStarts[CellOf(point)]++;
        }

        for (var cell = 1; cell < _cellStarts.Length; cell++)
        {
            _cellStarts[cell] += _cellStarts[cell - 1];
        }

        _points = new (int, int, int)[count];
        foreach (var point in Points(count, seed))
        {
            _points[--_cellStarts[CellOf(point)]] = point;
        }
    }

    /// <summary>The radius within which this share of all pairs of points lies, by bisection.</summary>
    public static double RadiusFor(double density)
    {
        // The formula holds up to a radius of 1. Only 2.5% of all pairs are farther apart, so a line does for the rest.
        static double Share(double r) => r <= 1
            ? r * r * (Math.PI - (8 * r / 3) + (r * r / 2))
            : Share(1) + ((1 - Share(1)) * (r - 1) / (Math.Sqrt(2) - 1));

        var (low, high) = (0.0, Math.Sqrt(2));
        for (var step = 0; step < 40; step++)
        {
            var middle = (low + high) / 2;
            (low, high) = Share(middle) < density ? (middle, high) : (low, middle);
        }

        return high;
    }

    public IEnumerable<(int Source, int Target)> ClosePairs()
    {
        for (var index = 0; index < _points.Length; index++)
        {
            var point = _points[index];
            var (row, column) = Math.DivRem(CellOf(point), _cellsAcross);
            var (left, right) = (Math.Max(column - 1, 0), Math.Min(column + 2, _cellsAcross));
            for (var near = row; near < Math.Min(row + 2, _cellsAcross); near++)
            {
                var end = _cellStarts[(near * _cellsAcross) + right];
                for (var later = Math.Max(index + 1, _cellStarts[(near * _cellsAcross) + left]); later < end; later++)
                {
                    var (across, down) = ((long)point.X - _points[later].X, (long)point.Y - _points[later].Y);
                    if ((across * across) + (down * down) <= _reach * _reach)
                    {
                        yield return (point.Vertex, _points[later].Vertex);
                    }
                }
            }
        }
    }

    internal static IEnumerable<(int X, int Y, int Vertex)> Points(int count, long seed)
    {
        var random = new SeededRandom(seed);
        for (var vertex = 0; vertex < count; vertex++)
        {
            yield return (random.Below(Side), random.Below(Side), vertex);
        }
    }

    private int CellOf((int X, int Y, int Vertex) point) =>
        (int)(((long)point.Y * _cellsAcross / Side * _cellsAcross) + ((long)point.X * _cellsAcross / Side));
}

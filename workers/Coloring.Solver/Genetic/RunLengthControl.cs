namespace Coloring.Solver.Genetic;

/// <summary>
/// Finds the length of a mutation's run, which acts as a temperature. Short runs leave the children near their
/// parents, who soon agree on a poor coloring; long ones keep them apart for ever. So the length grows each time the
/// parents converge, and shrinks while their costs stop falling.
/// </summary>
internal sealed class RunLengthControl(double startLength)
{
    private const double MinLength = 100;
    private const double Cooling = 0.9;

    // Each population may linger a little longer than the last.
    private const double PatienceGrowth = 1.15;

    private double _length = Math.Max(MinLength, startLength);
    private double _windowGenerations = 100;
    private int _generations;
    private int _windowCount;
    private double _windowCost;
    private double _bestMeanCost = double.MaxValue;

    /// <summary>The length that the current population started with.</summary>
    public double StartLength { get; private set; } = Math.Max(MinLength, startLength);

    public long RunLength => (long)_length;

    /// <summary>On the short side for random graphs, since a population that is too cold fails quickly.</summary>
    public static double FirstGuess(int vertexCount, int colorCount) => 500 + (0.4 * vertexCount) + (68.0 * colorCount);

    public void ObserveGeneration(double cost)
    {
        _generations++;
        _windowCost += cost;
        if (++_windowCount < _windowGenerations)
        {
            return;
        }

        var meanCost = _windowCost / _windowCount;
        _length = meanCost < _bestMeanCost ? _length : Math.Max(MinLength, _length * Cooling);
        _bestMeanCost = Math.Min(_bestMeanCost, meanCost);
        _windowCost = 0;
        _windowCount = 0;
    }

    public void ObserveConvergence()
    {
        var growth = _generations < 200 ? 2 : 1.4;
        _windowGenerations *= _length < StartLength ? PatienceGrowth : 1;
        _length = StartLength = Math.Min(growth * Math.Sqrt(StartLength * _length), 1e9);
        _generations = 0;
        _windowCount = 0;
        _windowCost = 0;
        _bestMeanCost = double.MaxValue;
    }
}

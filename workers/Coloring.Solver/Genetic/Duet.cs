namespace Coloring.Solver.Genetic;

/// <summary>
/// A population of two, as in HEAD (Moalic and Gondran 2018): each generation's two children replace their parents,
/// and the best individual of the cycle before last comes back every ten generations. Here the two lines advance
/// on their own, so that two threads need not wait for each other, and one thread behaves the same.
/// An individual from another worker comes in the elite's place.
/// </summary>
internal sealed class Duet(int[] start, RunLengthControl control)
{
    private const int CycleGenerations = 10;
    private const double Converged = 0.99;

    private readonly Lock _lock = new();
    private Line[] _lines = [new() { Seed = start }, new()];
    private Individual? _elite;
    private Individual? _olderElite;
    private int _children;

    public double StartLength => control.StartLength;

    /// <summary>
    /// The next child to make; null while a line would get more than a generation ahead of the other.
    /// </summary>
    public Mating? TryTake()
    {
        lock (_lock)
        {
            var behind = _lines[0].Generation <= _lines[1].Generation ? 0 : 1;
            var index = _lines[behind].Busy ? 1 - behind : behind;
            var line = _lines[index];
            var other = _lines[1 - index];
            var partner = other.Generation > line.Generation ? other.Previous : other.Current;
            if (line.Busy || line.Generation > other.Generation + 1 || (line.Current is not null && partner is null))
            {
                return null;
            }

            line.Busy = true;
            return new Mating(
                line,
                line.Current?.Colors ?? line.Seed,
                line.Current is null ? null : partner!.Colors,
                control.RunLength);
        }
    }

    /// <summary>Frees the line of a mating whose child will not come.</summary>
    public void Cancel(Mating mating)
    {
        lock (_lock)
        {
            mating.Line.Busy = false;
        }
    }

    public void Accept(Mating mating, Individual child, ClassOperators operators, Func<Individual?> takeMigrant)
    {
        lock (_lock)
        {
            var index = Array.IndexOf(_lines, mating.Line);
            if (index < 0)
            {
                // The duet has started again since.
                return;
            }

            var line = _lines[index];
            var other = _lines[1 - index];
            line.Previous = line.Current;
            line.Current = child;
            line.Busy = false;
            line.Generation++;
            _elite = child.Cost <= (_elite?.Cost ?? int.MaxValue) ? child : _elite;
            if (++_children % 2 != 0 || other.Current is null)
            {
                return;
            }

            var similarity = operators.Similarity(child.Colors, other.Current.Colors);
            control.ObserveGeneration(child.Cost + other.Current.Cost);
            if (_children % (2 * CycleGenerations) == 0 || similarity >= Converged)
            {
                EndCycle(line, other.Current, operators, similarity, takeMigrant() ?? _olderElite);
            }
        }
    }

    private void EndCycle(
        Line line, Individual partner, ClassOperators operators, double similarity, Individual? returning)
    {
        _olderElite = _elite;
        _elite = null;
        if (returning is not null && operators.Similarity(returning.Colors, partner.Colors) < Converged)
        {
            line.Current = returning;
        }
        else if (similarity >= Converged)
        {
            control.ObserveConvergence();
            _lines = [new(), new()];
            _olderElite = null;
            _children = 0;
        }
    }

    /// <summary>With no partner, the child is a copy of the parent; with no parent, it is new.</summary>
    internal sealed record Mating(Line Line, int[]? Parent, int[]? Partner, long RunLength);

    internal sealed class Line
    {
        public int[]? Seed { get; init; }

        public Individual? Current { get; set; }

        public Individual? Previous { get; set; }

        public int Generation { get; set; }

        public bool Busy { get; set; }
    }
}

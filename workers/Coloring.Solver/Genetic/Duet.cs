namespace Coloring.Solver.Genetic;

/// <summary>
/// A population of two, as in HEAD (Moalic and Gondran 2018): each generation's two children replace their parents,
/// and the best individual of the cycle before last comes back every ten generations. Here the two lines advance
/// on their own, each with the other's generation before last as its partner. So two threads need not wait for each
/// other, and the parents agree too early less often: on sparse random graphs that halves the time.
/// Another worker's best comes in the elite's place, and a <see cref="Mate"/>'s children stand in for the second line.
/// </summary>
internal sealed class Duet(int[] start, RunLengthControl control)
{
    private const int CycleGenerations = 10;
    private const double Converged = 0.99;

    // A partner that is two generations old still breeds nearly as well.
    private const int MatingsPerGuest = 3;

    private readonly Lock _lock = new();
    private Line[] _lines = [new() { Seed = start }, new()];
    private Individual? _elite;
    private Individual? _olderElite;
    private int _children;
    private Individual? _guest;
    private int _guestMatingsLeft;
    private long? _leadersRunLength;

    public double StartLength => control.StartLength;

    /// <summary>Lets a mate's child stand in for the second line's next few. Only for a duet with one thread.</summary>
    /// <param name="guest">The child.</param>
    /// <param name="leadersRunLength">Given if the mate steers: it sets the runs' length, and ends the cycles.</param>
    public void Host(Individual guest, long? leadersRunLength)
    {
        lock (_lock)
        {
            _guest = guest;
            _guestMatingsLeft = MatingsPerGuest;
            _leadersRunLength = leadersRunLength;
        }
    }

    /// <summary>
    /// The next child to make; null while a line would get more than two generations ahead of the other.
    /// </summary>
    public Mating? TryTake()
    {
        lock (_lock)
        {
            SeatGuest();
            var behind = _lines[0].Generation <= _lines[1].Generation ? 0 : 1;
            var index = _lines[behind].Busy ? 1 - behind : behind;
            var line = _lines[index];
            var other = _lines[1 - index];
            var partner = other.At(Math.Max(1, line.Generation - 1));
            if (line.Busy || (line.Current is not null && partner is null))
            {
                return null;
            }

            line.Busy = true;
            return new Mating(
                line,
                line.Current?.Colors ?? line.Seed,
                line.Current is null ? null : partner!.Colors,
                _leadersRunLength ?? control.RunLength);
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
            line.Generation++;
            line.Current = child;
            line.Busy = false;
            NoteElite(child);
            if (++_children % 2 != 0 || other.Current is null || _leadersRunLength is not null)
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

    /// <summary>Makes the guest the second line's latest child, so that the first line's turn comes next.</summary>
    private void SeatGuest()
    {
        if (_guestMatingsLeft == 0)
        {
            _leadersRunLength = null;
            return;
        }

        _guestMatingsLeft--;
        _lines[1].Become(_guest!, _lines[0].Generation + 1);
        _children |= 1;
        NoteElite(_guest!);
    }

    private void NoteElite(Individual child) => _elite = child.Cost <= (_elite?.Cost ?? int.MaxValue) ? child : _elite;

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
        // The other line is at most two generations behind, and breeds with the one before that.
        private readonly Individual?[] _recent = new Individual?[4];

        public int[]? Seed { get; init; }

        public Individual? Current
        {
            get => At(Generation);
            set => _recent[Generation % _recent.Length] = value;
        }

        public int Generation { get; set; }

        public bool Busy { get; set; }

        /// <summary>Null for a generation that is yet to come.</summary>
        public Individual? At(int generation) => generation <= Generation ? _recent[generation % _recent.Length] : null;

        public void Become(Individual individual, int generation)
        {
            Array.Fill(_recent, individual);
            Generation = generation;
        }
    }
}

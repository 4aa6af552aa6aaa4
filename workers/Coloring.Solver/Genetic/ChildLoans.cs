using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Genetic;

/// <summary>
/// The leader's side of a <see cref="Mate"/>: it keeps one child out with the helper, as a second thread would have
/// one, for as long as that is measured to pay. Any thread may call it.
/// </summary>
internal sealed class ChildLoans(Stage stage, Breeder breeder, Mate mate, TimeProvider time)
{
    /// <summary>Alone, a generation takes the time of two children. One that is later than this slows it.</summary>
    public const int DeadlineInChildren = 3;

    // A trip there and back through a gateway takes a millisecond or two.
    private static readonly TimeSpan ShortestWorthSending = TimeSpan.FromMilliseconds(2);

    private const int LongestPauseInChildren = 256;

    private readonly Lock _lock = new();
    private Loan? _loan;
    private TimeSpan _childTime;
    private long _lent;
    private int _pause;
    private int _pauseLeft;

    /// <summary>Notes how long a child took here, and lends the next one if none is out.</summary>
    public void AfterOwnChild(TimeSpan took)
    {
        lock (_lock)
        {
            _childTime = took;
            _pauseLeft = Math.Max(0, _pauseLeft - 1);
            Lend();
        }
    }

    /// <summary>Gives a late child's place back to this search. Returns whether it did.</summary>
    public bool RecallIfLate()
    {
        lock (_lock)
        {
            if (_loan is null || time.GetElapsedTime(_loan.SentAt) <= DeadlineInChildren * _childTime)
            {
                return false;
            }

            breeder.Duet.Cancel(_loan.Mating);
            _loan = null;
            _pauseLeft = _pause;
            _pause = Math.Min((2 * _pause) + 1, LongestPauseInChildren);
            return true;
        }
    }

    public void Receive(SharedChild child)
    {
        lock (_lock)
        {
            if (child.Number != _loan?.Number || !stage.Fits(child) || child.Colors.Contains(Colorings.Uncolored))
            {
                return;
            }

            var conflicts = Colorings.CountConflicts(stage.Graph, child.Colors);
            breeder.Accept(_loan.Mating, new Individual(child.Colors, conflicts));
            _loan = null;
            _pause /= 2;
            Lend();
        }
    }

    private void Lend()
    {
        var isWorthIt = _childTime >= ShortestWorthSending && _pauseLeft == 0 && !stage.IsOver;
        if (_loan is null && isWorthIt && breeder.Duet.TryTake() is { } mating)
        {
            _loan = new Loan(mating, ++_lent, time.GetTimestamp());
            mate.Send(new SharedChild(stage.Key, _loan.Number, mating.RunLength, breeder.Conceive(mating)));
        }
    }

    private sealed record Loan(Duet.Mating Mating, long Number, long SentAt);
}

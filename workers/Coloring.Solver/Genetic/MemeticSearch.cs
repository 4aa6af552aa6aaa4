using System.Diagnostics;
using Coloring.Solver.Contract;
using Coloring.Solver.LocalSearch;

namespace Coloring.Solver.Genetic;

/// <summary>
/// The hybrid genetic algorithm: the paper's frame, with crossover by color classes and a local search as the
/// mutation. A slice makes whole children. Each two threads share a <see cref="Duet"/>, and so do two searches with a
/// <see cref="Mate"/> between them.
/// </summary>
internal sealed class MemeticSearch : IStrategy
{
    public const string Name = "memetic";

    private readonly Stage _stage;
    private readonly LearnedRunLength _runLength;
    private readonly Breeder _breeder;
    private readonly ILocalSearch _mutation;
    private readonly ChildLoans? _loans;
    private readonly Mate? _leader;
    private TimeSpan _waitsForLeaderUntil;

    public MemeticSearch(Stage stage, Walks.Factory newMutation, Mate? mate = null)
    {
        _stage = stage;
        _runLength = stage.Context.Shared.Get(() => new LearnedRunLength());
        var duet = stage.Shared.Get(() => new Pairing()).Join(stage.Start, _runLength.Scale * FirstGuess);
        _breeder = new Breeder(stage, duet);
        _mutation = newMutation(stage.Graph, stage.ColorCount, stage.Context);
        if (mate is { Leads: true })
        {
            _loans = new ChildLoans(stage, new Breeder(stage, duet), mate, TimeProvider.System);
            mate.Listen(_loans.Receive);
        }
        else
        {
            _leader = mate;
        }
    }

    private double FirstGuess => RunLengthControl.FirstGuess(_stage.Graph.VertexCount, _stage.ColorCount);

    /// <summary>A slice makes at least one child, which on a large graph is no small thing.</summary>
    public static long StartWork(Stage stage) => stage.Graph.EdgeCount
        + (long)(RunLengthControl.FirstGuess(stage.Graph.VertexCount, stage.ColorCount) * stage.Graph.VertexCount / 8);

    public SliceResult RunSlice(long work)
    {
        var spent = 0L;
        for (var before = _mutation.Work; spent < work && !_stage.IsOver && TryMakeChild(); before = _mutation.Work)
        {
            spent += _mutation.Work - before + _breeder.ChildWork;
        }

        _runLength.Scale = _breeder.Duet.StartLength / FirstGuess;
        return new SliceResult(spent);
    }

    private bool TryMakeChild()
    {
        if (_leader?.Take(_stage.Key) is { } borrowed && _stage.Fits(borrowed))
        {
            Help(_leader, borrowed);
            return true;
        }

        if (_stage.Stop.Elapsed < _waitsForLeaderUntil || TakeMating() is not { } mating)
        {
            return false;
        }

        var started = Stopwatch.GetTimestamp();
        _breeder.Accept(mating, Mutate(_breeder.Conceive(mating), mating.RunLength));
        _loans?.AfterOwnChild(Stopwatch.GetElapsedTime(started));
        return true;
    }

    private Duet.Mating? TakeMating() =>
        _breeder.Duet.TryTake() ?? (_loans?.RecallIfLate() == true ? _breeder.Duet.TryTake() : null);

    private void Help(Mate leader, SharedChild borrowed)
    {
        var started = Stopwatch.GetTimestamp();
        var child = Mutate(borrowed.Colors, borrowed.RunLength);
        _stage.Report(child.Colors, child.Cost, Name);
        leader.Send(borrowed with { Colors = child.Colors });

        // A child of this search's own would make the leader's next one late.
        var patience = 2 * ChildLoans.DeadlineInChildren * Stopwatch.GetElapsedTime(started);
        _waitsForLeaderUntil = _stage.Stop.Elapsed + patience;
    }

    private Individual Mutate(int[] colors, long runLength)
    {
        _mutation.Start(colors);
        _stage.Run(_mutation, runLength, long.MaxValue);
        return new Individual(_mutation.Best.ToArray(), _mutation.BestCost);
    }

    /// <summary>The latest run length, over its first guess. The next stage starts from it.</summary>
    private sealed class LearnedRunLength
    {
        public double Scale { get; set; } = 1;
    }

    /// <summary>Gives each second strategy of a stage the population of the one before it.</summary>
    private sealed class Pairing
    {
        private readonly Lock _lock = new();
        private Duet? _withRoom;

        public Duet Join(int[] start, double runLength)
        {
            lock (_lock)
            {
                var duet = _withRoom ?? new Duet(start, new RunLengthControl(runLength));
                _withRoom = _withRoom is null ? duet : null;
                return duet;
            }
        }
    }
}

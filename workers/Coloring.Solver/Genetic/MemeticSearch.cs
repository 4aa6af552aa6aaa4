using System.Diagnostics;
using Coloring.Solver.Contract;
using Coloring.Solver.Greedy;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Genetic;

/// <summary>
/// The hybrid genetic algorithm: the paper's frame, with crossover by color classes and a local search as the
/// mutation. A slice makes whole children. Each two threads share a <see cref="Duet"/>, and so do two searches with a
/// <see cref="Mate"/> between them.
/// </summary>
internal sealed class MemeticSearch : IStrategy
{
    public const string Name = "memetic";

    // Passing a child through a gateway takes a few tenths of a millisecond of processor time.
    private static readonly TimeSpan QuickestWorthSharing = TimeSpan.FromMilliseconds(1.5);

    private readonly Stage _stage;
    private readonly Mate? _mate;
    private readonly LearnedRunLength _runLength;
    private readonly Duet _duet;
    private readonly RandomSource _random;
    private readonly ClassOperators _operators;
    private readonly ILocalSearch _mutation;

    public MemeticSearch(Stage stage, Walks.Factory newMutation, Mate? mate = null)
    {
        _stage = stage;
        _mate = mate;
        _runLength = stage.Context.Shared.Get(() => new LearnedRunLength());
        _duet = stage.Shared.Get(() => new Pairing()).Join(stage.Start, _runLength.Scale * FirstGuess);
        _random = stage.Context.NewRandom();
        _operators = new ClassOperators(stage.Graph.VertexCount, stage.ColorCount, stage.Kernels, _random);
        _mutation = newMutation(stage.Graph, stage.ColorCount, stage.Context);
    }

    private double FirstGuess => RunLengthControl.FirstGuess(_stage.Graph.VertexCount, _stage.ColorCount);

    /// <summary>A slice makes at least one child, which on a large graph is no small thing.</summary>
    public static long StartWork(Stage stage) => stage.Graph.EdgeCount
        + (long)(RunLengthControl.FirstGuess(stage.Graph.VertexCount, stage.ColorCount) * stage.Graph.VertexCount / 8);

    public SliceResult RunSlice(long work)
    {
        var spent = 0L;
        while (spent < work && !_stage.IsOver && NextMating() is { } mating)
        {
            var (before, started) = (_mutation.Work, Stopwatch.GetTimestamp());
            var child = Mutate(Conceive(mating), mating.RunLength);
            _stage.Report(child.Colors, child.Cost, Name);
            _duet.Accept(mating, child, _operators, TakeMigrant);
            if (_mate is not null && Stopwatch.GetElapsedTime(started) >= QuickestWorthSharing)
            {
                _mate.Send(new SharedChild(_stage.Key, mating.RunLength, mating.Line.Current!.Colors));
            }

            spent += _mutation.Work - before + (2 * _operators.CallWork);
        }

        _runLength.Scale = _duet.StartLength / FirstGuess;
        return new SliceResult(spent);
    }

    private Duet.Mating? NextMating()
    {
        if (_mate?.Take() is { } shared && _stage.Fits(shared))
        {
            var guest = new Individual(shared.Colors, Colorings.CountConflicts(_stage.Graph, shared.Colors));
            _stage.Report(guest.Colors, guest.Cost, Name);
            _duet.Host(guest, leadersRunLength: _mate.Leads ? null : shared.RunLength);
        }

        return _duet.TryTake();
    }

    private Individual? TakeMigrant() =>
        _stage.TakeMigrant() is { } migrant ? new Individual(migrant.Colors, migrant.Conflicts) : null;

    private int[] Conceive(Duet.Mating mating) => mating switch
    {
        { Parent: null } => RandomizedDbg.Color(_stage.Graph, _stage.ColorCount, _random),
        { Partner: null } => mating.Parent,
        _ => _operators.Cross(mating.Parent, mating.Partner),
    };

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

using Coloring.Solver.Greedy;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Portfolio;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Genetic;

/// <summary>
/// The hybrid genetic algorithm: the paper's frame, with crossover by color classes and a local search as the
/// mutation. A slice makes whole children. Each two threads share a <see cref="Duet"/>.
/// </summary>
internal sealed class MemeticSearch : IStrategy
{
    public const string Name = "memetic";

    private readonly Stage _stage;
    private readonly Duet _duet;
    private readonly RandomSource _random;
    private readonly ClassOperators _operators;
    private readonly ILocalSearch _mutation;

    public MemeticSearch(Stage stage, Walks.Factory newMutation)
    {
        _stage = stage;
        _duet = stage.JoinDuet();
        _random = stage.Job.NewRandom();
        _operators = new ClassOperators(stage.Graph.VertexCount, stage.ColorCount, stage.Kernels, _random);
        _mutation = newMutation(stage.Graph, stage.ColorCount, stage.Job);
    }

    public SliceResult RunSlice(long work)
    {
        var spent = 0L;
        int? nearest = null;
        while (spent < work && !_stage.IsOver && _duet.TryTake() is { } mating)
        {
            var before = _mutation.Work;
            var child = Mutate(Conceive(mating), mating.RunLength);
            _stage.Report(child.Colors, child.Cost, Name);
            _duet.Accept(mating, child, _operators, _stage.TakeMigrant);
            spent += _mutation.Work - before + (2 * _operators.CallWork);
            nearest = Math.Min(nearest ?? int.MaxValue, child.Cost);
        }

        var firstGuess = RunLengthControl.FirstGuess(_stage.Graph.VertexCount, _stage.ColorCount);
        _stage.Job.RunLengthScale = _duet.StartLength / firstGuess;
        return new SliceResult(spent) { Distance = nearest };
    }

    private int[] Conceive(Duet.Mating mating) =>
        mating.Parent is null ? RandomizedDbg.Color(_stage.Graph, _stage.ColorCount, _random)
        : mating.Partner is null ? mating.Parent
        : _operators.Cross(mating.Parent, mating.Partner);

    private Individual Mutate(int[] colors, long runLength)
    {
        _mutation.Start(colors);
        _stage.Run(_mutation, runLength, long.MaxValue);
        return new Individual(_mutation.Best.ToArray(), _mutation.BestCost);
    }
}

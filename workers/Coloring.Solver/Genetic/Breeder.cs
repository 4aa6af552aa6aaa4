using Coloring.Solver.Contract;
using Coloring.Solver.Greedy;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Genetic;

/// <summary>One thread's dealings with a <see cref="Duet"/>: a child before its mutation, and after it.</summary>
internal sealed class Breeder
{
    private readonly Stage _stage;
    private readonly RandomSource _random;
    private readonly ClassOperators _operators;

    public Breeder(Stage stage, Duet duet)
    {
        _stage = stage;
        Duet = duet;
        _random = stage.Context.NewRandom();
        _operators = new ClassOperators(stage.Graph.VertexCount, stage.ColorCount, stage.Kernels, _random);
    }

    public Duet Duet { get; }

    /// <summary>The rough cost of a child, but for its mutation; see <see cref="Effort"/>.</summary>
    public long ChildWork => 2 * _operators.CallWork;

    public int[] Conceive(Duet.Mating mating) => mating switch
    {
        { Parent: null } => RandomizedDbg.Color(_stage.Graph, _stage.ColorCount, _random),
        { Partner: null } => mating.Parent,
        _ => _operators.Cross(mating.Parent, mating.Partner),
    };

    public void Accept(Duet.Mating mating, Individual child)
    {
        _stage.Report(child.Colors, child.Cost, MemeticSearch.Name);
        Duet.Accept(mating, child, _operators, TakeMigrant);
    }

    private Individual? TakeMigrant() =>
        _stage.TakeMigrant() is { } migrant ? new Individual(migrant.Colors, migrant.Conflicts) : null;
}

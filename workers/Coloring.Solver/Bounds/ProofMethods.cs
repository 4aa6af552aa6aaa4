using Coloring.Solver.Contract;
using Coloring.Solver.Fractional;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Bounds;

/// <summary>The methods that can close the gap between the lower bound and the best coloring.</summary>
internal static class ProofMethods
{
    private const double ShareUnderTarget = 0.4;

    // Backtracking beats clause learning on small dense graphs, and its allowance is all that ends a tiny stage.
    private static readonly Method Backtracking = new(BranchAndBound.Name, stage => new BranchAndBound(stage))
    {
        Allowance = (stage, seconds) => stage.Graph.VertexCount <= 100 ? 1 : Fading(0.005, seconds),
        Bytes = stage => (stage.Graph.VertexCount * (32 + (4L * stage.ColorCount))) + (8L * stage.Graph.EdgeCount),
        Suits = stage => stage.Graph.VertexCount <= 2_000,
        StartWork = stage => 8L * stage.Graph.EdgeCount,
        RunsOnOneThread = true,
    };

    // On a large sparse graph the complete clique search is cheap, and usually ends the search.
    private static readonly Method Clique = new("clique", stage => stage.Context.Bound.Cliques!)
    {
        Allowance = (stage, seconds) =>
            Fading(stage.Graph.Density < 0.05 ? 0.4 : 0.005 + (0.1 * stage.Context.Bound.Promise), seconds),
        Bytes = _ => 0,
        StartWork = _ => 0,
        RunsOnOneThread = true,
        FindsColorings = false,
    };

    private static readonly Method[] Provers =
    [
        Lasting("clique-walk", context => new CliqueWalkProver(context)) with
        {
            Suits = stage => AdjacencyMatrix.Suits(stage.Context.Graph),
        },
        Lasting("mycielski", context => new MycielskiProver(context)),
        Lasting(ClauseProver.Name, context => new ClauseProver(context)),
        .. Enumerable.Range(0, FullCliqueProver.TeamSize).Select(FullCliqueWalker),
        Lasting(FractionalProver.Name, context => new FractionalProver(context)) with
        {
            Suits = stage => HeavySets.Suits(stage.Graph),
        },
        Row("class-weights", stage => stage.Shared.Get(() => new ClassWeightProver(stage))) with
        {
            Suits = stage => HeavySets.Suits(stage.Graph),
        },
        Lasting("witness", context => new WitnessShrinker(context)) with
        {
            Suits = stage => stage.Context.Options.Colors is not null,
        },
    ];

    /// <summary>Those that <see cref="Algorithm.Auto"/> runs, on the stages that they suit.</summary>
    public static Method[] InPortfolio { get; } =
    [
        .. Provers.Prepend(Clique).Prepend(Backtracking).Select(method => method with
        {
            Allowance = (stage, seconds) => Urgency(stage.Context) * method.Allowance(stage, seconds),
        }),
    ];

    /// <summary>Those that <see cref="Algorithm.Exact"/> runs on a stage.</summary>
    public static Method[] ForExactAlgorithm(Stage stage) =>
    [
        Backtracking with { Allowance = (_, _) => 1 },
        Clique,
        .. Provers.Where(method => method.Suits(stage)),
    ];

    /// <summary>A method whose one prover serves all the stages.</summary>
    private static Method Lasting<T>(string name, Func<SearchContext, T> create)
        where T : Prover => Row(name, stage => stage.Context.Shared.Get(() => create(stage.Context)));

    private static Method FullCliqueWalker(int walker)
    {
        Prover ProverOf(Stage stage) => stage.Context.Shared.Get(() => FullCliqueProver.NewTeam(stage.Context))[walker];
        return Row(FullCliqueProver.Name, ProverOf) with { Suits = stage => walker < stage.Context.Options.Threads };
    }

    private static Method Row(string name, Func<Stage, Prover> proverOf) => new(name, proverOf)
    {
        Allowance = (stage, _) => proverOf(stage).Share,
        Bytes = stage => proverOf(stage).Bytes,
        StartWork = stage => proverOf(stage).StartWork,
        RunsOnOneThread = true,
        FindsColorings = false,
    };

    /// <summary>A caller with a target above the bound wants a coloring. A proof helps only if there is none.</summary>
    private static double Urgency(SearchContext context) =>
        context.Options.TargetColors > context.Bound.Value ? ShareUnderTarget : 1;

    private static double Fading(double share, double seconds) => share / (1 + Math.Sqrt(seconds));
}

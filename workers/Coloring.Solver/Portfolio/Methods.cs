using Coloring.Solver.Bounds;
using Coloring.Solver.Contract;
using Coloring.Solver.Drafts;
using Coloring.Solver.Genetic;
using Coloring.Solver.Genetic.Paper;
using Coloring.Solver.IndependentSets;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>Every method that searches for colorings, and which methods each algorithm runs.</summary>
internal static class Methods
{
    // Stands for compiling a method's kernel, and keeps the unlikely methods out of the shortest stages.
    private const long SetUpWork = Effort.Millisecond;

    private static readonly Method Weighting =
        Walking("weighting", Walks.VertexWeighting, Shares.Prior(even: 1, uneven: 20)) with
        {
            Bytes = stage => VertexWeighting.GainsFromTable(stage.Graph) ? TableBytes(stage) : LeanBytes(stage),
        };

    private static readonly Method NoisyWeighting =
        Walking("noisy-weighting", Walks.NoisyWeighting, Shares.Prior(even: 1, uneven: 45)) with
        {
            Bytes = Weighting.Bytes,
        };

    private static readonly Method Annealing =
        Walking("annealing", Walks.Annealing, Shares.AnnealingPrior) with { StartWork = TableStartWork };

    private static readonly Method TimedCooling = new(Cooling.Name, stage => new Cooling(stage))
    {
        Prior = Shares.CoolingPrior,
        Bytes = Cooling.BytesFor,
        StartWork = stage => (50 * SetUpWork) + (100 * (Vertices(stage) + stage.Graph.EdgeCount)),
        Suits = Shares.HasManyConflicts,
        FindsColorings = false,
    };

    private static readonly Method Tabu =
        Walking("tabu", Walks.TabuCol, Shares.TabuPrior) with { StartWork = TableStartWork };

    private static readonly Method Metropolis =
        Walking("metropolis", Walks.Metropolis, Shares.Prior(even: 0.5, uneven: 15)) with
        {
            Allowance = Shares.MetropolisAllowance,
            Bytes = stage => TableBytes(stage) + (4 * ColorOffers.ColorsAtOnce * Vertices(stage)),
            Suits = HasMatrix,
        };

    private static readonly Method Memetic = new(MemeticSearch.Name, NewMemeticSearch)
    {
        Prior = Shares.Prior(even: 86, uneven: 4),
        StartWork = MemeticSearch.StartWork,
        Bytes = stage => TableBytes(stage) + (64 * Vertices(stage)),
        Suits = HasMatrix,
    };

    private static readonly Method Extraction = new(ExtractionSearch.Name, stage => new ExtractionSearch(stage))
    {
        Prior = Shares.Prior(even: 86, uneven: 1),
        Bytes = stage => TableBytes(stage) + (8L * stage.Graph.EdgeCount),
        Suits = stage => HasMatrix(stage) && ExtractionSearch.Suits(stage),
        RunsOnOneThread = true,
    };

    // The next four do not work at the stage's colors, so they take no part in the contest.
    private static readonly Method Leap = new(LeapSearch.Name, stage => new LeapSearch(stage))
    {
        Allowance = Shares.LeapAllowance,
        Bytes = TableBytes,
        StartWork = TableStartWork,
        Suits = stage => HasMatrix(stage) && LeapSearch.HasRoom(stage),
    };

    private static readonly Method Growth = new(GrowthSearch.Name, stage => new GrowthSearch(stage))
    {
        Allowance = Shares.GrowthAllowance,
        Bytes = stage => 2 * LeanBytes(stage),
        StartWork = stage => SetUpWork + (10 * Vertices(stage)),
        RunsOnOneThread = true,
        FindsColorings = false,
    };

    private static readonly Method Packing =
        Drafting(SetPacker.Name, (graph, context) => new SetPacker(graph, context.NewRandom())) with
        {
            Allowance = Shares.PackingAllowance,
            Bytes = stage => TableBytes(stage) + SetPacker.BytesFor(stage.Graph),
            Suits = SetPacker.Suits,
        };

    private static readonly Method Affinity =
        Drafting(AffinityAnnealer.Name, (graph, context) => new AffinityAnnealer(graph, context)) with
        {
            Allowance = Shares.AffinityAllowance,
            Bytes = stage => TableBytes(stage) + AffinityAnnealer.BytesFor(stage.Graph),
            Suits = stage => AffinityAnnealer.Suits(stage.Graph),
            RunsOnOneThread = true,
        };

    private static readonly Method DbgGa = new(PaperAlgorithm.Name, stage => new PaperAlgorithm(stage))
    {
        Prior = _ => 1,
        Bytes = stage => (8 * Vertices(stage) * stage.Context.Options.Genetic.PopulationSize) + TableBytes(stage),
    };

    /// <summary>Vertex weighting on lists, which the search's memory estimate always leaves room for.</summary>
    public static Method Leanest { get; } =
        Walking(Weighting.Name, Walks.LeanVertexWeighting, Weighting.Prior) with { Bytes = LeanBytes };

    /// <summary>The methods of <see cref="Algorithm.Auto"/>, but for the proofs.</summary>
    public static Method[] Portfolio { get; } =
    [
        Weighting, Memetic, NoisyWeighting, Tabu, Annealing, TimedCooling, Metropolis, Leap, Growth, Extraction,
        Packing, Affinity,
    ];

    /// <summary>A stage's methods that need nothing but a first coloring.</summary>
    public static Method[] For(Stage stage) => stage.Context.Options.Algorithm switch
    {
        Algorithm.Memetic => [Memetic],
        Algorithm.DbgGa => [DbgGa],
        Algorithm.Tabu => [Tabu],
        Algorithm.Weighting => [Weighting, NoisyWeighting],
        Algorithm.Exact => ProofMethods.ForExactAlgorithm(stage),
        _ => Suiting(Portfolio, stage),
    };

    /// <summary>A stage's methods that join once the whole opening is played.</summary>
    public static Method[] ProofsFor(Stage stage) =>
        stage.Context.Options.Algorithm == Algorithm.Auto ? Suiting(ProofMethods.InPortfolio, stage) : [];

    private static Method[] Suiting(Method[] methods, Stage stage) =>
        Array.FindAll(methods, method => stage.Context.Options.MethodFilter(method.Name) && method.Suits(stage));

    /// <summary>Two threads already keep both of a population's lines busy.</summary>
    private static MemeticSearch NewMemeticSearch(Stage stage) =>
        new(stage, Walks.TabuCol, stage.Context.Options is { Threads: 1, Mate: var mate } ? mate : null);

    private static Method Walking(string name, Walks.Factory newWalk, Func<Stage, double> prior) =>
        new(name, stage => new LongWalk(stage, newWalk(stage.Graph, stage.ColorCount, stage.Context), name))
        {
            Prior = prior,
            Bytes = TableBytes,
            StartWork = stage =>
                SetUpWork + (Effort.PerNeighbor(stage.Graph) * Math.Min(stage.Graph.EdgeCount, MatrixPass(stage))),
        };

    private static Method Drafting<TDrafter>(string name, Func<AdjacencyGraph, SearchContext, TDrafter> newDrafter)
        where TDrafter : Drafter =>
        new(name, stage => new DraftSearch<TDrafter>(stage, name, () => newDrafter(stage.Graph, stage.Context)))
        {
            Bytes = TableBytes,
            StartWork = _ => SetUpWork,
            FindsColorings = false,
        };

    private static long Vertices(Stage stage) => stage.Graph.VertexCount;

    private static bool HasMatrix(Stage stage) => AdjacencyMatrix.Suits(stage.Graph);

    private static long MatrixPass(Stage stage) => Vertices(stage) * Vertices(stage) / 16;

    private static long TableStartWork(Stage stage) =>
        SetUpWork + (HasMatrix(stage) ? MatrixPass(stage) : ConflictTable.LoadWorkFor(stage.Graph));

    private static long LeanBytes(Stage stage) => 32 * Vertices(stage);

    private static long TableBytes(Stage stage) =>
        (Vertices(stage) * (64 + (7L * stage.ColorCount))) + AdjacencyMatrix.BytesFor(stage.Graph);
}

using Coloring.Solver.Bounds;
using Coloring.Solver.Genetic;
using Coloring.Solver.Genetic.Paper;
using Coloring.Solver.IndependentSets;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>Every method, and which of them each algorithm runs.</summary>
internal static class Methods
{
    private const int MaxExactVertices = 2_000;

    public static readonly Method Leanest = Walking("weighting", 1, Walks.VertexWeighting, stage => 32L * Vertices(stage));

    private static readonly Method EdgeWeighting = Walking("edge-weighting", 0.4, Walks.EdgeWeighting, WideTableBytes);

    private static readonly Method Tabu = Walking("tabu", 0.4, Walks.TabuCol, TabuBytes);

    private static readonly Method PartialCol = Walking("partialcol", 0.6, Walks.PartialCol, TabuBytes) with
    {
        Suits = HasMatrix,
    };

    private static readonly Method Memetic = new(MemeticSearch.Name, 3, stage => TabuBytes(stage) + (64L * Vertices(stage)), stage => new MemeticSearch(stage, Walks.TabuCol))
    {
        Suits = HasMatrix,
    };

    private static readonly Method Leap = new(LeapSearch.Name, 0.4, TabuBytes, stage => new LeapSearch(stage))
    {
        Suits = stage => HasMatrix(stage) && LeapSearch.HasRoom(stage),
        StartWork = stage => 8L * stage.Graph.EdgeCount,
        IsRanked = false,
    };

    private static readonly Method Extraction = new(ExtractionSearch.Name, 3, stage => TabuBytes(stage) + (8L * stage.Graph.EdgeCount), stage => new ExtractionSearch(stage))
    {
        Suits = stage => HasMatrix(stage) && ExtractionSearch.Suits(stage),
        RunsOnOneThread = true,
    };

    private static readonly Method DbgGa = new(PaperAlgorithm.Name, 1, PopulationBytes, stage => new PaperAlgorithm(stage));

    private static readonly Method Exact = new(BranchAndBound.Name, 0.5, WideTableBytes, stage => new BranchAndBound(stage))
    {
        Suits = stage => Vertices(stage) <= MaxExactVertices,
        StartWork = stage => 8L * stage.Graph.EdgeCount,
        RunsOnOneThread = true,
        IsRanked = false,
    };

    private static readonly Method Clique = new("clique", 0.3, _ => 0, stage => stage.Job.Cliques!)
    {
        RunsOnOneThread = true,
        IsRanked = false,
        FindsColorings = false,
    };

    private static readonly Method[] Portfolio = [Leanest, Memetic, PartialCol, Tabu, EdgeWeighting, Leap, Extraction, Exact, Clique];

    public static Method[] For(Stage stage) => stage.Job.Options.Algorithm switch
    {
        Algorithm.Memetic => [Memetic],
        Algorithm.DbgGa => [DbgGa],
        Algorithm.Tabu => [Tabu],
        Algorithm.Weighting => [Leanest, EdgeWeighting],
        Algorithm.Exact => [Exact, Clique],
        _ => Array.FindAll(Portfolio, method => method.Suits(stage)),
    };

    private static Method Walking(string name, double share, Walks.Factory newWalk, Func<Stage, long> bytes) =>
        new(name, share, bytes, stage => new LongWalk(stage, newWalk(stage.Graph, stage.ColorCount, stage.Job), name));

    private static long Vertices(Stage stage) => stage.Graph.VertexCount;

    private static bool HasMatrix(Stage stage) => AdjacencyMatrix.Suits(stage.Graph);

    private static long WideTableBytes(Stage stage) =>
        (Vertices(stage) * (32 + (4L * stage.ColorCount))) + (8L * stage.Graph.EdgeCount);

    private static long TabuBytes(Stage stage) =>
        (Vertices(stage) * (64 + (6L * stage.ColorCount))) + AdjacencyMatrix.BytesFor(stage.Graph);

    private static long PopulationBytes(Stage stage) =>
        (8 * Vertices(stage) * stage.Job.Options.Genetic.PopulationSize) + (2 * AdjacencyMatrix.BytesFor(stage.Graph));
}

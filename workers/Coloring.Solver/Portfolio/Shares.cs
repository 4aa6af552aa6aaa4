using Coloring.Solver.Contract;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// The rules for a method's <see cref="Method.Prior"/> and <see cref="Method.Allowance"/>. The priors are rough
/// percentages, set from which methods win on the benchmark's tables.
/// </summary>
internal static class Shares
{
    // The spread of degrees is 0 in a regular graph and about 1 in a random one. Real ones mostly have 5 or far more.
    private const double RegularSpread = 0.05;
    private const double GridSpread = 0.75;
    private const double EvenSpread = 1.3;
    private const double UnevenSpread = 2.5;

    private const double GridDensity = 0.01;
    private const int LeastDesignDegree = 100;

    // With more conflicts than one for every so many vertices, no valid coloring is near.
    private const int VerticesPerConflict = 10;

    // Allowances come on top of the contest's shares, which sum to 1. So 3 is three quarters of the work.
    private const double MostForMetropolis = 3;
    private const double LeastForLeap = 0.03;
    private const double MostForLeap = 1;
    private const double FirstForGrowth = 0.05;
    private const double FirstForGrowthOnGrid = 1;
    private const double MostForPacking = 1.5;
    private const double FirstForAffinity = 0.7;

    private const double LearningSecondsPerVertex = 0.004;
    private const double GrowingSecondsPerVertex = 0.00001;
    private const double SecondsUntilMostForLeap = 0.25;

    public static Func<Stage, double> Prior(double even, double uneven) => stage => Prior(stage, even, uneven);

    /// <summary>A regular graph is usually a design, whose colorings crystallize at the right temperature.</summary>
    public static double AnnealingPrior(Stage stage) =>
        HasManyConflicts(stage) || stage.Graph.DegreeSpread < RegularSpread ? 40 : 3;

    /// <summary>On a design that is too large for the memetic search, that search's mutation stands in.</summary>
    public static double TabuPrior(Stage stage)
    {
        var isDesign = stage.Graph is { DegreeSpread: < RegularSpread, MaxDegree: >= LeastDesignDegree };
        return isDesign && !AdjacencyMatrix.Suits(stage.Graph) ? 120 : Prior(stage, even: 2, uneven: 3);
    }

    public static double CoolingPrior(Stage stage) => HasManyConflicts(stage) ? 2000 : 1;

    /// <summary>
    /// The weighting walks have learned all that they will after some thousand moves a vertex. From then on the
    /// thermal walk takes over.
    /// </summary>
    public static double MetropolisAllowance(Stage stage, double seconds)
    {
        var mayColor = !HasManyConflicts(stage) && stage.ColorCount >= stage.Context.Bound.Value;
        var most = mayColor && stage.Graph.DegreeSpread >= UnevenSpread ? MostForMetropolis : Method.LeastShare;
        var learning = seconds / (LearningSecondsPerVertex * stage.Graph.VertexCount);
        return Math.Clamp(learning * learning, Method.LeastShare, most);
    }

    public static double LeapAllowance(Stage stage, double seconds) => LeapSearch.IsFarFromTarget(stage)
        ? Math.Clamp(MostForLeap * seconds / SecondsUntilMostForLeap, LeastForLeap, MostForLeap)
        : LeastForLeap;

    /// <summary>It succeeds within some dozen tries or never, and a try's work goes with the vertices.</summary>
    public static double GrowthAllowance(Stage stage, double seconds)
    {
        var graph = stage.Graph;
        var mayBeGrid = graph.DegreeSpread < GridSpread && graph.Density < GridDensity;
        var first = !GrowthSearch.IsPromising(stage) ? 0 : mayBeGrid ? FirstForGrowthOnGrid : FirstForGrowth;
        return first / (1 + (seconds / Math.Max(1, GrowingSecondsPerVertex * graph.VertexCount)));
    }

    public static double PackingAllowance(Stage stage, double _) => HasManyConflicts(stage)
        ? Method.LeastShare
        : double.Lerp(MostForPacking, Method.LeastShare, Unevenness(stage.Graph));

    /// <summary>It succeeds within seconds or never. In a regular graph, even degrees mean nothing.</summary>
    public static double AffinityAllowance(Stage stage, double seconds) =>
        stage.Graph.DegreeSpread < RegularSpread ? Method.LeastShare : FirstForAffinity / Math.Sqrt(1 + seconds);

    public static bool HasManyConflicts(Stage stage) =>
        stage.Context.Options.Colors is not null
        && stage.Best.Conflicts > stage.Graph.VertexCount / VerticesPerConflict;

    /// <summary>Where degrees are alike no part of the graph is hardest, and weights have nothing to learn.</summary>
    private static double Prior(Stage stage, double even, double uneven) =>
        AdjacencyMatrix.Suits(stage.Graph) ? double.Lerp(even, uneven, Unevenness(stage.Graph)) : uneven;

    private static double Unevenness(AdjacencyGraph graph) =>
        Math.Clamp((graph.DegreeSpread - EvenSpread) / (UnevenSpread - EvenSpread), 0, 1);
}

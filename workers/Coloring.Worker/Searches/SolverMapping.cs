using Coloring.Solver;
using Coloring.WorkerProtocol.V1;

namespace Coloring.Worker.Searches;

/// <summary>Translates between the protocol's words and the solver's.</summary>
internal static class SolverMapping
{
    public static SearchOptions ToSearchOptions(Start start)
    {
        var options = start.Options;
        var defaults = new SearchOptions();
        return new()
        {
            Algorithm = ToSolver(options.Algorithm),
            TimeLimit = options.TimeLimit?.ToTimeSpan() ?? defaults.TimeLimit,
            StallLimit = options.StallLimit?.ToTimeSpan(),
            TargetColors = options.HasTargetColors ? options.TargetColors : null,
            Colors = options.HasColors ? options.Colors : null,
            MaxIterations = options.HasMaxIterations ? options.MaxIterations : null,
            Seed = options.Seed,
            BalancedVertices = start.HasBalancedVertices ? start.BalancedVertices : null,
            Genetic = options.Genetic is { } genetic ? ToSolver(genetic, defaults.Genetic) : defaults.Genetic,
        };
    }

    /// <summary>The search's link to its mate, whose children go into the outbox; null if it has none.</summary>
    public static Mate? ToMate(Role role, Outbox outbox) =>
        role is Role.Leader or Role.Follower
            ? new(role == Role.Leader, child => outbox.Post(new() { Child = ToProtocol(child) }, child.Colors))
            : null;

    public static SharedChild ToSolver(Child child, int[] colors) => new(child.StageKey, child.RunLength, colors);

    public static V1.StopReason ToProtocol(StopReason reason) => reason switch
    {
        StopReason.Optimal => V1.StopReason.Optimal,
        StopReason.TargetReached => V1.StopReason.TargetReached,
        StopReason.TimeLimit => V1.StopReason.TimeLimit,
        StopReason.StallLimit => V1.StopReason.StallLimit,
        StopReason.IterationLimit => V1.StopReason.IterationLimit,
        StopReason.Canceled => V1.StopReason.Canceled,
        StopReason.Completed => V1.StopReason.Completed,
        StopReason.Impossible => V1.StopReason.Impossible,
        _ => throw new ArgumentOutOfRangeException(nameof(reason)),
    };

    public static V1.ProofKind ToProtocol(ProofKind kind) => kind switch
    {
        ProofKind.Clique => V1.ProofKind.Clique,
        ProofKind.OddCycle => V1.ProofKind.OddCycle,
        ProofKind.Mycielski => V1.ProofKind.Mycielski,
        ProofKind.IndependentSets => V1.ProofKind.IndependentSets,
        ProofKind.Exhaustive => V1.ProofKind.Exhaustive,
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    private static Child ToProtocol(SharedChild child) =>
        new() { StageKey = child.StageKey, RunLength = child.RunLength };

    private static Algorithm ToSolver(V1.Algorithm algorithm) => algorithm switch
    {
        V1.Algorithm.Unspecified or V1.Algorithm.Auto => Algorithm.Auto,
        V1.Algorithm.Memetic => Algorithm.Memetic,
        V1.Algorithm.DbgGa => Algorithm.DbgGa,
        V1.Algorithm.Tabu => Algorithm.Tabu,
        V1.Algorithm.Weighting => Algorithm.Weighting,
        V1.Algorithm.Exact => Algorithm.Exact,
        V1.Algorithm.Dsatur => Algorithm.Dsatur,
        V1.Algorithm.Rlf => Algorithm.Rlf,
        V1.Algorithm.Dbg => Algorithm.Dbg,
        _ => throw new ArgumentException($"This worker does not know algorithm {(int)algorithm}."),
    };

    private static GeneticOptions ToSolver(V1.GeneticOptions given, GeneticOptions defaults) => new()
    {
        PopulationSize = given.HasPopulationSize ? given.PopulationSize : defaults.PopulationSize,
        CrossoverProbability =
            given.HasCrossoverProbability ? given.CrossoverProbability : defaults.CrossoverProbability,
        MutationProbability = given.HasMutationProbability ? given.MutationProbability : defaults.MutationProbability,
        Generations = given.HasGenerations ? given.Generations : defaults.Generations,
    };
}

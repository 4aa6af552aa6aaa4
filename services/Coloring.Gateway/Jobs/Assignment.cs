using Coloring.Graphs;
using Coloring.Problems;
using Coloring.V1;

namespace Coloring.Gateway.Jobs;

/// <summary>A request that has passed every check, with the judge that its job starts from.</summary>
/// <param name="Problem">What the caller asks for.</param>
/// <param name="Options">How to search: checked options, with a time limit and a seed.</param>
/// <param name="Judge">Holds the best coloring and bound, and checks all that workers send.</param>
internal sealed record Assignment(Problem Problem, SolveOptions Options, Judge Judge)
{
    /// <summary>The fields that the request's constraints set.</summary>
    public IReadOnlyList<string> HonoredConstraints { get; private init; } = [];

    /// <exception cref="Grpc.Core.RpcException">
    /// INVALID_ARGUMENT, for bad constraints or a bad initial coloring.
    /// </exception>
    public static async Task<Assignment> CreateAsync(
        InputGraph graph, SolveOptions options, Constraints? constraints, GraphLimits limits, WorkGuard guard)
    {
        // A transform can be far larger than its graph.
        string[] honored = [.. ConstraintNames.Of(constraints)];
        var isPlain = honored is [] or ["balanced"] && graph.ColorLists.Count == 0;
        return await HeavyWork.RunAsync(
            isPlain ? options.InitialColoring.Count : HeavyWork.UnknownSize,
            guard,
            () => ProblemMapping.Refusing(() =>
            {
                var statement = ProblemMapping.ToStatement(graph, constraints, options);
                var problem = Problem.Create(graph, statement, limits);
                return new Assignment(problem, options, new(problem)) { HonoredConstraints = honored };
            }));
    }

    public Event AcceptedEvent(string jobId)
    {
        var graph = Problem.Graph;
        var colorsEdges = Problem.Kind == Problems.ColoringKind.Edge;
        var accepted = new Accepted
        {
            VertexCount = graph.VertexCount,
            EdgeCount = graph.EdgeCount,
            Warnings = { ReadingMapping.WarningsOf(graph, colorsEdges), Problem.Warnings },
            HonoredConstraints = { HonoredConstraints },
            Reading = ReadingMapping.ReadingOf(graph),
            VertexNames = { graph.Names.List },
            FirstVertexNumber = graph.Names.FirstNumber,
        };
        if (colorsEdges)
        {
            accepted.EdgeEndpoints.AddRange(graph.Endpoints.ToArray());
        }

        return new() { JobId = jobId, Sequence = 1, Elapsed = new(), Accepted = accepted };
    }
}

using Coloring.Cli.Following;
using Coloring.Cli.Output;
using Coloring.Cli.Remote;
using Coloring.Cli.Usage;
using Coloring.V1;

namespace Coloring.Cli.Solving;

internal sealed class SolveCommand : Subcommand
{
    private readonly RequestFlags _request = new();
    private readonly OutputFlags _output = OutputFlags.ForEvents();
    private readonly ServerFlags _server = new("Default: none; solve in this process.");

    public SolveCommand()
        : base("solve", "Color a graph, and show each better coloring as it is found.")
    {
        Arguments.Add(_request.Graph.File);
        Add([_output.Group, .. _request.Groups, _server.Group, _request.Graph.Limits]);
        Examples =
        [
            "coloring solve graph.col --time-limit 1m --output colors.csv",
            "coloring solve exams.csv --colors 12 --output slots.csv",
            "coloring solve graph.col --initial colors.csv --output colors.csv",
            "coloring solve graph.col.gz --server http://127.0.0.1:50051 --json",
        ];
    }

    public override async Task<ExitCode> RunAsync(Invocation run)
    {
        using var input = _request.Graph.Open(run);
        var output = _output.Open(run);
        if (output?.File?.IsSameAs(input.Path) == true)
        {
            throw new UsageException($"--output would overwrite the graph, {input.Path}.");
        }

        var remote = _server.NamesServer(run);
        if (remote)
        {
            await input.BufferAsync();
        }

        var (options, constraints) = await _request.ReadAsync(run, input);
        if (output is not null)
        {
            output.ColorsEdges = constraints.Kind == ColoringKind.Edge;
            output.Edges = output.NeedsEdges ? await input.ReadAsync() : null;
        }

        // A gateway can be lost, and then the last improvement is the result. This process always gets its `finished`.
        var json = _output.Json(run);
        options.OmitIntermediateColors = !json && !remote;
        var events = remote
            ? RemoteSolve.RunAsync(run, _server, input, options, constraints)
            : EmbeddedSolve.RunAsync(run, input, options, constraints);
        return await new JobFollower(run, options, json, output).FollowAsync(events);
    }
}

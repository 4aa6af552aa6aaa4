using System.CommandLine;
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

    private readonly Option<string?> _witness = Flags.Text(
        "--witness", "FILE", "Write the part of the graph that proves the lower bound, as DIMACS for another solver.");

    public SolveCommand()
        : base("solve", "Color a graph, and show each better coloring as it is found.")
    {
        Arguments.Add(_request.Graph.File);
        var results = _output.Group with { Flags = [.. _output.Group.Flags, _witness] };
        Add([results, .. _request.Groups, _server.Group, _request.Graph.Limits]);
        Examples =
        [
            "coloring solve graph.col --time-limit 1m --output colors.csv",
            "coloring solve exams.csv --colors 12 --output slots.csv",
            "coloring solve exams.csv --colors 18 --weights --spread 16,8,4,2,1 --capacity 400",
            "coloring solve graph.col --initial colors.csv --output colors.csv",
            "coloring solve graph.col.gz --server http://127.0.0.1:50051 --json",
        ];
    }

    public override async Task<ExitCode> RunAsync(Invocation run)
    {
        using var input = _request.OpenGraph(run);
        var output = _output.Open(run);
        if (output?.File?.IsSameAs(input.Path) == true)
        {
            throw new UsageException($"--output would overwrite the graph, {input.Path}.");
        }

        var witness = run.Get(_witness) is { } path ? new AtomicFile(path) : null;
        if (witness is not null && (witness.IsSameAs(input.Path) || output?.File?.IsSameAs(witness.Path) == true))
        {
            throw new UsageException($"--witness would overwrite {witness.Path}, which is the graph or the output.");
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

        if (witness is not null)
        {
            // The witness is cut out of the graph, which must be read here before a gateway uses the file up.
            await input.ReadAsync();
        }

        // A gateway can be lost, and then the last improvement is the result. This process always gets its `finished`.
        var json = _output.Json(run);
        options.OmitIntermediateColors = !json && !remote;
        var events = remote
            ? RemoteSolve.RunAsync(run, _server, input, options, constraints)
            : EmbeddedSolve.RunAsync(run, input, options, constraints);
        var follower = new JobFollower(run, options, json, output);
        var exitCode = await follower.FollowAsync(events);
        if (witness is not null && follower.Standing is { Graph: { } accepted, Latest.Finished: { } result })
        {
            await new WitnessFile(run.Screen, witness, input, constraints).WriteAsync(accepted, result);
        }

        return exitCode;
    }
}

using System.CommandLine;
using Coloring.Cli.Usage;
using Coloring.Graphs;
using Coloring.Graphs.Colorings;
using Coloring.V1;

namespace Coloring.Cli.Input;

/// <summary>What a coloring must satisfy: flags of <c>solve</c>, <c>jobs submit</c> and <c>verify</c>.</summary>
internal sealed class ConstraintFlags
{
    private readonly Option<string?> _pins =
        Flags.Text("--pins", "FILE", "Vertices that keep a given color: rows of vertex,color.");

    private readonly Option<string?> _allowed =
        Flags.Text("--allowed", "FILE", "The colors that vertices may take: rows such as vertex,1 4 7-9.");

    private readonly Option<bool> _balanced = Flags.Switch("--balanced", "Even out the sizes of the color classes.");
    private readonly Option<bool> _edges = Flags.Switch("--edges", "Color the edges, so that those that meet differ.");

    private readonly Option<bool> _distance2 =
        Flags.Switch("--distance-2", "Vertices that share a neighbor differ too.");

    private readonly CostFlags _costs = new();

    public IEnumerable<FlagGroup> Groups =>
        [new("Constraints", [_pins, _allowed, _balanced, _edges, _distance2]), new("Costs", _costs.All)];

    /// <summary>Whether the graph must be read with its edges' values.</summary>
    public bool NeedValues(Invocation run) => _costs.NeedValues(run);

    public async Task<Constraints> ReadAsync(Invocation run, GraphInput graph)
    {
        RefuseCombinations(run, graph);
        var pins = await ReadTableAsync(run, graph, _pins, ColorListReader.ReadPins);
        var allowed = await ReadTableAsync(run, graph, _allowed, ColorListReader.ReadAllowed);
        return new Constraints(await _costs.ReadAsync(run, graph))
        {
            Kind = run.Get(_edges) ? ColoringKind.Edge
                : run.Get(_distance2) ? ColoringKind.Distance2
                : ColoringKind.Unspecified,
            Pins = { pins.Select(pin => new Pin { Index = pin.Vertex, Color = pin.Color }) },
            Allowed = { allowed.Select(list => new AllowedColors { Index = list.Vertex, Colors = { list.Colors } }) },
            Balanced = run.Get(_balanced),
        };
    }

    private static async Task<List<T>> ReadTableAsync<T>(
        Invocation run, GraphInput graph, Option<string?> flag, Func<Stream, VertexNames, GraphLimits, List<T>> read)
    {
        if (run.Get(flag) is not { } path)
        {
            return [];
        }

        var names = (await graph.ReadAsync()).Names;
        var rows = await InputFiles.ReadAsync(run, path, content => read(content, names, graph.Limits));
        if (rows.Count == 0)
        {
            run.Screen.Warn($"{InputFiles.NameOf(path)} gives no vertex a color, so {flag.Name} changes nothing.");
        }

        return rows;
    }

    private void RefuseCombinations(Invocation run, GraphInput graph)
    {
        var (edges, pins, allowed) = (run.Get(_edges), run.Get(_pins), run.Get(_allowed));
        if (new[] { edges, run.Get(_distance2), graph.ReadsColumns }.Count(given => given) > 1)
        {
            throw new UsageException("Give only one of --edges, --distance-2 and --columns.");
        }

        if (edges && (pins ?? allowed) is not null)
        {
            throw new UsageException("--pins and --allowed name vertices, so they do not work with --edges.");
        }

        string?[] paths = [graph.Path, pins, allowed, .. _costs.Paths(run)];
        if (paths.Count(path => path == GraphInput.StandardInput) > 1)
        {
            throw new UsageException("Standard input can hold only one of the graph and the files of its constraints.");
        }
    }
}

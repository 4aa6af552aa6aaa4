using System.CommandLine;
using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;
using Coloring.Graphs;
using Coloring.Graphs.Colorings;
using Coloring.ServiceDefaults;
using Coloring.V1;

namespace Coloring.Cli.Input;

/// <summary>The constraints that give a coloring a cost.</summary>
internal sealed class CostFlags
{
    private readonly Option<bool> _weights =
        Flags.Switch("--weights", "Edges' values are weights. With --colors, lower the weight of the conflicts.");

    private readonly Option<int[]?> _spread = Flags.Parsed<int[]?>(
        "--spread",
        "LIST",
        "With --colors, lower these penalties for edges 1, 2, 3... colors apart, such as 16,8,4,2,1.",
        text => [.. text.Split(',').Select(penalty => (int)SettingText.ParseNumber(penalty.Trim(), 0, int.MaxValue))]);

    private readonly Option<bool> _separations =
        Flags.Switch("--separations", "Edges' values are the least distances between colors. Lower the span.");

    private readonly Option<long?> _capacity =
        Flags.LargeNumber("--capacity", "No class's sizes add up to more than N.", min: 1);

    private readonly Option<string?> _sizes =
        Flags.Text("--sizes", "FILE", "Rows of vertex,size. Default: 1, or a member's number of groups.");

    private readonly Option<bool> _equitable =
        Flags.Switch("--equitable", "Class sizes differ by at most 1. With --colors K, there are exactly K.");

    private readonly Option<string?> _stayNear =
        Flags.Text("--stay-near", "FILE", "Change as few vertices as possible from this coloring.");

    public IEnumerable<Option> All => [_weights, _spread, _separations, _capacity, _sizes, _equitable, _stayNear];

    public bool NeedValues(Invocation run) => run.Get(_weights) || run.Get(_separations);

    public IEnumerable<string?> Paths(Invocation run) => [run.Get(_sizes), run.Get(_stayNear)];

    public async Task<Constraints> ReadAsync(Invocation run, GraphInput graph)
    {
        var constraints = new Constraints
        {
            Weights = run.Get(_weights),
            Spread = { run.Get(_spread) ?? [] },
            Separations = run.Get(_separations),
            Equitable = run.Get(_equitable),
        };
        if (run.Get(_capacity) is { } capacity)
        {
            constraints.Capacity = capacity;
        }

        if (run.Get(_sizes) is { } sizesPath)
        {
            var names = (await graph.ReadAsync()).Names;
            var sizes = await InputFiles.ReadAsync(run, sizesPath, file => SizeReader.Read(file, names, graph.Limits));
            constraints.Sizes.AddRange(sizes.Count > 0
                ? sizes.Select(row => new VertexSize { Index = row.Vertex, Size = row.Size })
                : throw new UsageException($"{InputFiles.NameOf(sizesPath)} gives no vertex a size."));
        }

        if (run.Get(_stayNear) is { } path)
        {
            var names = (await graph.ReadAsync()).Names;
            var (colors, strangers) =
                await InputFiles.ReadAsync(run, path, file => ColoringReader.ReadEarlier(file, names, graph.Limits));
            constraints.StayNear = new() { Colors = { colors } };
            if (strangers.Count > 0)
            {
                var some = Words.Some(strangers.Select(name => Wording.Quote(name)), strangers.Count, most: 3);
                run.Screen.Warn($"{InputFiles.NameOf(path)} has names that the graph lacks: {some}.");
            }
        }

        return constraints;
    }
}

using System.CommandLine;
using Coloring.Cli.Input;
using Coloring.Cli.Usage;
using Coloring.V1;

namespace Coloring.Cli.Solving;

/// <summary>Everything that describes a job, which <c>solve</c> and <c>jobs submit</c> take alike.</summary>
internal sealed class RequestFlags
{
    private readonly SearchFlags _search = new();
    private readonly ConstraintFlags _constraints = new();

    public GraphFlags Graph { get; } = new("FILE");

    public IEnumerable<FlagGroup> Groups =>
    [
        new("Search", _search.All),
        .. _constraints.Groups,
        Graph.Group,
    ];

    public GraphInput OpenGraph(Invocation run) => Graph.Open(run, _constraints.NeedValues(run));

    public async Task<(SolveOptions Options, Constraints Constraints)> ReadAsync(Invocation run, GraphInput input)
    {
        var options = _search.Read(run);
        var constraints = await _constraints.ReadAsync(run, input);
        if (_search.InitialPath(run) is { } path)
        {
            options.InitialColoring.AddRange(
                await InputFiles.ReadColoringAsync(run, path, input, constraints.Kind == ColoringKind.Edge));
        }

        return (options, constraints);
    }
}

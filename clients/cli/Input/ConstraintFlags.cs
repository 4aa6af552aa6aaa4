using System.CommandLine;
using Coloring.Cli.Usage;
using Coloring.V1;

namespace Coloring.Cli.Input;

/// <summary>What a coloring must satisfy beyond its edges: flags of <c>solve</c>, <c>jobs submit</c> and <c>verify</c>.</summary>
internal sealed class ConstraintFlags
{
    private readonly Option<bool> _edges = Flags.Switch("--edges", "Color the edges, so that those that meet differ.");

    public IEnumerable<Option> All => [_edges];

    public Task<Constraints> ReadAsync(Invocation run, GraphInput graph) => Task.FromResult(
        new Constraints { Kind = run.Get(_edges) ? ColoringKind.Edge : ColoringKind.Unspecified });
}

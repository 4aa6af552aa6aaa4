using System.CommandLine;
using Coloring.Cli.Following;
using Coloring.Cli.Input;
using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;
using Coloring.Gateway;
using Coloring.V1;

namespace Coloring.Cli.Verifying;

internal sealed class VerifyCommand : Subcommand
{
    private readonly GraphFlags _graph = new("GRAPH");
    private readonly ConstraintFlags _constraints = new();
    private readonly Argument<string> _coloring = Flags.Name("COLORING", "CSV, a workbook, JSON or one color a line.");
    private readonly Option<bool> _json = Flags.Switch("--json", "Print the verdict as a line of JSON.");

    public VerifyCommand()
        : base("verify", "Check a coloring, and name its conflicts and its cost.")
    {
        Arguments.Add(_graph.File);
        Arguments.Add(_coloring);
        Add([new("Results", [_json]), .. _constraints.Groups, _graph.Group, _graph.Limits]);
        Examples = ["coloring verify graph.col colors.csv"];
    }

    public override async Task<ExitCode> RunAsync(Invocation run)
    {
        using var input = _graph.Open(run, _constraints.NeedValues(run));
        var constraints = await _constraints.ReadAsync(run, input);
        var ofEdges = constraints.Kind == ColoringKind.Edge;
        var colors = await InputFiles.ReadColoringAsync(run, run.Get(_coloring), input, ofEdges);
        var graph = await input.ReadAsync();
        EventPrinter.PrintReading(run.Screen, graph.Reading?.Summary, ReadingMapping.WarningsOf(graph, ofEdges));
        var verdict = await Task.Run(() => EmbeddedGateway.Verify(graph, colors, constraints))
            .WaitAsync(run.Interrupted);
        if (run.Get(_json))
        {
            run.Screen.PrintJson(verdict);
        }
        else
        {
            Print(run.Screen, verdict, new(graph.Names, ofEdges ? graph.Endpoints.ToArray() : []));
        }

        return verdict.Valid ? ExitCode.Success : ExitCode.NotReached;
    }

    private static void Print(Screen screen, VerifyColoringResponse verdict, ItemNames names)
    {
        var costs = new CostReport(verdict.HonoredConstraints);
        var colors = costs.Colors(verdict.ColorCount);
        var wishes = costs.Wishes(verdict.Cost) is [_, ..] parts ? $", {parts}" : "";
        var disallowed = verdict.DisallowedVertices;
        var also = disallowed.Count > 0 ? ", and colors that are not allowed" : "";
        screen.Print(
            verdict.Valid
                ? $"Valid coloring with {colors}{wishes}."
                : $"Not valid: {costs.Faults(verdict.Conflicts, verdict.Cost)} with {colors}{wishes}{also}.",
            verdict.Valid ? Tone.Good : Tone.Bad);
        foreach (var line in costs.Details(verdict.ConflictingEdges, verdict.Conflicts, verdict.Cost, names))
        {
            screen.Print(line);
        }

        if (verdict.Valid)
        {
            screen.Print(Words.ClassSizes(verdict.SmallestClass, verdict.LargestClass), Tone.Faint);
        }

        if (disallowed.Count > 0)
        {
            screen.Print($"Against their pin or list: {Words.Some(disallowed.Select(names.Of), disallowed.Count)}");
        }
    }
}

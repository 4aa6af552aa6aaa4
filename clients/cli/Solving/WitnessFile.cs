using Coloring.Cli.Following;
using Coloring.Cli.Input;
using Coloring.Cli.Output;
using Coloring.Cli.Terminal;
using Coloring.Gateway.Jobs;
using Coloring.Graphs;
using Coloring.Problems;
using Coloring.V1;

namespace Coloring.Cli.Solving;

/// <summary>Writes the part of the graph that proves a result's bound, as plain DIMACS for another solver.</summary>
internal sealed class WitnessFile(Screen screen, AtomicFile file, GraphInput input, Constraints constraints)
{
    public async Task WriteAsync(Accepted accepted, Finished result)
    {
        if (result.Proof is not { Witness.Count: > 0 } proof)
        {
            screen.Warn($"The result names no witness, so {file.Path} was not written.");
            return;
        }

        if (proof.Kind is V1.ProofKind.Sizes or V1.ProofKind.Separations or V1.ProofKind.EvenClasses)
        {
            screen.Warn($"The proof rests on more than a plain graph can hold, so {file.Path} was not written.");
            return;
        }

        var graph = await input.ReadAsync();
        var statement = ProblemMapping.ToStatement(graph, constraints) with { Costs = null };
        var problem = Problem.Create(graph, statement, input.Limits);
        var (witness, tooFewColors) = WitnessGraph.Of(problem, ResultMapping.FromApi(proof));
        var names = new ItemNames(accepted);
        var claim = $"no coloring with {Words.Count(tooFewColors, "color")}";
        List<string> comment =
        [
            $"This graph has {claim}.",
            .. proof.Witness.Select((item, index) => $"Vertex {index + 1} is {TerminalText.Escape(names.Of(item))}"),
        ];
        if (witness.VertexCount > proof.Witness.Count)
        {
            comment.Add("The other vertices stand for the colors that pins and lists name.");
        }

        var plain = InputGraph.FromEndpoints(witness.VertexCount, witness.Endpoints.Span, input.Limits);
        file.Write(stream => DimacsWriter.Write(stream, plain, string.Join('\n', comment)));
        screen.Remark($"Wrote the witness to {file.Path}: a graph that has {claim}.", Tone.Faint);
    }
}

using System.CommandLine;
using System.IO.Compression;
using Coloring.Cli.Output;
using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;
using Coloring.Graphs.Generation;

namespace Coloring.Cli.Generating;

/// <summary>Writes one family's graph as DIMACS text.</summary>
internal sealed class GenerateCommand : Subcommand
{
    private readonly Func<Invocation, GeneratedGraph> _generate;

    private readonly Option<string?> _output =
        Flags.Output("Write to FILE, gzipped if it ends in .gz. Default: standard output.");

    public GenerateCommand(
        string name,
        string description,
        IEnumerable<Argument> arguments,
        IEnumerable<Option> flags,
        Func<Invocation, GeneratedGraph> generate)
        : base(name, description)
    {
        _generate = generate;
        foreach (var argument in arguments)
        {
            Arguments.Add(argument);
        }

        Add(new FlagGroup("Flags", [.. flags, _output]));
    }

    public override Task<ExitCode> RunAsync(Invocation run)
    {
        var file = AtomicFile.UnlessStandardOutput(run.Get(_output) ?? "-");
        var graph = _generate(run);
        graph = graph with { Edges = Interruptible(graph.Edges, run.Interrupted) };
        if (file is null)
        {
            run.Screen.PrintRaw(graph.WriteDimacs);
        }
        else
        {
            run.Screen.ShowStatus(() => $"Writing {file.Path}");
            file.Write(stream => Write(graph, stream, file.Path));
            var size = Words.GraphSize(graph.VertexCount, graph.EdgeCount);
            run.Screen.Remark($"Wrote {size} to {file.Path}.", Tone.Faint);
        }

        return Task.FromResult(ExitCode.Success);
    }

    private static void Write(GeneratedGraph graph, Stream stream, string path)
    {
        using var packed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new GZipStream(stream, CompressionLevel.Optimal, leaveOpen: true)
            : null;
        graph.WriteDimacs(packed ?? stream);
    }

    private static IEnumerable<T> Interruptible<T>(IEnumerable<T> items, CancellationToken interrupted)
    {
        foreach (var item in items)
        {
            interrupted.ThrowIfCancellationRequested();
            yield return item;
        }
    }
}

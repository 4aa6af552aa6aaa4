using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;
using Coloring.Graphs;

namespace Coloring.Cli.Input;

/// <summary>Reads the files that a command line names. Every error says which file is at fault.</summary>
internal static class InputFiles
{
    public static string NameOf(string path) => path == GraphInput.StandardInput ? "standard input" : path;

    /// <summary>Opens a file, or for "-" standard input.</summary>
    public static Stream Open(Screen screen, string path)
    {
        if (path != GraphInput.StandardInput)
        {
            return Parse(path, () => Directory.Exists(path)
                ? throw new IOException("it is a folder")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0));
        }

        if (!Console.IsInputRedirected)
        {
            screen.Remark("Reading from the terminal. End with Ctrl-D.", Tone.Faint);
        }

        return Console.OpenStandardInput();
    }

    /// <summary>Opens, parses and closes a file. Ctrl-C ends the wait for one that is a silent pipe.</summary>
    public static Task<T> ReadAsync<T>(Invocation run, string path, Func<Stream, T> parse) => Task.Run(() =>
    {
        using var content = Open(run.Screen, path);
        return Parse(path, () => parse(content));
    }).WaitAsync(run.Interrupted);

    /// <summary>Reads a color for each vertex of a graph, or for each of its edges.</summary>
    public static async Task<int[]> ReadColoringAsync(Invocation run, string path, GraphInput input, bool ofEdges)
    {
        if (path == GraphInput.StandardInput && input.Path == path)
        {
            throw new UsageException("Standard input cannot hold both the graph and a coloring.");
        }

        var graph = await input.ReadAsync();
        return await ReadAsync(run, path, content => ofEdges
            ? ColoringReader.ReadEdges(content, graph.Names, graph.Endpoints, input.Limits)
            : ColoringReader.Read(content, graph.Names, input.Limits));
    }

    /// <exception cref="UsageException">The file is unreadable or malformed.</exception>
    public static T Parse<T>(string path, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (GraphInputException error)
        {
            throw new UsageException($"{NameOf(path)}: {error.Message}");
        }
        catch (Exception error) when (FileErrors.IsOne(error))
        {
            throw new UsageException($"Cannot read {NameOf(path)}: {FileErrors.Describe(error)}.");
        }
    }
}

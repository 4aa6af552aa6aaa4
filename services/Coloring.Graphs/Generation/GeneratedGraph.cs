namespace Coloring.Graphs.Generation;

/// <summary>A graph whose edges are made as they are read, so that none has to be held in memory.</summary>
/// <param name="Description">How it was made, for a file's comment.</param>
/// <param name="VertexCount">The number of vertices.</param>
/// <param name="EdgeCount">The exact number of edges.</param>
/// <param name="Edges">Each edge once, without self-loops. Every pass gives the same edges in the same order.</param>
internal sealed record GeneratedGraph(
    string Description, int VertexCount, long EdgeCount, IEnumerable<(int Source, int Target)> Edges)
{
    /// <summary>The valid coloring that a planted graph was built around.</summary>
    public IEnumerable<int>? PlantedColoring { get; init; }

    /// <summary>Writes DIMACS text, and leaves the stream open.</summary>
    public void WriteDimacs(Stream output) => DimacsWriter.Write(output, VertexCount, EdgeCount, Edges, Description);

    public InputGraph ToGraph()
    {
        var builder = new InputGraphBuilder(VertexCount);
        foreach (var (source, target) in Edges)
        {
            builder.AddEdge(source, target);
        }

        return builder.Build();
    }
}

using Coloring.Graphs;
using Coloring.Testing;

namespace Coloring.Benchmarks.Colors;

/// <summary>A graph written as plain DIMACS, which the product and the peer both read.</summary>
internal sealed class GraphFile : IDisposable
{
    private readonly TempFolder _folder = new();

    public GraphFile(InputGraph graph, int? shuffleSeed)
    {
        var numbers = Enumerable.Range(0, graph.VertexCount).ToArray();
        if (shuffleSeed is { } seed)
        {
            new Random(seed).Shuffle(numbers);
        }

        Graph = InputGraph.FromEndpoints(
            graph.VertexCount, Array.ConvertAll(graph.Endpoints.ToArray(), end => numbers[end]));
        using var output = File.Create(Path);
        DimacsWriter.Write(output, Graph);
    }

    public InputGraph Graph { get; }

    public string Path => _folder.PathOf("graph.col");

    public void Dispose() => _folder.Dispose();
}

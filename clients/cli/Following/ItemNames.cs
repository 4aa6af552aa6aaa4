using Coloring.Graphs;
using Coloring.V1;

namespace Coloring.Cli.Following;

/// <summary>Names what a job colors: vertices, or where it has <paramref name="edgeEndpoints"/>, edges.</summary>
internal sealed class ItemNames(VertexNames vertices, IReadOnlyList<int> edgeEndpoints)
{
    public ItemNames(Accepted graph)
        : this(VertexNames.From(graph.VertexCount, graph.VertexNames, graph.FirstVertexNumber), graph.EdgeEndpoints)
    {
    }

    public string Of(int item) => edgeEndpoints.Count == 0
        ? vertices[item]
        : $"({vertices[edgeEndpoints[2 * item]]}, {vertices[edgeEndpoints[(2 * item) + 1]]})";

    public string Of(Edge conflict) => $"{Of(conflict.Source)} -- {Of(conflict.Target)}";
}

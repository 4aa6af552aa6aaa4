using Coloring.Graphs;

namespace Coloring.Cli.Input;

internal static class ColoringReader
{
    public static int[] Read(Stream stream, VertexNames names, GraphLimits limits) => throw new NotSupportedException();

    public static int[] ReadEdges(Stream stream, VertexNames names, ReadOnlyMemory<int> endpoints, GraphLimits limits) => throw new NotSupportedException();
}

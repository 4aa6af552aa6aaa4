namespace Coloring.Graphs.Formats;

/// <summary>A file format for graphs, each with its own reader.</summary>
internal enum GraphFormat
{
    Dimacs,
    DimacsBinary,
    EdgeList,
    Groups,
    Membership,
    AdjacencyList,
    AdjacencyMatrix,
    MatrixMarket,
    Metis,
    GraphML,
    Gml,
    Dot,
    Pajek,
    Graph6,
    NodeLink,
}

using System.Text;
using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>Tells a file's format by its content, and by its name where the content leaves it open.</summary>
internal static class FormatDetector
{
    /// <summary>The format that a name or a file extension stands for.</summary>
    public static GraphFormat? Named(string name) => name.Trim().ToLowerInvariant() switch
    {
        "dimacs" or "col" or "clq" => GraphFormat.Dimacs,
        "dimacs-binary" or "col.b" => GraphFormat.DimacsBinary,
        "edgelist" or "edge-list" or "edges" or "csv" or "tsv" or "snap" => GraphFormat.EdgeList,
        "groups" or "stu" => GraphFormat.Groups,
        "membership" => GraphFormat.Membership,
        "adjlist" => GraphFormat.AdjacencyList,
        "adjmatrix" => GraphFormat.AdjacencyMatrix,
        "mtx" or "matrix-market" or "matrixmarket" => GraphFormat.MatrixMarket,
        "metis" or "graph" or "mgraph" => GraphFormat.Metis,
        "graphml" => GraphFormat.GraphML,
        "gml" => GraphFormat.Gml,
        "dot" or "gv" => GraphFormat.Dot,
        "pajek" or "net" or "paj" => GraphFormat.Pajek,
        "graph6" or "sparse6" or "g6" or "s6" => GraphFormat.Graph6,
        "json" or "node-link" or "nodelink" => GraphFormat.NodeLink,
        _ => null,
    };

    // DIMACS is tried on its own, so that the commonest input loads none of the other readers.
    public static GraphFormat Detect(LineReader lines, string fileName, GraphReadOptions options) =>
        DimacsReader.Recognizes(lines.Preview())
            ? GraphFormat.Dimacs
            : BySignature(lines) ?? OfTable(lines, fileName, options);

    private static GraphFormat? BySignature(LineReader lines) =>
        Graph6Reader.Recognizes(lines) ? GraphFormat.Graph6
        : GraphMLReader.Recognizes(lines.Head) ? GraphFormat.GraphML
        : JsonTokens.Recognizes(lines.Head) ? GraphFormat.NodeLink
        : MatrixMarketReader.Recognizes(lines.Preview()) ? GraphFormat.MatrixMarket
        : PajekReader.Recognizes(lines.Preview()) ? GraphFormat.Pajek
        : !lines.Head.ContainsAny((byte)'{', (byte)'[') ? null
        : DotReader.Recognizes(Encoding.UTF8.GetString(lines.Head)) ? GraphFormat.Dot
        : GmlReader.Recognizes(Encoding.UTF8.GetString(lines.Head)) ? GraphFormat.Gml
        : null;

    /// <summary>Tells apart the formats that are only rows of numbers or names.</summary>
    private static GraphFormat OfTable(LineReader lines, string fileName, GraphReadOptions options)
    {
        var byName = Named(Path.GetExtension(fileName).TrimStart('.'));
        if (byName is GraphFormat.Groups or GraphFormat.Membership
            or GraphFormat.AdjacencyList or GraphFormat.AdjacencyMatrix)
        {
            return byName.Value;
        }

        if (options.Header is null && MetisReader.Recognizes(lines.Preview(), lines.HeadIsWhole))
        {
            return GraphFormat.Metis;
        }

        if (byName is not (null or GraphFormat.EdgeList) && !IsPlainlyEdgeList(lines, byName.Value, options.Limits))
        {
            return byName.Value;
        }

        var sample = new TableSample(lines, options.Limits);
        return sample is { IsWhole: true, Rows: [] }
            ? throw new GraphInputException("The file is empty, or holds only comments.")
            : GroupListReader.Recognizes(sample) ? GraphFormat.Groups : GraphFormat.EdgeList;
    }

    /// <summary>
    /// Whether a file is an edge list under another format's name, and not a damaged file of that format.
    /// </summary>
    private static bool IsPlainlyEdgeList(LineReader lines, GraphFormat byName, GraphLimits limits)
    {
        List<SampleRow> rows;
        try
        {
            rows = new TableSample(lines, limits).Rows;
        }
        catch (GraphInputException)
        {
            return false;
        }

        if (rows.Count == 0 || ColumnNames.FindEndpoints(rows[0].Cells) is not null)
        {
            return rows.Count > 0;
        }

        // The start of a METIS file can be pairs too, but none of them is above its first number.
        static long Number(string cell) => WholeNumber.TryParse(cell, out var number) ? number : -1;

        return byName != GraphFormat.MatrixMarket
            && rows.TrueForAll(row => row.Cells.Length == 2 && row.Cells.All(cell => Number(cell) >= 0))
            && (byName != GraphFormat.Metis
                || rows.Skip(1).SelectMany(row => row.Cells).Any(cell => Number(cell) > Number(rows[0][0])));
    }
}

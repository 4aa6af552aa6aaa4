namespace Coloring.Graphs;

/// <summary>How to read a graph file. The defaults detect everything.</summary>
public sealed record GraphReadOptions
{
    /// <summary>The file's name. It decides the format only where the content leaves it open.</summary>
    public string? Name { get; init; }

    /// <summary>One of <c>GraphReader.FormatNames</c>. Null or empty: detect it.</summary>
    public string? Format { get; init; }

    /// <summary>Which graph of a file that holds several, from 1. Null: the first, with a warning.</summary>
    public int? GraphNumber { get; init; }

    /// <summary>
    /// Whether a table's first row names its columns. Null: detect it, or refuse if that is ambiguous.
    /// </summary>
    public bool? Header { get; init; }

    /// <summary>The text's encoding, such as "windows-1250". Null or empty: detect it.</summary>
    public string? Encoding { get; init; }

    /// <summary>Take a sparse matrix's columns as the vertices. Columns that share a row conflict.</summary>
    public bool MatrixColumns { get; init; }

    /// <summary>How a table holds its pairs: "pairs", "wide", "lists" or "grid". Null or empty: detect it.</summary>
    public string? Layout { get; init; }

    /// <summary>
    /// An edge list's first column, by header or by number from 1. For every column, "a,b" and "2-5" are several, and
    /// "a+b" is two that make one name. Null or empty: detect it.
    /// </summary>
    public string? SourceColumn { get; init; }

    /// <summary>An edge list's second column.</summary>
    public string? TargetColumn { get; init; }

    /// <summary>A membership table's groups, such as students. It implies the format "membership".</summary>
    public string? GroupColumn { get; init; }

    /// <summary>A membership table's vertices, such as exams. It implies the format "membership".</summary>
    public string? MemberColumn { get; init; }

    /// <summary>The column of the edges' values, where 0 means no edge.</summary>
    public string? WeightColumn { get; init; }

    /// <summary>A workbook's sheet, by name or by number from 1. Null or empty: the only one with a table.</summary>
    public string? Sheet { get; init; }

    /// <summary>The attribute that names the vertices, such as "label", or "id" for their ids.</summary>
    public string? NameAttribute { get; init; }

    /// <summary>Keep each edge's value. A value of 0 then means no edge, and a negative one is refused.</summary>
    public bool KeepValues { get; init; }

    /// <summary>The largest input to accept.</summary>
    public GraphLimits Limits { get; init; } = GraphLimits.Default;
}

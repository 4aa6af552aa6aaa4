using System.Text;
using Coloring.Graphs.Building;
using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>What every reader is handed: the options, and where to put edges and warnings.</summary>
internal sealed class ReadContext(GraphReadOptions options, CancellationToken cancellation)
{
    private long _graphCount;
    private long _titles;
    private long _ignoredValues;
    private long _zeroValues;

    public GraphReadOptions Options { get; } = options;

    public GraphLimits Limits => Options.Limits;

    public CancellationToken Cancellation { get; } = cancellation;

    public EdgeBuffer Edges { get; } =
        new(options.Limits) { Values = options.KeepValues ? new EdgeValues(options.Limits) : null };

    public ValueReader Values { get; } = new();

    public List<string> Warnings { get; } = [];

    public ReadingRecord Reading { get; } = new();

    /// <inheritdoc cref="InputGraph.GroupCounts"/>
    public int[] GroupCounts { get; set; } = [];

    /// <summary>The colors that the file allows each vertex, for those that it says so of.</summary>
    public OrderedDictionary<int, List<int>> ColorLists { get; } = [];

    /// <summary>Whether the format lists each edge from both ends, so that repeats are not worth a note.</summary>
    public bool ListsBothWays { get; set; }

    /// <summary>Whether the caller chose any of a table's columns, or its layout.</summary>
    public bool ChoosesColumns => FirstColumnOption() is not null;

    /// <summary>Whether the caller named the format, and so has answered every doubt about it.</summary>
    public bool FormatIsChosen => !string.IsNullOrEmpty(Options.Format);

    /// <summary>Counts a graph in a format that can hold several, and tells whether it is the one to read.</summary>
    public bool BeginGraph() => ++_graphCount == (Options.GraphNumber ?? 1);

    /// <summary>Checks the vertex count that a header claims.</summary>
    public int DeclaredVertices(long count, long line)
    {
        Limits.CheckVertices(count, $"Line {line} declares");
        return (int)count;
    }

    /// <summary>Checks the edge count that a header claims, which may count each edge twice.</summary>
    public void DeclaredEdges(long count, long line)
    {
        if (count / 2 > Limits.MaxEdges)
        {
            Limits.CheckEdges(count, $"Line {line} declares");
        }
    }

    /// <summary>Warns if the file stops right after a vertex number that may have had more digits.</summary>
    public void NoteLastNumber(LineReader lines, LineWords after, long number, long highest)
    {
        if (lines.IsUnterminated && number > 0 && number <= highest / 10 && after.IsAtEnd)
        {
            WarnOfOpenEnd(lines.LineNumber);
        }
    }

    public void WarnOfOpenEnd(long line) => Warnings.Add(
        $"Line {line}, the last, has no line break. If the file was cut off there, its last vertex is wrong.");

    /// <summary>Keeps the value of an edge that was added, or counts it as ignored. An empty one is none.</summary>
    public void AddValue(int source, int target, ReadOnlySpan<char> value, long line)
    {
        if (value.IsEmpty)
        {
            return;
        }

        _ignoredValues += Edges.Values is null ? 1 : 0;
        _zeroValues += Edges.Values is null && source != target && CellText.Number(value) == 0 ? 1 : 0;
        Edges.Values?.Add(source, target, Values.Read(value, line));
    }

    /// <inheritdoc cref="AddValue(int, int, ReadOnlySpan{char}, long)"/>
    public void AddValue(int source, int target, ReadOnlySpan<byte> value, long line)
    {
        if (Edges.Values is not null)
        {
            AddValue(source, target, Encoding.UTF8.GetString(value), line);
        }
        else if (!value.IsEmpty)
        {
            _ignoredValues++;
            _zeroValues += source != target && Marks.IsZero(value) ? 1 : 0;
        }
    }

    /// <summary>Notes edge weights that were ignored, and warns if some of them are 0.</summary>
    public void NoteIgnoredValues(long count, long zeros, string advice = "")
    {
        Reading.Note("weights", count, $"ignored {Wording.Count(count, "weight")}");
        Reading.Note("zero_values", zeros, $"kept {Wording.Count(zeros, "edge")} of weight 0");
        if (zeros > 0)
        {
            Warnings.Add($"Weights are ignored, so {Wording.Count(zeros, "edge")} of weight 0 counted too.{advice}");
        }
    }

    /// <summary>Warns of the edges' values, if any were ignored, as the separations that they may be.</summary>
    public void NoteSeparations(string noun)
    {
        Reading.Note("separations", _ignoredValues, $"ignored the {noun} of {Wording.Count(_ignoredValues, "edge")}");
        if (_ignoredValues > 0)
        {
            Warnings.Add(
                $"Ignored the {noun} of {Wording.Count(_ignoredValues, "edge")}: ends only get different colors.");
        }

        _ignoredValues = 0;
    }

    public void NoteCounts(int lines) =>
        Reading.Note("counts", lines, $"took {Wording.Count(lines, "line")} as counts");

    public void NoteComments(RowReader rows)
    {
        var count = rows.DoubtfulComments;
        Reading.Note("comments", count, $"skipped {Wording.Count(count, "comment line")} that could be data");
        if (count > 0)
        {
            var more = count > 1 ? $", and {count - 1:N0} more like it" : "";
            Warnings.Add(
                $"Skipped line {rows.DoubtfulComment} as a comment{more}. Put quotes around a name that starts so.");
        }
    }

    /// <summary>Refuses the options for a table's columns, in a format that has none to choose.</summary>
    public void CheckOptionsFit()
    {
        if (FirstColumnOption() is { } field)
        {
            throw Unfit(field, "an edge list or a membership table");
        }
    }

    /// <summary>The refusal of an option that the file's format has no use for.</summary>
    public GraphInputException Unfit(string field, string needed) => GraphInputException.InField(
        field, $"{new OptionValue(field).Flag} needs {needed}, and this is {Reading.Format.Title}.");

    public void WarnOfOwners() => Warnings.Add(
        "Read each row as a vertex and its neighbors, although few names are both. If the rows say who belongs to "
        + "what, use --format membership.");

    public void WarnOfTitle(long line, string quoted)
    {
        _titles++;
        Warnings.Add($"Skipped line {line} as a title: {quoted}.");
    }

    public void WarnOfTitles(IEnumerable<SampleRow> titles)
    {
        foreach (var title in titles)
        {
            WarnOfTitle(title.Line, title.Quoted);
        }
    }

    public InputGraph Build(VertexNames names)
    {
        var count = Math.Max(_graphCount, 1);
        if (Options.GraphNumber > count)
        {
            throw GraphInputException.InField(
                "graph_number",
                $"--graph is {Options.GraphNumber}, but the file holds {Wording.Count(count, "graph")}.",
                new Cure("graph_number"));
        }

        if (count > 1 && Options.GraphNumber is null)
        {
            Warnings.Add($"The file holds {count:N0} graphs, and the first was read. Pick another with --graph N.");
        }

        var endpoints = Edges.Normalize();
        (endpoints, var values) = Edges.Values?.Match(endpoints, names) ?? (endpoints, []);
        Warnings.AddRange([.. Edges.Warnings, .. Edges.Values?.Warnings ?? []]);
        if (Values.Doubt is { } doubt && Edges.Values is not null)
        {
            Warnings.Add(doubt);
        }

        var zeros = Edges.Values?.Zeros ?? 0;
        Reading.Note("zero_values", zeros, $"dropped {Wording.Count(zeros, "edge")} of value 0");

        var repeats = ListsBothWays ? 0 : Edges.Repeats;
        NoteIgnoredValues(_ignoredValues, _zeroValues);
        Reading.Note("kept_values", values.Length, $"kept the values of {Wording.Count(values.Length, "edge")}");
        Reading.Note("titles", _titles, $"skipped {Wording.Count(_titles, "title line")}");
        Reading.Note("other_graphs", count - 1, $"took graph {Options.GraphNumber ?? 1} of {count:N0}");
        Reading.Note(GraphNote.RepeatedEdges, repeats, $"merged {Wording.Count(repeats, "repeated or two-way edge")}");
        Reading.Note("self_loops", Edges.SelfLoops, $"dropped {Wording.Count(Edges.SelfLoops, "self-loop")}");
        return new InputGraph(names, endpoints, Warnings)
        {
            Reading = Reading.Finish(),
            EdgeValues = values,
            GroupCounts = GroupCounts,
            ColorLists = [.. ColorLists.Select(list => (list.Key, list.Value.ToArray()))],
        };
    }

    private string? FirstColumnOption() => Options switch
    {
        { SourceColumn.Length: > 0 } => "source_column",
        { TargetColumn.Length: > 0 } => "target_column",
        { GroupColumn.Length: > 0 } => "group_column",
        { MemberColumn.Length: > 0 } => "member_column",
        { WeightColumn.Length: > 0 } => "weight_column",
        { Layout.Length: > 0 } => "layout",
        _ => null,
    };
}

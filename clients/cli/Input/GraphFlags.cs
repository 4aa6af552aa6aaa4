using System.CommandLine;
using Coloring.Cli.Usage;
using Coloring.Graphs;

namespace Coloring.Cli.Input;

/// <summary>A graph's file, and how to read it where its content leaves doubt.</summary>
internal sealed class GraphFlags(string argumentName)
{
    private readonly Option<string?> _format =
        Flags.Text("--format", "NAME", $"The graph's format. Default: detected. One of {FormatList}.")
            .Offering(GraphReader.FormatNames);

    private readonly Option<int?> _graphNumber =
        Flags.Number("--graph", "N", "Which graph of a file that holds several, from 1.");

    private readonly Option<bool> _header = Flags.Switch("--header", "A table's first row names its columns.");
    private readonly Option<bool> _noHeader = Flags.Switch("--no-header", "A table's first row is data.");

    private readonly Option<string?> _encoding =
        Flags.Text("--encoding", "NAME", "The text's encoding, such as windows-1250. Default: detected.");

    private readonly Option<bool> _columns =
        Flags.Switch("--columns", "Color a sparse matrix's columns, so that those that share a row differ.");

    private readonly Option<string?> _source =
        Flags.Text("--source-column", "C", "An edge list's first column: a header, or a number from 1.");

    private readonly Option<string?> _target =
        Flags.Text("--target-column", "C", "Its second column. a,b or 2-5 are several, and a+b is one name from two.");

    private readonly Option<string?> _group =
        Flags.Text("--group-column", "C", "A membership table's groups, such as students.");

    private readonly Option<string?> _member =
        Flags.Text("--member-column", "C", "Its members, such as exams. Those that share a group differ.");

    private readonly Option<string?> _weight =
        Flags.Text("--weight-column", "C", "The column of the edges' values, where 0 means no edge.");

    private readonly Option<string?> _layout = Flags.Choice(
        "--layout", "How the columns hold their names. Default: detected.", ["pairs", "wide", "lists", "grid"]);

    private readonly Option<string?> _sheet = Flags.Text("--sheet", "NAME", "A workbook's sheet, by name or number.");

    private readonly Option<string?> _nameAttribute =
        Flags.Text("--name-attribute", "A", "Name the vertices by this attribute, such as label, or by their id.");

    private readonly LimitFlags _limits = new();

    public Argument<string> File { get; } =
        Flags.Name(argumentName, "The graph: plain, gzipped or in a zip. - is standard input.");

    public FlagGroup Group => new(
        "Reading the graph",
        [
            _format, _graphNumber, _header, _noHeader, _encoding, _columns, _source, _target, _group, _member, _weight,
            _layout, _sheet, _nameAttribute,
        ]);

    public FlagGroup Limits => new("Limits on a graph that this process reads", _limits.All);

    private static string FormatList => string.Join(", ", GraphReader.FormatNames);

    public GraphInput Open(Invocation run, bool keepValues = false)
    {
        var path = run.Get(File);
        return new(run, path, new()
        {
            Name = path == GraphInput.StandardInput ? "" : Path.GetFileName(path),
            Format = run.Get(_format),
            GraphNumber = run.Get(_graphNumber),
            Header = (run.Get(_header), run.Get(_noHeader)) switch
            {
                (true, true) => throw new UsageException("Give either --header or --no-header."),
                (false, false) => null,
                var (header, _) => header,
            },
            Encoding = run.Get(_encoding),
            MatrixColumns = run.Get(_columns),
            SourceColumn = run.Get(_source),
            TargetColumn = run.Get(_target),
            GroupColumn = run.Get(_group),
            MemberColumn = run.Get(_member),
            WeightColumn = run.Get(_weight),
            Layout = run.Get(_layout),
            Sheet = run.Get(_sheet),
            NameAttribute = run.Get(_nameAttribute),
            KeepValues = keepValues,
            Limits = _limits.Read(run),
        });
    }
}

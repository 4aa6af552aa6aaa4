namespace Coloring.Graphs.Colorings;

/// <summary>The colors read so far, of a graph's vertices or of its edges. Each must get exactly one.</summary>
internal sealed class ColorSlots
{
    public const int Unset = -1;

    private readonly ReadOnlyMemory<int> _endpoints;
    private readonly int[] _colors;
    private Dictionary<long, int>? _edges;
    private int _appended;

    /// <param name="names">The graph's vertices.</param>
    /// <param name="endpoints">The edges, if it is they that are colored.</param>
    public ColorSlots(VertexNames names, ReadOnlyMemory<int>? endpoints)
    {
        (Names, ColorsEdges, _endpoints) = (names, endpoints.HasValue, endpoints.GetValueOrDefault());
        _colors = new int[ColorsEdges ? _endpoints.Length / 2 : names.Count];
        Array.Fill(_colors, Unset);
    }

    public VertexNames Names { get; }

    public bool ColorsEdges { get; }

    /// <summary>
    /// For a coloring of an earlier graph, the names that this one no longer has. Vertices may then go without a color
    /// too. Null: the coloring must fit exactly.
    /// </summary>
    public List<string>? Strangers { get; init; }

    private string Total =>
        ColorsEdges ? Wording.Count(_colors.Length, "edge") : Wording.Count(_colors.Length, "vertex", "vertices");

    public static int ParseColor(ReadOnlySpan<char> text, long line) =>
        WholeNumber.TryParseLoosely(text, out var color) && color is >= 0 and <= int.MaxValue
            ? (int)color
            : throw GraphInputException.AtLine(
                line, $"a color is a whole number, 0 or more, not {Wording.Quote(text)}.");

    /// <summary>Notes a name that the graph lacks, where that is allowed.</summary>
    public void PassOver(ReadOnlySpan<char> name, long line) =>
        (Strangers ?? throw GraphInputException.AtLine(line, $"the graph has no vertex {Wording.Quote(name)}."))
        .Add(name.ToString());

    public int EdgeBetween(int source, int target, long line)
    {
        if (_edges is null)
        {
            _edges = new Dictionary<long, int>(_colors.Length, WholeNumber.Comparer);
            for (var edge = 0; edge < _colors.Length; edge++)
            {
                _edges[Key(_endpoints.Span[2 * edge], _endpoints.Span[(2 * edge) + 1])] = edge;
            }
        }

        return _edges.TryGetValue(Key(source, target), out var found)
            ? found
            : throw GraphInputException.AtLine(line, $"the graph has no {DescribeEdge(source, target)}.");
    }

    public void Set(int slot, int color, long line) => _colors[slot] = _colors[slot] == Unset || _colors[slot] == color
        ? color
        : throw GraphInputException.AtLine(
            line, $"{Describe(slot)} gets color {color}, but already has {_colors[slot]}.");

    /// <summary>Takes the next color of a file that has no names.</summary>
    public void Append(int color, long line) => Set(
        _appended < _colors.Length
            ? _appended++
            : throw GraphInputException.AtLine(line, $"one color too many: the graph has {Total}."),
        color,
        line);

    public int[] Finish() => Strangers is null && Array.IndexOf(_colors, Unset) is >= 0 and var slot
        ? throw new GraphInputException(
            $"The coloring covers {_colors.Count(color => color != Unset):N0} of {Total}: "
            + $"{Describe(slot)} has no color.")
        : _colors;

    private static long Key(int source, int target) =>
        ((long)Math.Min(source, target) << 32) + Math.Max(source, target);

    private string Describe(int slot) => ColorsEdges
        ? DescribeEdge(_endpoints.Span[2 * slot], _endpoints.Span[(2 * slot) + 1])
        : $"vertex {Wording.Quote(Names[slot])}";

    private string DescribeEdge(int source, int target) =>
        $"edge {Wording.Quote(Names[source])} - {Wording.Quote(Names[target])}";
}

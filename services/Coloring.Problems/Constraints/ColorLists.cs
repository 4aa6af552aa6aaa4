namespace Coloring.Problems;

/// <summary>
/// The colors that each vertex may take. A pin is a list of one, and a vertex without a list is free.
/// </summary>
internal sealed class ColorLists
{
    public const string PinsField = "constraints.pins";
    public const string AllowedField = "constraints.allowed";

    private readonly int[]?[] _lists;

    private ColorLists(int[]?[] lists)
    {
        _lists = lists;
        Named = [.. WorkGuard.Checking(lists).SelectMany(list => list ?? []).Distinct().Order()];
        Pinned = [.. lists.Where(list => list is [_]).Select(list => list![0]).Distinct().Order()];
        FreeCount = lists.Count(list => list is null);
        OnlyPins = lists.All(list => list is null or [_]);
    }

    /// <summary>Every color that a pin or a list names, ascending.</summary>
    public int[] Named { get; }

    /// <summary>The colors of pins, ascending. Every valid coloring uses them all.</summary>
    public int[] Pinned { get; }

    public int VertexCount => _lists.Length;

    public int FreeCount { get; }

    /// <summary>No list leaves a choice.</summary>
    public bool OnlyPins { get; }

    /// <summary>The vertices whose list holds each color.</summary>
    public ILookup<int, int> VerticesByColor => field ??= WorkGuard.Checking(Enumerable.Range(0, VertexCount))
        .SelectMany(vertex => _lists[vertex] ?? [], (vertex, color) => (vertex, color))
        .ToLookup(entry => entry.color, entry => entry.vertex);

    /// <summary>A vertex's colors, ascending. Null if it is free.</summary>
    public int[]? this[int vertex] => _lists[vertex];

    /// <summary>Checks pins and lists against the graph's vertices and each other.</summary>
    /// <returns>Null if there are none.</returns>
    /// <exception cref="GraphInputException">One is malformed, or two of one vertex disagree.</exception>
    public static ColorLists? From(VertexNames names, ProblemStatement statement)
    {
        if (statement.Pins.Count + statement.Allowed.Count == 0)
        {
            return null;
        }

        if (statement.Kind == ColoringKind.Edge)
        {
            throw GraphInputException.InField(
                "constraints.kind", "Pins and allowed colors name vertices, so they do not work with edge coloring.");
        }

        var lists = new int[]?[names.Count];
        foreach (var (vertex, colors) in statement.Allowed)
        {
            WorkGuard.Check();
            CheckRange(names, vertex, colors, AllowedField);
            if (colors.Length == 0 || lists[vertex] is not null)
            {
                var fault = colors.Length == 0 ? "has an empty list of colors" : "has two lists of allowed colors";
                throw Refusal(vertex, fault, AllowedField);
            }

            lists[vertex] = [.. colors.Distinct().Order()];
        }

        var pinned = new bool[names.Count];
        foreach (var (vertex, color) in statement.Pins)
        {
            WorkGuard.Check();
            CheckRange(names, vertex, [color], PinsField);
            if (lists[vertex] is { } list && Array.BinarySearch(list, color) < 0)
            {
                throw Refusal(
                    vertex,
                    pinned[vertex]
                        ? $"is pinned to both color {list[0]} and color {color}"
                        : $"is pinned to color {color}, which is not among its allowed colors",
                    PinsField);
            }

            lists[vertex] = [color];
            pinned[vertex] = true;
        }

        return new ColorLists(lists);

        GraphInputException Refusal(int vertex, string fault, string field) =>
            new($"Vertex {Label(names, vertex)} {fault}.") { Field = field, Vertices = [vertex] };
    }

    /// <summary>A vertex in a message: a number as it is, and a name in quotes.</summary>
    public static string Label(VertexNames names, int vertex) =>
        names.IsNumbered ? names[vertex] : Wording.Quote(names[vertex]);

    public bool Allows(int vertex, int color) => _lists[vertex] is not { } list || Array.BinarySearch(list, color) >= 0;

    /// <summary>The one color that a vertex may take, or null if it has a choice.</summary>
    public int? PinOf(int vertex) => _lists[vertex] is [var color] ? color : null;

    /// <summary>
    /// Those of the vertices that have lists, if together they have fewer colors than members. Else none.
    /// </summary>
    public int[] ShortOfColors(int[] vertices)
    {
        var listed = Array.FindAll(vertices, vertex => _lists[vertex] is not null);
        return listed.SelectMany(vertex => _lists[vertex]!).Distinct().Count() < listed.Length ? listed : [];
    }

    /// <summary>The colors that nothing names, ascending without end. Only free vertices can take them.</summary>
    public IEnumerable<int> Unnamed() =>
        Enumerable.Range(0, int.MaxValue).Where(color => Array.BinarySearch(Named, color) < 0);

    /// <exception cref="GraphInputException">The graph has no vertex at that position.</exception>
    public static void CheckVertex(VertexNames names, int vertex, string field)
    {
        if ((uint)vertex >= (uint)names.Count)
        {
            throw GraphInputException.InField(
                field,
                $"{field} has index {vertex}, but the graph has {Wording.Count(names.Count, "vertex", "vertices")}"
                + ", counted from 0.");
        }
    }

    private static void CheckRange(VertexNames names, int vertex, ReadOnlySpan<int> colors, string field)
    {
        CheckVertex(names, vertex, field);
        if (colors.IndexOfAnyInRange(int.MinValue, -1) is >= 0 and var position)
        {
            var message = $"Vertex {Label(names, vertex)} is given color {colors[position]}; colors count from 0.";
            throw new GraphInputException(message) { Field = field, Vertices = [vertex] };
        }
    }
}

using System.Globalization;

namespace Coloring.Graphs;

/// <summary>What an input calls its vertices: consecutive numbers, or a distinct name each.</summary>
public sealed class VertexNames
{
    private Dictionary<string, int>? _byName;
    private Dictionary<long, int>? _byValue;
    private Dictionary<string, int>? _byLabel;

    private VertexNames(int count, long firstNumber, IReadOnlyList<string> list)
    {
        Count = count;
        FirstNumber = firstNumber;
        List = list;
    }

    /// <summary>The number of vertices.</summary>
    public int Count { get; }

    /// <summary>The number that the input gives to vertex 0, where <see cref="List"/> is empty.</summary>
    public long FirstNumber { get; }

    /// <summary>The name of each vertex. Empty where the input numbers them consecutively.</summary>
    public IReadOnlyList<string> List { get; }

    /// <summary>Whether the vertices are numbered consecutively from <see cref="FirstNumber"/>.</summary>
    public bool IsNumbered => List.Count == 0;

    /// <summary>The label beside each vertex's id, which may be empty. Most files have none.</summary>
    internal IReadOnlyList<string> Labels { get; private init; } = [];

    /// <summary>The name or number of a vertex.</summary>
    public string this[int vertex]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)vertex, (uint)Count, nameof(vertex));
            return IsNumbered ? (FirstNumber + vertex).ToString(CultureInfo.InvariantCulture) : List[vertex];
        }
    }

    /// <summary>Vertices that are numbered consecutively.</summary>
    public static VertexNames Numbered(int count, long firstNumber = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return new VertexNames(count, firstNumber, []);
    }

    /// <summary>Vertices with distinct names. The list is kept, not copied, and must not change.</summary>
    public static VertexNames FromList(IReadOnlyList<string> names) => new(names.Count, 0, names);

    /// <summary>The names that an <c>Accepted</c> event describes.</summary>
    public static VertexNames From(int count, IReadOnlyList<string> names, long firstNumber) =>
        names.Count == 0 ? Numbered(count, firstNumber) : FromList(names);

    /// <summary>
    /// Finds a vertex by its name or number. A spreadsheet drops the zeros of "007", so a number with no exact match
    /// finds the one vertex of that value. Failing that, a label finds the one vertex that has it.
    /// </summary>
    public bool TryFind(ReadOnlySpan<char> name, out int vertex)
    {
        if (!TryFindByName(name, out vertex) && Labels.Count > 0 && !name.IsEmpty)
        {
            vertex = (_byLabel ??= IndexLabels()).GetValueOrDefault(name.ToString(), -1);
        }

        return vertex >= 0;
    }

    internal VertexNames WithLabels(IReadOnlyList<string> labels) => new(Count, FirstNumber, List) { Labels = labels };

    private bool TryFindByName(ReadOnlySpan<char> name, out int vertex)
    {
        vertex = -1;
        if (IsNumbered)
        {
            if (WholeNumber.TryParseLoosely(name, out var number) && (ulong)(number - FirstNumber) < (ulong)Count)
            {
                vertex = (int)(number - FirstNumber);
            }

            return vertex >= 0;
        }

        if ((_byName ??= IndexNames()).GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var named))
        {
            vertex = named;
        }
        else if (WholeNumber.TryParseLoosely(name, out var value))
        {
            vertex = (_byValue ??= IndexValues()).GetValueOrDefault(value, -1);
        }

        return vertex >= 0;
    }

    /// <summary>As <see cref="FromList"/>, but names that are consecutive numbers are not kept.</summary>
    internal static VertexNames Compact(IReadOnlyList<string> names)
    {
        long first = 0;
        for (var vertex = 0; vertex < names.Count; vertex++)
        {
            WorkGuard.Check(vertex);
            if (!WholeNumber.TryParse(names[vertex], out var number) || (vertex > 0 && number != first + vertex))
            {
                return FromList(names);
            }

            first = number - vertex;
        }

        return Numbered(names.Count, first);
    }

    private Dictionary<string, int> IndexNames()
    {
        var index = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        for (var vertex = 0; vertex < Count; vertex++)
        {
            WorkGuard.Check(vertex);
            index.TryAdd(List[vertex], vertex);
        }

        return index;
    }

    private Dictionary<string, int> IndexLabels()
    {
        var index = new Dictionary<string, int>(StringComparer.Ordinal);
        for (var vertex = 0; vertex < Count; vertex++)
        {
            WorkGuard.Check(vertex);
            index[Labels[vertex]] = index.ContainsKey(Labels[vertex]) ? -1 : vertex;
        }

        return index;
    }

    private Dictionary<long, int> IndexValues()
    {
        var index = new Dictionary<long, int>(WholeNumber.Comparer);
        for (var vertex = 0; vertex < Count; vertex++)
        {
            WorkGuard.Check(vertex);
            if (WholeNumber.TryParseLoosely(List[vertex], out var value) && !index.TryAdd(value, vertex))
            {
                index[value] = -1;
            }
        }

        return index;
    }
}

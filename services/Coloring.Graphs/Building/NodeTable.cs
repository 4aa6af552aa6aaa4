namespace Coloring.Graphs.Building;

/// <summary>The vertices of a format that lists them, in the list's order, although an edge may come first.</summary>
internal sealed class NodeTable(GraphLimits limits)
{
    private readonly Dictionary<string, int> _idsByName = new(StringComparer.Ordinal);
    private readonly List<string> _names = [];
    private readonly List<int> _vertices = [];
    private readonly Dictionary<int, long> _linesOfUndeclared = [];
    private readonly List<string?> _labels = [];

    public int DeclaredCount => _labels.Count;

    /// <summary>The label of each listed vertex, or null.</summary>
    public IReadOnlyList<string?> Labels => _labels;

    /// <summary>Labels a listed vertex, by its provisional id.</summary>
    public void Label(int id, string label) => _labels[_vertices[id]] = label;

    /// <summary>The provisional id of an edge's end.</summary>
    public int Mention(string name, long line)
    {
        if (!_idsByName.TryGetValue(name, out var id))
        {
            limits.CheckVertices(_linesOfUndeclared.Count + 1L, "The file has at least");
            _linesOfUndeclared[id = Add(name, line)] = line;
        }

        return id;
    }

    /// <summary>Lists a vertex, which must not be listed yet, and returns its provisional id.</summary>
    public int Declare(string name, long line, string? label = null)
    {
        var count = DeclaredCount;
        var id = Ensure(name, line, label);
        return count < DeclaredCount
            ? id
            : throw GraphInputException.AtLine(line, $"a second node has the id {Wording.Quote(name)}.");
    }

    /// <summary>Lists a vertex if it is not listed yet, and returns its provisional id.</summary>
    public int Ensure(string name, long line, string? label = null)
    {
        var id = _idsByName.TryGetValue(name, out var known) ? known : Add(name, line);
        if (_vertices[id] < 0)
        {
            limits.CheckVertices(DeclaredCount + 1L, "The file has at least");
            _vertices[id] = DeclaredCount;
            _labels.Add(label);
            _linesOfUndeclared.Remove(id);
        }

        return id;
    }

    /// <summary>
    /// Takes edge ends that are numbers as positions in the list, if no vertex has a number for its name.
    /// </summary>
    public void ResolvePositions()
    {
        var ends = _linesOfUndeclared.Keys.ToList();
        if (_names.Count(name => WholeNumber.TryParse(name, out _)) == ends.Count
            && ends.TrueForAll(id => WholeNumber.TryParse(_names[id], out var at) && at >= 0 && at < DeclaredCount))
        {
            foreach (var id in ends)
            {
                _vertices[id] = WholeNumber.TryParse(_names[id], out var position) ? (int)position : -1;
            }
        }
    }

    /// <summary>Renumbers the edges, and returns the vertices by their ids.</summary>
    public VertexNames Finish(EdgeBuffer edges)
    {
        // A file of edges alone says what its vertices are by them.
        var listsNone = DeclaredCount == 0;
        var names = new string[listsNone ? _names.Count : DeclaredCount];
        for (var id = 0; id < _names.Count; id++)
        {
            WorkGuard.Check(id);
            if (listsNone)
            {
                Ensure(_names[id], 0);
            }

            if (!_linesOfUndeclared.TryGetValue(id, out var line))
            {
                names[_vertices[id]] = _names[id];
            }
            else if (_vertices[id] < 0)
            {
                throw GraphInputException.AtLine(
                    line, $"an edge ends at {Wording.Quote(_names[id])}, which is not among the nodes.");
            }
        }

        edges.Renumber(new ListOrder(_vertices));
        return VertexNames.Compact(names);
    }

    private int Add(string name, long line)
    {
        if (name.Contains('\0'))
        {
            throw GraphInputException.AtLine(line, $"the name {Wording.Quote(name)} holds a zero character.");
        }

        if (name.Length > limits.MaxLineLength)
        {
            throw limits.Passed(GraphLimit.LineLength, $"A name on line {line} is too long");
        }

        _idsByName.Add(name, _names.Count);
        _names.Add(name);
        _vertices.Add(-1);
        return _names.Count - 1;
    }

    private readonly struct ListOrder(List<int> vertices) : IVertexMap
    {
        public int Map(int provisional) => vertices[provisional];
    }
}

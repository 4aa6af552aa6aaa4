using Coloring.Graphs.Input;

namespace Coloring.Graphs.Formats;

/// <summary>
/// METIS: "VERTICES EDGES [FORMAT [WEIGHTS]]", then a line of neighbors for each vertex. A blank line is a vertex
/// without neighbors, unless the other lines are enough. Every edge is listed from both ends, which is checked, since
/// one lost or added line would shift all that follow.
/// </summary>
internal sealed class MetisReader(LineReader lines)
{
    private const int ConvincingArcs = 8;

    private readonly List<int> _neighbors = [];
    private readonly List<(int End, long Position)> _rows = [];
    private List<double>? _weights;
    private long _vertexCount;
    private long _edgeCount;
    private long _headerLine;
    private long _leadingWeights;
    private bool _hasEdgeWeights;
    private long _positions;

    /// <summary>Whether the lines list each other as neighbors, which those of an edge list would not.</summary>
    public static bool Recognizes(LineReader preview, bool isWhole)
    {
        var sample = new MetisReader(preview);
        if (!sample.TryReadHeader() || sample.ReadRows(int.MaxValue) is not null)
        {
            return false;
        }

        return sample._rows.Count == 0
            ? sample._edgeCount == 0 && sample._positions >= Math.Max(sample._vertexCount, 3)
            : sample.Fits(isWhole, skipsBlanks: false) || sample.Fits(isWhole, skipsBlanks: true);
    }

    public VertexNames Read(ReadContext context)
    {
        if (!TryReadHeader(context))
        {
            throw lines.Error(
                "expected METIS's \"VERTICES EDGES\". If the file is in another format, name that with --format.",
                Cure.Format());
        }

        var names = VertexNames.Numbered(context.DeclaredVertices(_vertexCount, _headerLine), 1);
        context.DeclaredEdges(_edgeCount, _headerLine);
        _weights = _hasEdgeWeights && context.Options.KeepValues ? [] : null;
        if (ReadRows(2L * context.Limits.MaxEdges) is { } fault)
        {
            context.Limits.CheckEdges((_neighbors.Count + 1) / 2, "The file has at least");
            throw _rows.Count == _vertexCount
                ? lines.Error($"{fault} For an edge list, use --format edgelist.", Cure.Format("edgelist"))
                : lines.Error(fault);
        }

        var skipsBlanks = _rows.Count == _vertexCount;
        if (!skipsBlanks && _rows.Count > 0 && _rows[^1].Position >= _vertexCount)
        {
            throw lines.Error(
                $"the file has lines for more than {_vertexCount:N0} vertices. In METIS a blank line is a vertex.");
        }

        if (_neighbors.Count != 2 * _edgeCount && (_neighbors.Count != _edgeCount || _positions < _vertexCount))
        {
            throw GraphInputException.AtLine(
                _headerLine,
                $"the header declares {Wording.Count(_edgeCount, "edge")}, each listed from both ends, but the file "
                + $"lists {Wording.Count(_neighbors.Count, "neighbor")}. The file is cut off, or the count is wrong.");
        }

        AddEdges(context, skipsBlanks);
        context.ListsBothWays = true;
        context.NoteIgnoredValues(_hasEdgeWeights && _weights is null ? _neighbors.Count / 2 : 0, zeros: 0);
        var weights = _leadingWeights * _rows.Count;
        context.Reading.Note("vertex_weights", weights, $"ignored {Wording.Count(weights, "vertex weight")}");
        return names;
    }

    private static bool IsComment(ReadOnlySpan<byte> line) => new LineWords(line).Rest is [(byte)'%' or (byte)'#', ..];

    private IEnumerable<(int Vertex, int Neighbor)> Arcs(bool skipsBlanks)
    {
        for (int row = 0, index = 0; row < _rows.Count; row++)
        {
            for (; index < _rows[row].End; index++)
            {
                yield return (skipsBlanks ? row : (int)_rows[row].Position, _neighbors[index]);
            }
        }
    }

    private bool Fits(bool isWhole, bool skipsBlanks)
    {
        var arcs = Arcs(skipsBlanks).ToHashSet();
        var known = skipsBlanks ? _rows.Count : _positions;
        var answerable = arcs.Where(arc => arc.Neighbor < known && arc.Neighbor != arc.Vertex).ToList();
        var isRagged = _rows.Where((row, index) => row.End != (index + 1) * _rows[0].End).Any();
        var isComplete = answerable.Count == _neighbors.Count
            && (arcs.Count == 2 * _edgeCount || (isRagged && arcs.Count == _edgeCount));
        return answerable.TrueForAll(arc => arcs.Contains((arc.Neighbor, arc.Vertex)))
            && (isComplete || answerable.Count >= ConvincingArcs || (isRagged && !isWhole && _edgeCount > 0));
    }

    private bool TryReadHeader(ReadContext? context = null)
    {
        for (var titles = 0; titles <= Preamble.MostTitleLines && lines.TryRead(out var line);)
        {
            var words = new LineWords(line);
            if (words.Rest is [>= (byte)'0' and <= (byte)'9', ..])
            {
                _headerLine = lines.LineNumber;
                return words.TryNumber(out _vertexCount) && words.TryNumber(out _edgeCount) && TryReadFormat(ref words);
            }

            if (!Preamble.IsBlankOrComment(line))
            {
                titles++;
                context?.WarnOfTitle(lines.LineNumber, Wording.Quote(line));
            }
        }

        return false;
    }

    /// <summary>Three binary digits say whether there are vertex sizes, vertex weights and edge weights.</summary>
    private bool TryReadFormat(ref LineWords words)
    {
        var format = words.TryNumber(out var digits) ? digits : 0;
        var weights = words.TryNumber(out var count) ? Math.Max(count, 1) : 1;
        _hasEdgeWeights = format % 10 == 1;
        _leadingWeights = (format / 100) + (format / 10 % 10 * weights);
        return words.Rest.IsEmpty && format is 0 or 1 or 10 or 11 or 100 or 101 or 110 or 111;
    }

    /// <summary>Reads the neighbor lists. Returns what is wrong with the last line read, if anything.</summary>
    private string? ReadRows(long mostNeighbors)
    {
        while (lines.TryRead(out var line))
        {
            var words = new LineWords(line);
            if (words.Rest.IsEmpty || IsComment(line))
            {
                _positions += words.Rest.IsEmpty ? 1 : 0;
                continue;
            }

            if (_rows.Count == _vertexCount)
            {
                return $"more than {_vertexCount:N0} vertices have a line.";
            }

            for (var weight = 0L; weight < _leadingWeights; weight++)
            {
                if (!LineWords.TryReal(words.Next(), out _))
                {
                    return $"expected {Wording.Count(_leadingWeights, "vertex weight")} before the neighbors.";
                }
            }

            while (!words.Rest.IsEmpty)
            {
                var value = 0.0;
                if (!words.TryNumber(out var neighbor)
                    || (_hasEdgeWeights && !(LineWords.TryReal(words.Next(), out value) && double.IsFinite(value))))
                {
                    var expected = _hasEdgeWeights ? "neighbors with weights" : "neighbors";
                    return $"expected {expected}, but found {Wording.Quote(line)}.";
                }

                if (neighbor < 1 || neighbor > Math.Min(_vertexCount, int.MaxValue))
                {
                    return $"vertex {neighbor} is out of range: vertices count from 1 to {_vertexCount}.";
                }

                _neighbors.Add((int)neighbor - 1);
                _weights?.Add(value);
                if (_neighbors.Count > mostNeighbors)
                {
                    return "too many neighbors.";
                }
            }

            WorkGuard.Expect(edges: _neighbors.Count / 2);
            _rows.Add((_neighbors.Count, _positions++));
        }

        return null;
    }

    private void AddEdges(ReadContext context, bool skipsBlanks)
    {
        // An arc adds a hash to its start's balance, and its reverse takes the same off again.
        var balances = new int[_neighbors.Count == 0 ? 0 : _vertexCount];
        foreach (var (index, (vertex, neighbor)) in Arcs(skipsBlanks).Index())
        {
            WorkGuard.Check(index);
            balances[vertex] += HashCode.Combine(neighbor);
            balances[neighbor] -= HashCode.Combine(vertex);
            if (vertex <= neighbor)
            {
                context.Edges.Add(vertex, neighbor);
            }

            if (_weights is not null)
            {
                context.Edges.Add(vertex, neighbor, _weights[index]);
            }
        }

        if (balances.AsSpan().IndexOfAnyExcept(0) is >= 0 and var odd)
        {
            throw new GraphInputException(
                $"Vertex {odd + 1} does not list the same vertices that list it. In METIS each edge is listed from "
                + "both ends, and a blank line is a vertex: look for a lost or added line.");
        }
    }
}

using System.Runtime.CompilerServices;
using Coloring.Graphs.Building;
using Coloring.Graphs.Input;
using Coloring.Graphs.Layouts;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>An edge a row, or a vertex and its neighbors: SNAP files, CSV and sheets, of numbers or names.</summary>
internal sealed class EdgeListReader
{
    // Enough names for their cache misses to overlap, and few enough for what those load to stay in the cache.
    private const int BatchNames = 256;

    private readonly ReadContext _context;
    private readonly PairTable _table;
    private readonly Pairing _pairing;
    private readonly VertexTable _vertices;
    private readonly EdgeListDoubts _doubts;
    private readonly SideTracker _sides = new();
    private readonly NameBuffer _batch = new();
    private readonly int[] _ids = new int[BatchNames];
    private readonly int? _ignoredValues;
    private long _rowCount;
    private long _zeros;

    public EdgeListReader(PairTable table, ReadContext context)
    {
        _context = context;
        _table = table;
        _vertices = new VertexTable(context.Limits);
        _doubts = new EdgeListDoubts(table, _vertices, context);
        var guesser = new EdgeGuess(table.Profile, table.Heading, table.Choice.Layout, table.Weight);
        var guess = _doubts.Check(guesser.Make(table.First, table.Second));
        var values = table.Weight is null && guess.Taken is { IsPlain: true } ? FindValues(guess.Taken) : null;
        table.Weight ??= context.Options.KeepValues ? values : null;
        _ignoredValues = table.Weight is null ? values : null;
        _pairing = table.Take(guess, _doubts.FindCandidates(guesser));
    }

    public VertexNames Read()
    {
        var lines = _table.Table.Text;
        var declared = lines is null ? null : FindDeclaredEdges(lines.Preview());
        _context.DeclaredEdges(declared?.Edges ?? 0, declared?.Line ?? 0);
        var width = _doubts.FirstRow?.Width ?? 0;
        if (_pairing is { IsPlain: true, First: { Columns: [0], FillsDown: false }, Second.Columns: [1] }
            && _table is { Table.IsPlainText: true, Heading.Doubtful: null, Weight: null }
            && _ignoredValues is null or 2
            && width >= 2 && width <= (_table.Heading.Header?.Width ?? width))
        {
            _table.Table.SkipTo(_table.Heading.DataLine);
            ReadPlainNumbers(lines!, width);
            if (width == 2)
            {
                ReadPlainNames(lines!);
            }
        }

        var (lastName, openLine) = ReadRows(width);
        if (declared is var (edges, line) && _rowCount < edges
            && !(2 * _rowCount == edges && _context.Edges.AreDistinct(_rowCount)))
        {
            throw GraphInputException.AtLine(
                line, $"the comment declares {edges:N0} edges, but the file lists {_rowCount:N0}. "
                + "The file is cut off. If that is meant, remove the comment.");
        }

        _doubts.CheckSides(_sides, _rowCount);
        var counts = new CountLines(_table, _vertices, _context);
        counts.AddCountedVertices(_rowCount);
        var (names, order) = _vertices.Finish(_context.Warnings);
        counts.CheckFirstRow(_doubts.FirstRow, _rowCount, names);
        if (lastName is not null && MayBeCutShort(lastName, names))
        {
            _context.WarnOfOpenEnd(openLine);
        }

        if (names is not { IsNumbered: true, FirstNumber: 0 } || _vertices.HasNames)
        {
            _context.Edges.Renumber(order);
        }

        _context.ListsBothWays = !_pairing.IsPlain;
        return names;
    }

    /// <summary>The edge count in SNAP's comment "# Nodes: 4 Edges: 5", with its line.</summary>
    private static (long Edges, long Line)? FindDeclaredEdges(LineReader preview)
    {
        while (preview.TryRead(out var line))
        {
            var words = new LineWords(line);
            if (words.Next() is not ([] or [(byte)'#', ..]))
            {
                break;
            }

            if (LineWords.Is(words.Next(), "Nodes:"u8) && words.TryNumber(out _)
                && LineWords.Is(words.Next(), "Edges:"u8) && words.TryNumber(out var edges))
            {
                return (edges, preview.LineNumber);
            }
        }

        return null;
    }

    /// <summary>The column that is named as the edges' weights, or is the only other one of numbers or ticks.</summary>
    private int? FindValues(Pairing pairing)
    {
        int[] ends = [pairing.First.Columns[0], pairing.Second.Columns[0]];
        var others = _table.Profile.Columns.Take(TableProfile.MostCompared)
            .Where(column => !ends.Contains(column.Index)
                && (column.IsNumeric || (column.IsMarks && column.Names.Count > 0)))
            .ToList();
        var after = others.FindAll(column => column.Index > ends.Max() && !column.Words.IsId);
        var only = after.Count == 1 || !_table.Profile.HasHeader ? after.FirstOrDefault() : null;
        return (others.Find(column => ColumnNames.IsWeight(column.Header)) ?? only)?.Index;
    }

    private bool MayBeCutShort(string name, VertexNames names) => WholeNumber.TryParse(name, out var number)
        ? number > 0 && WholeNumber.TryParse(names[names.Count - 1], out var highest) && number <= highest / 10
        : _vertices.HasNameThatExtends(name);

    /// <summary>
    /// The fast path: takes lines straight from their bytes for as long as they start with two numbers.
    /// </summary>
    private void ReadPlainNumbers(LineReader lines, int width)
    {
        var (vertices, separator) = (_vertices, (byte)_table.Table.Separator);
        var pairs = width == 2 ? new NumberPairs(0, separator, 0, int.MaxValue) : null;
        while (true)
        {
            while (pairs is not null && pairs.Read(lines) is { IsEmpty: false } ends)
            {
                AddNumbers(ends);
            }

            if (!lines.TryRead(out var line))
            {
                return;
            }

            if (NumberRow.TryParse(line, separator, width, out var source, out var target, out var isZero)
                && !lines.IsUnterminated)
            {
                AddEdge(vertices.Add(source), vertices.Add(target));
                _zeros += isZero && _ignoredValues is not null ? 1 : 0;
                _rowCount++;
            }
            else if (line is not ([] or [(byte)'#', (byte)' ', ..]))
            {
                lines.Unread();
                return;
            }
        }
    }

    /// <summary>The fast path for names. A row that mentions the header is left to the rules for that.</summary>
    private void ReadPlainNames(LineReader lines)
    {
        var row = new NameRow(_table.Table.Separator);
        var (left, right) = (_table.Heading.Header?[0], _table.Heading.Header?[1]);
        bool IsInHeader(ReadOnlySpan<char> name) => name.SequenceEqual(left) || name.SequenceEqual(right);

        while (lines.TryRead(out var line))
        {
            if (!row.TryParse(line) || lines.IsUnterminated || IsInHeader(row.First) || IsInHeader(row.Second))
            {
                lines.Unread();
                break;
            }

            AddToBatch(row.First, row.Second);
            _rowCount++;
        }

        AddBatch();
    }

    private void AddNumbers(ReadOnlySpan<int> ends)
    {
        var (edges, vertices) = (_context.Edges, _vertices);
        var index = 0;
        for (; index < ends.Length && _sides.AreApart; index += 2)
        {
            AddEdge(vertices.Add(ends[index]), vertices.Add(ends[index + 1]));
        }

        // Once the two sides have met, the hottest loop need not watch them.
        for (; index < ends.Length; index += 2)
        {
            edges.Add(vertices.Add(ends[index]), vertices.Add(ends[index + 1]));
        }

        _rowCount += ends.Length / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEdge(int source, int target)
    {
        _sides.Add(source, target);
        _context.Edges.Add(source, target);
    }

    /// <summary>Reads any rows. If the file stops right after a vertex's name, returns that and its line.</summary>
    private (string? LastName, long Line) ReadRows(int width)
    {
        using var rows = _table.Open(_pairing);
        var (row, sources, targets) = (rows.Row, rows.First.Names, rows.Second.Names);
        if (_rowCount > 0)
        {
            rows.NoteWidth(width);
        }

        foreach (var name in rows.First.GridNames.Concat(rows.Second.GridNames))
        {
            _vertices.Add(name);
        }

        var isPlain = _pairing.IsPlain;
        var canBatch = isPlain && _table.Weight is null;
        var lastColumn = _pairing.First.Columns.Concat(_pairing.Second.Columns).Max();
        (string?, long) openEnd = default;
        var (loneCount, firstLone) = (0L, "");
        while (rows.Read())
        {
            if (_doubts.NeedsVertices(row))
            {
                AddBatch();
            }

            _doubts.CheckRow(row);
            if (isPlain && sources.Count + targets.Count < 2)
            {
                var lone = sources.Count + targets.Count == 0
                    ? throw _doubts.NoVertex(row)
                    : (sources.Count > 0 ? sources : targets)[0];
                AddBatch();
                _vertices.Add(lone);
                firstLone = loneCount++ == 0 ? $"{Wording.Quote(lone)} on line {row.Line}" : firstLone;
                continue;
            }

            _rowCount++;
            _zeros += _ignoredValues is { } column && !row[column].IsEmpty && Marks.Value(row[column]) == 0 ? 1 : 0;
            if (canBatch)
            {
                AddToBatch(sources[0], targets[0]);
            }
            else
            {
                AddAllPairs(rows);
            }

            if (isPlain && row.IsUnterminated && row.Count - 1 == lastColumn)
            {
                openEnd = (row[lastColumn].ToString(), row.Line);
            }
        }

        AddBatch();
        Note(rows, loneCount, firstLone);
        return openEnd;
    }

    private void AddToBatch(ReadOnlySpan<char> source, ReadOnlySpan<char> target)
    {
        _batch.Add(source);
        _batch.Add(target);
        if (_batch.Count == BatchNames || source.Length + target.Length > BatchNames)
        {
            AddBatch();
        }
    }

    private void AddBatch()
    {
        _vertices.AddAll(_batch, _ids);
        for (var index = 0; index < _batch.Count; index += 2)
        {
            AddEdge(_ids[index], _ids[index + 1]);
        }

        _batch.Clear();
    }

    private void AddAllPairs(PairRows rows)
    {
        var (sources, targets) = (rows.First.Names, rows.Second.Names);
        if (sources.Count == 0 && targets.Count > 0 && _pairing.First.IsSingle)
        {
            throw rows.Row.Error("the row has neighbors, but no vertex.");
        }

        _context.Limits.CheckEdges((long)sources.Count * targets.Count / 2, $"Line {rows.Row.Line} makes at least");
        var value = 1.0;
        var isEdge = sources.Count == 0 || targets.Count == 0 || _table.TryValue(rows.Row, out value);
        _zeros += isEdge ? 0 : 1;
        var values = _table.Weight is null ? null : _context.Edges.Values;
        for (var first = 0; first < Math.Max(sources.Count, 1); first++)
        {
            WorkGuard.Check();
            int? source = first < sources.Count ? _vertices.Add(sources[first]) : null;
            for (var second = 0; second < targets.Count; second++)
            {
                var target = _vertices.Add(targets[second]);
                if (source is not null && isEdge)
                {
                    AddEdge(source.Value, target);
                    values?.Add(source.Value, target, value);
                }
            }
        }
    }

    private void Note(PairRows rows, long loneCount, string firstLone)
    {
        _table.NoteRows(rows, _ignoredValues is null ? _zeros : 0);
        _context.Reading.Note("lone_vertices", loneCount, $"took {Wording.Count(loneCount, "row")} as a vertex alone");
        if (loneCount > 0)
        {
            _context.Warnings.Add(
                $"Read {Wording.Count(loneCount, "row")} with one vertex as that vertex alone, the first {firstLone}.");
        }

        if (_ignoredValues is { } column)
        {
            var cure = new Cure("weight_column", _table.Profile.Spell(new ColumnSet(column)));
            _context.NoteIgnoredValues(_rowCount, _zeros, $" To drop those, use {cure.Flags}.");
        }

        _doubts.CheckAtEnd();
        if (_vertices.HasNames || _vertices.Count == 0)
        {
            _context.NoteComments(rows.Row);
        }
    }
}

using System.Text;
using Coloring.Graphs.Building;
using Coloring.Graphs.Input;

namespace Coloring.Graphs.Formats;

/// <summary>
/// Matrix Market. An entry in row i and column j is an edge between i and j. Read by columns, the columns are the
/// vertices, and two conflict where they have entries in the same row.
/// </summary>
internal sealed class MatrixMarketReader(LineReader lines, ReadContext context)
{
    private readonly GroupTable? _rows =
        context.Options.MatrixColumns ? new GroupTable(context.Limits, context.Cancellation) : null;

    private string[] _banner = [];
    private int _rowCount;
    private int _columnCount;
    private bool _isMirrored;

    public static bool Recognizes(LineReader preview) => Preamble.Finds(preview, IsBanner);

    public VertexNames Read()
    {
        ReadBanner();
        var isDense = _banner[2] == "array";
        long entries = 0;
        if (!TryReadData(out var line))
        {
            throw lines.Error("the file is cut off before the matrix's size.");
        }

        var words = new LineWords(line);
        if (!words.TryNumber(out var rows) || !words.TryNumber(out var columns)
            || !(isDense || words.TryNumber(out entries)))
        {
            throw lines.Error(
                $"expected \"ROWS COLUMNS{(isDense ? "" : " ENTRIES")}\", but found {Wording.Quote(line)}.");
        }

        if (rows != columns && (_rows is null || _isMirrored))
        {
            var shape = $"the matrix is rectangular, with {rows:N0} rows and {columns:N0} columns";
            throw _isMirrored
                ? lines.Error($"{shape}, and so cannot be {_banner[4]}.")
                : lines.Error(
                    $"{shape}, and only a square one is a graph. To color its columns, use --columns.",
                    new Cure("matrix_columns", "true"));
        }

        _rowCount = context.DeclaredVertices(rows, lines.LineNumber);
        _columnCount = context.DeclaredVertices(columns, lines.LineNumber);

        // The diagonal's entries are no edges.
        context.DeclaredEdges(entries - Math.Min(rows, entries), lines.LineNumber);
        if (isDense)
        {
            ReadDense();
        }
        else
        {
            ReadSparse(entries);
        }

        if (TryReadData(out _))
        {
            throw lines.Error("the file has more entries than its size line declares.");
        }

        context.ListsBothWays = true;
        context.Reading.Detail = _rows is null ? "" : "its columns conflict where they share a row";
        _rows?.Connect(context.Edges, _columnCount, "row");
        return VertexNames.Numbered(_columnCount, 1);
    }

    private static bool IsBanner(ReadOnlySpan<byte> line) =>
        new LineWords(line).Next() is [(byte)'%', .. var word]
        && LineWords.Is(word.TrimStart((byte)'%'), "MatrixMarket"u8);

    private void ReadBanner()
    {
        Preamble.SkipTo(lines, context, IsBanner, "\"%%MatrixMarket matrix coordinate ...\"");
        lines.TryRead(out var line);
        _banner = Encoding.UTF8.GetString(line).ToLowerInvariant()
            .Split((char[]?)null, 6, StringSplitOptions.RemoveEmptyEntries);
        if (_banner is not [_, "matrix", "coordinate" or "array", _, var symmetry]
            || symmetry is not ("general" or "symmetric" or "skew-symmetric" or "hermitian"))
        {
            throw lines.Error(
                $"expected \"%%MatrixMarket matrix LAYOUT FIELD SYMMETRY\", but found {Wording.Quote(line)}.");
        }

        _isMirrored = _banner[4] != "general";
    }

    private void ReadSparse(long entries)
    {
        var hasValues = _banner[3] != "pattern";
        var hasOneValue = hasValues && _banner[3] != "complex";
        for (long entry = 0; entry < entries; entry++)
        {
            if (!TryReadData(out var line))
            {
                throw lines.Error($"the file is cut off after {entry:N0} of its {entries:N0} entries.");
            }

            var words = new LineWords(line);
            if (!words.TryNumber(out var row) || !words.TryNumber(out var column)
                || (hasValues && lines.IsUnterminated && words.Rest.IsEmpty))
            {
                throw lines.Error(
                    $"expected \"ROW COLUMN{(hasValues ? " VALUE" : "")}\", but found {Wording.Quote(line)}.");
            }

            if ((ulong)(row - 1) >= (ulong)_rowCount || (ulong)(column - 1) >= (ulong)_columnCount)
            {
                throw lines.Error(
                    $"entry ({row}, {column}) is out of range: rows count from 1 to {_rowCount}, "
                    + $"and columns from 1 to {_columnCount}.");
            }

            context.NoteLastNumber(lines, words, column, _columnCount);
            Add((int)row - 1, (int)column - 1, hasOneValue ? words.Next() : []);
        }
    }

    /// <summary>Reads values column by column. A mirrored matrix stores its lower triangle alone.</summary>
    private void ReadDense()
    {
        var diagonal = _banner[4] == "skew-symmetric" ? 1 : 0;
        for (var column = 0; column < _columnCount; column++)
        {
            for (var row = _isMirrored ? column + diagonal : 0; row < _rowCount; row++)
            {
                if (!TryReadData(out var line))
                {
                    throw lines.Error($"the file is cut off in column {column + 1:N0} of {_columnCount:N0}.");
                }

                var isZero = true;
                for (var words = new LineWords(line); !words.Rest.IsEmpty;)
                {
                    isZero &= LineWords.TryReal(words.Next(), out var value)
                        ? value == 0
                        : throw lines.Error($"expected a number, but found {Wording.Quote(line)}.");
                }

                if (!isZero)
                {
                    Add(row, column, _banner[3] == "complex" ? [] : new LineWords(line).Next());
                }
            }
        }
    }

    private void Add(int row, int column, ReadOnlySpan<byte> value)
    {
        if (_rows is null)
        {
            context.Edges.Add(row, column);
            context.AddValue(row, column, value, lines.LineNumber);
            return;
        }

        _rows.Add(row, column);
        if (_isMirrored)
        {
            _rows.Add(column, row);
        }
    }

    private bool TryReadData(out ReadOnlySpan<byte> line)
    {
        while (lines.TryRead(out line))
        {
            if (!Preamble.IsBlankOrComment(line))
            {
                return true;
            }
        }

        return false;
    }
}

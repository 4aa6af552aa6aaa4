using Coloring.Graphs.Input;

namespace Coloring.Graphs.Tables;

/// <summary>
/// Reads the data rows of a table of pairs, and settles what its <see cref="PairLayout"/> left in doubt.
/// </summary>
internal sealed class PairRows(LineReader lines, TableSample sample, PairLayout layout, GraphLimits limits)
    : IDisposable
{
    private readonly int _first = layout.Columns.First;
    private readonly int _second = layout.Columns.Second;
    private SampleRow? _doubtful = layout.Doubtful;
    private int _narrowest = int.MaxValue;

    public RowReader Row { get; } = RowReader.Open(lines, sample.Separator, limits);

    public ReadOnlySpan<char> First => Row[_first];

    public ReadOnlySpan<char> Second => Row[_second];

    /// <summary>Notes the width of rows that were read by other means.</summary>
    public void NoteWidth(int width) => _narrowest = Math.Min(_narrowest, width);

    public bool Read()
    {
        while (Row.Read())
        {
            // Files that were joined repeat their header.
            if (layout.Header is { } header && Repeats(header) && !CellText.IsNumber(header[_first]))
            {
                continue;
            }

            CheckWidth();
            if (_doubtful is { } doubtful && Row.Line > doubtful.Line && !Repeats(doubtful) && Mentions(doubtful))
            {
                _doubtful = null;
            }

            if (layout is { HeaderIsGuess: true, Header: { } guess } && Mentions(guess) && guess[0] is not "")
            {
                throw PairLayout.Ambiguous(guess);
            }

            return true;
        }

        return _doubtful is null ? false : throw PairLayout.Ambiguous(_doubtful);
    }

    public void Dispose() => Row.Dispose();

    private bool Repeats(SampleRow row) => First.SequenceEqual(row[_first]) && Second.SequenceEqual(row[_second]);

    private bool Mentions(SampleRow row) => First.SequenceEqual(row[_first]) || First.SequenceEqual(row[_second])
        || Second.SequenceEqual(row[_first]) || Second.SequenceEqual(row[_second]);

    private void CheckWidth()
    {
        if (layout.Header is { } header && Row.Width > header.Width && !CellText.IsNumber(header[_first]))
        {
            throw Row.Error(
                $"the row has {Row.Width} cells, but the header has {header.Width}. "
                + "Put quotes around a name that holds the separator.");
        }

        if (Row.IsUnterminated && Row.Width < _narrowest && _narrowest != int.MaxValue)
        {
            throw Row.Error("the last row is shorter than the others and has no line break. The file is cut off.");
        }

        NoteWidth(Row.Width);
    }
}

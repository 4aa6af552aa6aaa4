using System.Globalization;
using Coloring.Graphs.Input;

namespace Coloring.Graphs.Tables;

/// <summary>Reads the values of one file's edges. Its decimals may have a point or a comma, not both.</summary>
internal sealed class ValueReader
{
    private (string Quoted, long Line)? _firstComma;
    private (string Quoted, long Line)? _firstPoint;
    private bool _hasSureDecimal;
    private bool _hasWholeNumber;

    /// <summary>A warning if the points stand as they would in 850 and 1.200, where they may mark thousands.</summary>
    public string? Doubt => _firstPoint is var (quoted, line) && _hasWholeNumber && !_hasSureDecimal
        ? $"Read {quoted} on line {line} as a decimal. If points mark thousands, write the values without them."
        : null;

    /// <summary>A cell's number, with 1 for a tick and 0 for a no.</summary>
    public double Read(ReadOnlySpan<char> cell, long line)
    {
        var comma = cell.IndexOf(',');
        if (comma >= 0 && (cell.Contains('.') || CouldMarkThousands(cell, comma) || cell.Count(',') > 1))
        {
            throw GraphInputException.AtLine(
                line, $"the comma in {Wording.Quote(cell)} could mark decimals or thousands. Write it without one.");
        }

        var text = comma < 0 ? cell : cell.ToString().Replace(',', '.');
        var value = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : Marks.Value(text);
        if (value is not { } exact || !double.IsFinite(exact) || Marks.IsGap(cell))
        {
            throw GraphInputException.AtLine(line, $"an edge's value is a number, not {Wording.Quote(cell)}.");
        }

        NoteMark(cell, line);
        return exact >= 0
            ? exact
            : throw GraphInputException.AtLine(line, $"an edge's value is 0 or more, not {Wording.Quote(cell)}.");
    }

    private static bool CouldMarkThousands(ReadOnlySpan<char> cell, int mark) =>
        cell.Length - mark == 4 && cell[0] != '0';

    private void NoteMark(ReadOnlySpan<char> cell, long line)
    {
        var mark = cell.IndexOfAny(',', '.');
        if (mark < 0)
        {
            _hasWholeNumber = true;
            return;
        }

        _hasSureDecimal |= !CouldMarkThousands(cell, mark);
        ref var first = ref cell[mark] == ',' ? ref _firstComma : ref _firstPoint;
        first ??= (Wording.Quote(cell), line);
        if (_firstComma is { } comma && _firstPoint is { } point)
        {
            throw GraphInputException.AtLine(
                point.Line,
                $"{point.Quoted} has a point, but {comma.Quoted} on line {comma.Line} has a decimal comma. "
                + "Use one mark for decimals, and none for thousands.");
        }
    }
}

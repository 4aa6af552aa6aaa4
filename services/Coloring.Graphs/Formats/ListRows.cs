using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>Opens a table whose rows are lists of any length, below its titles or header.</summary>
internal static class ListRows
{
    /// <summary>The rows of words above a table of numbers.</summary>
    public static int CountTitles(TableSample sample)
    {
        static bool IsNumbers(SampleRow row) =>
            row.Cells.All(cell => cell is "" || CellText.IsNumber(cell.TrimEnd(':')));

        var first = sample.Rows.FindIndex(IsNumbers);
        return first is > 0 and <= TableSample.MostTitleRows
            && sample.Rows.Count - first > first && sample.Rows[first..].TrueForAll(IsNumbers)
            && !sample.Rows[..first].Exists(row => CellText.IsNumber(row[0]))
            ? first
            : 0;
    }

    public static RowReader Open(LineReader lines, ReadContext context)
    {
        var sample = new TableSample(lines, context.Limits);
        var titles = context.Options.Header == false ? 0 : CountTitles(sample);
        if (context.Options.Header is null)
        {
            context.WarnOfTitles(sample.Rows[..titles]);
            if (titles == 0 && sample.Rows is [var first, _, ..] && !first.Cells.Any(CellText.IsNumber)
                && !sample.Rows[1..].Exists(row => row.Cells.Intersect(first.Cells).Any()))
            {
                context.Warnings.Add(
                    $"Read line {first.Line}, {first.Quoted}, as data. If it is a header, use --header.");
            }
        }

        var skipped = Math.Min(context.Options.Header == true ? Math.Max(titles, 1) : titles, sample.Rows.Count);
        TableSample.SkipTo(lines, skipped == 0 ? sample.FirstLine : sample.Rows[skipped - 1].NextLine);
        return RowReader.Open(lines, sample.Separator, context.Limits);
    }
}

using Coloring.Graphs.Building;
using Coloring.Graphs.Input;
using Coloring.Graphs.Tables;

namespace Coloring.Graphs.Formats;

/// <summary>
/// Rows such as <c>student,exam</c>. The exams are the vertices, and those of one student all conflict.
/// </summary>
internal static class MembershipReader
{
    public static VertexNames Read(LineReader lines, ReadContext context)
    {
        var sample = new TableSample(lines, context.Limits);
        var layout = PairLayout.Find(
            sample,
            context.Options.Header,
            header => ColumnNames.FindMembership(header) ?? ColumnNames.FindEndpoints(header));
        context.WarnOfTitles(layout.Titles);
        if (layout is { IsNamed: false, Header: { Filled: > 2 } header })
        {
            context.Warnings.Add(
                $"Took {Wording.Quote(header[layout.Columns.Second])} as the vertices, which conflict where they share "
                + $"their {Wording.Quote(header[layout.Columns.First])}. "
                + "To pick other columns, name them Group and Member.");
        }

        TableSample.SkipTo(lines, layout.DataLine);
        var vertices = new VertexTable(context.Limits);
        var groups = new GroupTable(context.Limits, context.Cancellation);
        var groupNumbers = new Dictionary<string, int>(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
        var (groupCount, withoutMember) = (0, 0L);
        var width = (layout.Header ?? sample.Rows.Find(row => row.Line >= layout.DataLine && row.Filled > 1))?.Width;
        using var pairs = new PairRows(lines, sample, layout, context.Limits);
        while (pairs.Read())
        {
            if (pairs.Row.Count == 1 || pairs.First.IsEmpty || pairs.Row.Width > width)
            {
                throw pairs.Row.Error("expected a group and one member, such as a student and an exam.");
            }

            if (pairs.Second.IsEmpty)
            {
                withoutMember++;
                continue;
            }

            if (!groupNumbers.TryGetValue(pairs.First, out var group))
            {
                groupNumbers[pairs.First] = group = groupCount++;
            }

            groups.Add(group, vertices.Add(pairs.Second));
        }

        if (withoutMember > 0)
        {
            context.Warnings.Add($"Skipped {Wording.Count(withoutMember, "row")} without a member.");
        }

        NameWarnings.AddLookAlikes(groupNumbers.Dictionary.Keys, "groups", context.Warnings);
        var (names, order) = vertices.Finish(context.Warnings);
        groups.Renumber(order);
        groups.Connect(context.Edges, names.Count, "group");
        return names;
    }
}

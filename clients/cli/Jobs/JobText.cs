using Coloring.Cli.Following;
using Coloring.Cli.Terminal;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Cli.Jobs;

/// <summary>A stored job in words.</summary>
internal static class JobText
{
    public static string Header(int idLength) =>
        Columns("ID".PadRight(idLength), "STATE", "COLORS", "BOUND", "VERTICES", "TIME", "CREATED", "NAME");

    public static string Row(Job job) => Columns(
        job.JobId,
        State(job),
        job.Result is { Valid: true } ? $"{job.Result.ColorCount}" : "-",
        job.Result is { LowerBound: > 0 } ? $"{job.Result.LowerBound}" : "-",
        $"{job.VertexCount}",
        Words.Time(job.Elapsed?.ToTimeSpan() ?? default),
        Moment(job.CreateTime),
        job.DisplayName);

    public static IEnumerable<string> Details(Job job)
    {
        var result = job.Result ?? new();
        var noColoringYet = job.EndTime is null && result is { Valid: false, Conflicts: 0, Cost: null };
        var (headline, _) = ResultReport.Headline(result, job.Options ?? new(), new(job.HonoredConstraints));
        (string Label, string Value)[] rows =
        [
            ("Job", job.JobId),
            ("Name", job.DisplayName),
            ("State", State(job)),
            ("Graph", Words.GraphSize(job.VertexCount, job.EdgeCount)),
            ("Created", Moment(job.CreateTime)),
            ("Ended", Moment(job.EndTime)),
            ("Result", noColoringYet ? "No coloring yet." : headline),
            ("Search", ResultReport.Circumstances(result, job.Elapsed?.ToTimeSpan() ?? default)),
            ("Failure", result.Failure),
        ];
        return rows.Where(row => row.Value.Length > 0).Select(row => $"{row.Label + ":",-9}{row.Value}");
    }

    // The name comes last, as the one column of unknown width.
    private static string Columns(params string[] cell) =>
        $"{cell[0]}  {cell[1],-9}  {cell[2],6}  {cell[3],5}  {cell[4],8}  {cell[5],7}  {cell[6],-16}  {cell[7]}"
            .TrimEnd();

    private static string State(Job job) => job.Damaged ? "damaged" : job.State.ToString().ToLowerInvariant();

    private static string Moment(Timestamp? time) => $"{time?.ToDateTimeOffset().ToLocalTime():yyyy-MM-dd HH:mm}";
}

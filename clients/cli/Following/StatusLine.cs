using Coloring.Cli.Terminal;
using Coloring.V1;

namespace Coloring.Cli.Following;

/// <summary>The live line under a running job's events.</summary>
internal static class StatusLine
{
    private static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(10);

    public static string Of(JobStanding job, SolveOptions options)
    {
        if (job.Graph is null)
        {
            return "Starting";
        }

        List<string> parts = [];
        if (job.ColorCount is { } best)
        {
            parts.Add($"best {best}");
        }

        if (job.LowerBound > 0)
        {
            parts.Add($"bound {job.LowerBound}");
        }

        if (job.Progress is { State: JobState.Queued } queued)
        {
            parts.Add(Waiting(queued));
        }
        else if (job.Progress is { TryingColors: > 0 } running)
        {
            parts.Add($"trying {running.TryingColors}: {Words.Count(running.Conflicts, "conflict")}");
            parts.Add($"{Words.Rounded(running.Iterations)} iterations");
        }

        var limit = options.TimeLimit?.ToTimeSpan() ?? DefaultTimeLimit;
        var elapsed = job.Elapsed;
        return $"{Words.Time(elapsed),7} {Words.Bar(elapsed / limit)}  {string.Join(" · ", parts)}";
    }

    public static string Waiting(Progress queued) => queued.WaitingFor switch
    {
        "" => "Queued",
        var text when text.StartsWith("waiting", StringComparison.OrdinalIgnoreCase) => text,
        var text => $"Waiting for {text}",
    };
}

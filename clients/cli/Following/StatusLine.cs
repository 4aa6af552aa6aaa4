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
        if (job.Best is { } best)
        {
            parts.Add(best.Cost is null ? $"best {best.ColorCount}" : job.Costs.Brief(best));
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
            var trying = $"trying {running.TryingColors}: {Words.Count(running.Conflicts, "conflict")}";
            parts.AddRange(job.Best?.Cost is null || !options.HasColors ? [trying] : []);
            parts.Add($"{Words.Rounded(running.Iterations)} iters");
        }

        var limit = options.TimeLimit?.ToTimeSpan() ?? DefaultTimeLimit;
        var elapsed = job.Elapsed;
        var bar = Words.Bar(elapsed < limit ? elapsed / limit : 1);
        return $"{Words.Time(elapsed),7} {bar}  {string.Join(" · ", parts)}";
    }

    public static string Waiting(Progress queued) => $"Waiting for {queued.WaitingFor}";
}

using Coloring.Cli.Output;
using Coloring.Cli.Terminal;
using Coloring.V1;

namespace Coloring.Cli.Following;

/// <summary>Prints a job's events, as JSON or in words.</summary>
internal sealed class EventPrinter(Screen screen, SolveOptions options, bool json, ColoringOutput? output)
{
    /// <summary>A cost falls many times a second, which only the status line and JSON show.</summary>
    private static readonly TimeSpan CostLineSpacing = TimeSpan.FromSeconds(1);

    private string? _waitingFor;
    private TimeSpan _nextCostLine;

    /// <summary>
    /// Says on standard error how a file was read, so that standard output stays as programs know it.
    /// </summary>
    public static void PrintReading(Screen screen, string? summary, IEnumerable<string> warnings)
    {
        if (summary is not null)
        {
            screen.Remark(summary);
        }

        foreach (var warning in warnings)
        {
            screen.Warn(warning);
        }
    }

    public void Print(JobStanding job)
    {
        var next = job.Latest;
        if (next.Accepted is { } accepted)
        {
            PrintReading(screen, accepted.Reading?.Summary, accepted.Warnings);
        }

        if (json)
        {
            screen.PrintJson(next);
            return;
        }

        var elapsed = next.Elapsed?.ToTimeSpan() ?? default;
        var time = $"{elapsed.TotalSeconds,9:0.000} s";
        switch (next)
        {
            case { Accepted: { } graph }:
                Say($"Graph: {Words.GraphSize(graph.VertexCount, graph.EdgeCount)}");
                break;
            case { Improved: { } better }:
                Say($"{time}  {job.Costs.Brief(job.Best!)}  ({better.Method})");
                break;
            case { CostLowered: { } cheaper } when elapsed >= _nextCostLine:
                Say($"{time}  {job.Costs.Brief(job.Best!)}  ({cheaper.Method})");
                _nextCostLine = elapsed + CostLineSpacing;
                break;
            case { BoundRaised: { } bound }:
                Say($"{time}  lower bound {bound.LowerBound}", Tone.Faint);
                break;
            case { Progress: { } progress }:
                NoteWaiting(progress);
                break;
            case { Finished: { } result }:
                PrintResult(result, elapsed, job);
                break;
        }
    }

    private void PrintResult(Finished result, TimeSpan elapsed, JobStanding job)
    {
        var (headline, tone) = ResultReport.Headline(result, options, job.Costs);
        Say(headline, tone);
        foreach (var line in job.Graph is null ? [] : ResultReport.Evidence(result, options, job.Costs, new(job.Graph)))
        {
            Say(line);
        }

        Say(ResultReport.Circumstances(result, elapsed), Tone.Faint);
    }

    // The status line says this on a terminal. A log gets it once for each wait.
    private void NoteWaiting(Progress progress)
    {
        var waitingFor = progress.State == JobState.Queued ? StatusLine.Waiting(progress) : null;
        if (waitingFor is not null && waitingFor != _waitingFor && !screen.IsLive)
        {
            screen.Remark(waitingFor);
        }

        _waitingFor = waitingFor;
    }

    private void Say(string line, Tone tone = Tone.Plain)
    {
        // With `--output -`, standard output is the coloring's alone.
        if (output is { File: null })
        {
            screen.Remark(line, tone);
        }
        else
        {
            screen.Print(line, tone);
        }
    }
}

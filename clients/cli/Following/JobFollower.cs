using System.Runtime.ExceptionServices;
using Coloring.Cli.Output;
using Coloring.Cli.Terminal;
using Coloring.Cli.Usage;
using Coloring.V1;

namespace Coloring.Cli.Following;

/// <summary>Shows a job's events as they come and, however they end, writes the best coloring among them.</summary>
internal sealed class JobFollower(Invocation run, SolveOptions options, bool json, ColoringOutput? output)
{
    private readonly EventPrinter _printer = new(run.Screen, options, json, output);
    private volatile JobStanding _job = new();
    private bool _pipeClosed;

    /// <summary>Whether the job goes on without this process, so that a broken stream is not its end.</summary>
    public bool IsDurable { get; init; }

    public JobStanding Standing => _job;

    public async Task<ExitCode> FollowAsync(IAsyncEnumerable<Event> events)
    {
        try
        {
            await ReadAsync(events);
        }
        catch (Exception error)
            when (_job is { Graph: not null, Latest.Finished: null } && error is not PipeClosedException)
        {
            _job = _job.After(error is OperationCanceledException
                ? _job.CutShort(StopReason.Canceled)
                : _job.CutShort(StopReason.Failed, Failures.Describe(error)));
            // An IOException is standard output's own failure.
            Conclude(print: !IsDurable && error is not IOException);
            throw;
        }

        var result = _job.Latest.Finished ?? throw new IOException("The job's events ended before its result.");
        if (result.StopReason == StopReason.Failed)
        {
            run.Screen.Error(result.Failure);
        }

        return ResultReport.CodeOf(result, options);
    }

    private async Task ReadAsync(IAsyncEnumerable<Event> events)
    {
        run.Screen.ShowStatus(Status);
        await foreach (var next in events)
        {
            if (next.Accepted is { } graph)
            {
                output?.CheckFits(graph);
            }

            _job = _job.After(next);
            if (next.Finished is not null)
            {
                Conclude(print: true);
                continue;
            }

            if (next.Accepted is not null)
            {
                // Reading or uploading the graph has taken the status line over.
                run.Screen.ShowStatus(Status);
            }

            Print();
        }

        string Status() => StatusLine.Of(_job, options);
    }

    // The file comes first: whoever reads `finished` may open it at once.
    private void Conclude(bool print)
    {
        ExceptionDispatchInfo? writeFailure = null;
        var written = false;
        try
        {
            written = WriteColoring();
        }
        catch (IOException error)
        {
            writeFailure = ExceptionDispatchInfo.Capture(error);
        }

        run.Screen.ShowStatus(null);
        if (print)
        {
            Print();
        }

        writeFailure?.Throw();
        if (written && output?.File is { } file && (!json || run.Screen.IsLive))
        {
            var kind = _job.Latest.Finished.Conflicts > 0 ? ", with its conflicts," : "";
            run.Screen.Remark($"Wrote the coloring{kind} to {file.Path}.", Tone.Faint);
        }
        else if (output is null && !json && run.Screen.IsLive && _job.Latest.Finished.Valid)
        {
            run.Screen.Remark("To keep the coloring, add --output FILE.csv.", Tone.Faint);
        }
    }

    private bool WriteColoring()
    {
        var result = _job.Latest.Finished;
        var colors = result.Valid || result.Colors.Count > 0 ? result.Colors : _job.Kept?.Colors();
        if (output is null || colors is null || _job.Graph is null)
        {
            return false;
        }

        run.Screen.ShowStatus(() => "Writing the coloring");
        output.Write(_job.Graph, [.. colors]);
        return true;
    }

    private void Print()
    {
        try
        {
            if (!_pipeClosed)
            {
                _printer.Print(_job);
            }
        }
        catch (PipeClosedException) when (output?.File is not null)
        {
            // Nobody reads the events any more, but the file is still wanted.
            _pipeClosed = true;
        }
    }
}

using Coloring.Cli.Following;
using Coloring.Cli.Output;
using Coloring.Cli.Usage;
using Coloring.Client;
using Coloring.V1;

namespace Coloring.Cli.Jobs;

/// <summary>A command that ends by showing a job as it stands, and writing its best coloring.</summary>
internal abstract class ShowJobCommand : OneJobCommand
{
    private readonly OutputFlags _output = new("Print the job as a line of JSON, its coloring included.");

    protected ShowJobCommand(string name, string description)
        : base(name, description) => Add(_output.Group, Server.Group);

    public override async Task<ExitCode> RunAsync(Invocation run)
    {
        var output = _output.Open(run);
        using var client = Server.Connect(run);
        var job = await FetchAsync(client, run.Get(JobId), run.Interrupted);

        // Only the events have the vertex names, and colorings of any size.
        var json = _output.Json(run);
        var standing = output is not null || (json && job.ColorsOmitted) ? await ReplayAsync(run, client, job) : null;

        // A running job's coloring with conflicts is in no event, so its figures stay and it stays left out.
        if (job.ColorsOmitted && standing is ({ Latest.Finished: not null } or { Kept: not null }))
        {
            job.Result = standing.Latest.Finished
                ?? new(standing.CutShort(StopReason.Unspecified).Finished) { Seed = job.Result.Seed };
            job.ColorsOmitted = false;
        }

        var hasColoring = job.Result is { Valid: true } or { Colors.Count: > 0 };
        if (output is not null && hasColoring && standing?.Graph is { } graph)
        {
            await JobOutput.PrepareAsync(run, client, job, output);
            output.Write(graph, [.. job.Result.Colors]);
        }

        if (json)
        {
            run.Screen.PrintJson(job);
        }
        else if (output is not { File: null })
        {
            foreach (var line in JobText.Details(job))
            {
                run.Screen.Print(line);
            }
        }

        if (output is not null && !hasColoring)
        {
            run.Screen.Error(job.ColorsOmitted
                ? "A coloring this large, with conflicts, can be fetched only once the job has ended."
                : "The job has no coloring to write.");
        }

        return output is null || job.Result is { Valid: true } ? ExitCode.Success : ExitCode.NotReached;
    }

    protected abstract Task<Job> FetchAsync(ColoringClient client, string jobId, CancellationToken cancellation);

    private static async Task<JobStanding> ReplayAsync(Invocation run, ColoringClient client, Job job)
    {
        var standing = new JobStanding();
        await foreach (var next in client.WatchJobAsync(job.JobId, 0, run.Interrupted))
        {
            standing = standing.After(next);
            var hasColors = Equals(standing.Kept?.FiguresOfColoring(), standing.Best);
            if (!job.ColorsOmitted || (next.Progress is null && next.Sequence >= job.LastSequence && hasColors))
            {
                break;
            }
        }

        return standing;
    }
}

internal sealed class GetCommand() : ShowJobCommand("get", "Show a job, and write its best coloring so far.")
{
    protected override Task<Job> FetchAsync(ColoringClient client, string jobId, CancellationToken cancellation) =>
        client.GetJobAsync(jobId, cancellation);
}

internal sealed class CancelCommand() : ShowJobCommand("cancel", "End a job, and keep its best coloring.")
{
    protected override Task<Job> FetchAsync(ColoringClient client, string jobId, CancellationToken cancellation) =>
        client.CancelJobAsync(jobId, cancellation);
}

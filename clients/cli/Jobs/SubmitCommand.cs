using System.CommandLine;
using Coloring.Cli.Following;
using Coloring.Cli.Remote;
using Coloring.Cli.Solving;
using Coloring.Cli.Usage;
using Coloring.Client;

namespace Coloring.Cli.Jobs;

internal sealed class SubmitCommand : Subcommand
{
    private static readonly TimeSpan ReadingPatience = TimeSpan.FromSeconds(5);

    private readonly RequestFlags _request = new();
    private readonly ServerFlags _server = ServerFlags.ForJobs();
    private readonly Option<string?> _name = Flags.Text("--name", "TEXT", "A label. Default: the file's name.");

    private readonly Option<string?> _requestId =
        Flags.Text("--request-id", "TEXT", "Makes the command safe to repeat: the same id gives the same job.");

    public SubmitCommand()
        : base("submit", "Store a job and start it. Prints only the job's id.")
    {
        Arguments.Add(_request.Graph.File);
        Add([new("Job", [_name, _requestId]), .. _request.Groups, _server.Group, _request.Graph.Limits]);
    }

    public override async Task<ExitCode> RunAsync(Invocation run)
    {
        using var client = _server.Connect(run);
        using var input = _request.OpenGraph(run);
        await input.BufferAsync();
        var (options, constraints) = await _request.ReadAsync(run, input);
        var job = await client.CreateJobAsync(
            input.ToSource(), options, constraints, run.Get(_name), run.Get(_requestId), run.Interrupted);
        run.Screen.Print(job.JobId);
        await PrintReadingAsync(run, client, job.JobId);
        return ExitCode.Success;
    }

    /// <summary>A misread file should show now, and not when the job is done. The job's first event has it.</summary>
    private static async Task PrintReadingAsync(Invocation run, ColoringClient client, string jobId)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(run.Interrupted);
        patience.CancelAfter(ReadingPatience);
        try
        {
            var first = await client.WatchJobAsync(jobId, 0, patience.Token).FirstOrDefaultAsync(patience.Token);
            EventPrinter.PrintReading(run.Screen, first?.Accepted?.Reading?.Summary, first?.Accepted?.Warnings ?? []);
        }
        catch (Exception error) when (error is ColoringException or OperationCanceledException)
        {
            run.Screen.Warn("The job is stored, but its reading did not come. `coloring jobs watch` shows it.");
        }
    }
}

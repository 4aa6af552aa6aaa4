using System.Runtime.CompilerServices;
using Coloring.V1;

namespace Coloring.Client;

// Durable jobs, which outlive the connection.
public sealed partial class ColoringClient
{
    private static readonly TimeSpan CreatePatience = TimeSpan.FromSeconds(2);

    /// <summary>Stores a job and starts it. A call that breaks is repeated briefly, and still makes one job.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">How to search, and when to stop.</param>
    /// <param name="constraints">What the coloring must satisfy beyond its edges.</param>
    /// <param name="displayName">A label. Null: the file's name.</param>
    /// <param name="requestId">Calls with the same id return the same job. Null: a new id.</param>
    /// <param name="cancellationToken">Abandons the call. The job may have been stored.</param>
    public async Task<Job> CreateJobAsync(
        GraphSource graph,
        SolveOptions? options = null,
        Constraints? constraints = null,
        string? displayName = null,
        string? requestId = null,
        CancellationToken cancellationToken = default)
    {
        var request = new CreateJobRequest
        {
            Graph = await SendAsync(graph, constraints, cancellationToken).ConfigureAwait(false),
            Options = options,
            Constraints = constraints,
            DisplayName = displayName ?? graph.Name,
            RequestId = requestId ?? Guid.NewGuid().ToString(),
        };
        var response = await Retries.For(CreatePatience)
            .ExecuteAsync<CreateJobResponse>(
                cancellation => new(CallAsync(Stub.CreateJobAsync, request, cancellation)), cancellationToken)
            .ConfigureAwait(false);
        if (Unhonored(constraints, response.Job.HonoredConstraints) is not { } refusal)
        {
            return response.Job;
        }

        // Left in the store, its result could later be taken for an answer to what was asked.
        await CancelJobAsync(response.Job.JobId, cancellationToken).ConfigureAwait(false);
        await DeleteJobAsync(response.Job.JobId, cancellationToken).ConfigureAwait(false);
        throw refusal;
    }

    /// <summary>
    /// Yields a job's stored events, then its live ones, up to <c>Finished</c>. If the gateway is lost, it reconnects
    /// and goes on with no gap or repeat; one that has never answered this client is an error at once. Leaving the
    /// loop ends the watch and leaves the job running.
    /// </summary>
    /// <param name="jobId">The job.</param>
    /// <param name="afterSequence">Yield only events after this one. 0: from the first.</param>
    /// <param name="cancellationToken">Ends the watch.</param>
    public async IAsyncEnumerable<Event> WatchJobAsync(
        string jobId, long afterSequence = 0, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var watch = new JobWatch(_connection, _options, jobId, afterSequence);
        await using (watch.ConfigureAwait(false))
        {
            while (await watch.NextAsync(cancellationToken).ConfigureAwait(false) is { } next)
            {
                yield return next;
                if (next.Finished is not null)
                {
                    yield break;
                }
            }
        }
    }

    /// <summary>Returns a job as it stands. Where <c>ColorsOmitted</c> is set, a watch has the coloring.</summary>
    /// <param name="jobId">The job.</param>
    /// <param name="cancellationToken">Abandons the call.</param>
    public async Task<Job> GetJobAsync(string jobId, CancellationToken cancellationToken = default) =>
        (await CallAsync(Stub.GetJobAsync, new GetJobRequest { JobId = jobId }, cancellationToken)
            .ConfigureAwait(false)).Job;

    /// <summary>Yields the caller's jobs, newest first and without their colorings, a page at a time.</summary>
    /// <param name="cancellationToken">Abandons the listing.</param>
    public async IAsyncEnumerable<Job> ListJobsAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var pageToken = "";
        do
        {
            var request = new ListJobsRequest { PageToken = pageToken };
            var page = await CallAsync(Stub.ListJobsAsync, request, cancellationToken).ConfigureAwait(false);
            foreach (var job in page.Jobs)
            {
                yield return job;
            }

            pageToken = page.NextPageToken;
        }
        while (pageToken.Length > 0);
    }

    /// <summary>Ends a job, and returns it with its best coloring.</summary>
    /// <param name="jobId">The job.</param>
    /// <param name="cancellationToken">Abandons the call.</param>
    public async Task<Job> CancelJobAsync(string jobId, CancellationToken cancellationToken = default) =>
        (await CallAsync(Stub.CancelJobAsync, new CancelJobRequest { JobId = jobId }, cancellationToken)
            .ConfigureAwait(false)).Job;

    /// <summary>Removes a job that has ended, with its events.</summary>
    /// <param name="jobId">The job.</param>
    /// <param name="cancellationToken">Abandons the call.</param>
    public Task DeleteJobAsync(string jobId, CancellationToken cancellationToken = default) =>
        CallAsync(Stub.DeleteJobAsync, new DeleteJobRequest { JobId = jobId }, cancellationToken);

    /// <summary>Returns a job's graph as the gateway read it.</summary>
    /// <param name="jobId">The job.</param>
    /// <param name="cancellationToken">Abandons the call.</param>
    public async Task<EdgeList> DownloadGraphAsync(string jobId, CancellationToken cancellationToken = default)
    {
        var call = Stub.DownloadGraph(new() { JobId = jobId }, cancellationToken: cancellationToken);
        var graph = new EdgeList();
        await foreach (var piece in _connection.ReadAsync(call, cancellationToken).ConfigureAwait(false))
        {
            graph.MergeFrom(piece.Edges);
        }

        return graph;
    }
}

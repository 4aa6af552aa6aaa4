using Coloring.Gateway.Jobs;
using Coloring.Gateway.Pool;
using Coloring.Gateway.Security;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Uploads;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Api;

/// <summary>
/// The public service. Whatever route a call took to get here, it leaves as a result or an RpcException.
/// </summary>
internal sealed class ColoringApi(
    SolveCalls solves,
    StoredJobCalls jobs,
    GraphIntake intake,
    Admission admission,
    ISearchPool pool,
    GatewayOptions options,
    IHostApplicationLifetime lifetime,
    ILogger<ColoringApi> logger) : ColoringService.ColoringServiceBase
{
    public override Task Solve(
        SolveRequest request, IServerStreamWriter<SolveResponse> responseStream, ServerCallContext context) =>
        HandleAsync(context, async (owner, token) =>
        {
            var solveOptions = OptionsValidator.Resolve(request.Options, options.MaxTimeLimit);
            using var place = admission.AdmitCall(owner);
            var graph = await intake.ReadAsync(request.Graph, request.Constraints, owner, token);
            var assignment =
                await Assignment.CreateAsync(graph, solveOptions, request.Constraints, options.Limits, token);
            var send = InChunks(e => responseStream.WriteAsync(new() { Event = e }));
            await solves.RunAsync(assignment, owner, send, context.Deadline, context.CancellationToken);
        });

    public override Task<UploadGraphResponse> UploadGraph(
        IAsyncStreamReader<UploadGraphRequest> requestStream, ServerCallContext context) =>
        HandleAsync(context, async (owner, token) =>
        {
            using var place = admission.AdmitCall(owner);
            return await intake.UploadAsync(requestStream, owner, token);
        });

    public override Task<InspectGraphResponse> InspectGraph(
        IAsyncStreamReader<InspectGraphRequest> requestStream, ServerCallContext context) =>
        HandleAsync(context, async (owner, token) =>
        {
            using var place = admission.AdmitCall(owner);
            return await intake.InspectAsync(new InspectedPieces(requestStream), token);
        });

    public override Task DownloadGraph(
        DownloadGraphRequest request,
        IServerStreamWriter<DownloadGraphResponse> responseStream,
        ServerCallContext context) =>
        HandleAsync(context, (owner, token) =>
            jobs.DownloadGraphAsync(
                request, owner, edges => responseStream.WriteAsync(new() { Edges = edges }), token));

    public override async Task<CreateJobResponse> CreateJob(CreateJobRequest request, ServerCallContext context) =>
        new() { Job = await HandleAsync(context, (owner, token) => jobs.CreateAsync(request, owner, token)) };

    public override async Task<GetJobResponse> GetJob(GetJobRequest request, ServerCallContext context) =>
        new() { Job = await HandleAsync(context, (owner, token) => jobs.GetAsync(request.JobId, owner, token)) };

    public override Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
        HandleAsync(context, (owner, token) => jobs.ListAsync(request, owner, token));

    public override Task WatchJob(
        WatchJobRequest request, IServerStreamWriter<WatchJobResponse> responseStream, ServerCallContext context) =>
        HandleAsync(context, (owner, token) =>
            jobs.WatchAsync(request, owner, InChunks(e => responseStream.WriteAsync(new() { Event = e })), token));

    public override Task<CancelJobResponse> CancelJob(CancelJobRequest request, ServerCallContext context) =>
        HandleAsync(context, async (owner, token) => new CancelJobResponse
        {
            Job = await solves.CancelAsync(owner, request.JobId, token)
                ?? await jobs.CancelAsync(request.JobId, owner, token),
        });

    public override async Task<DeleteJobResponse> DeleteJob(DeleteJobRequest request, ServerCallContext context)
    {
        await HandleAsync(context, (owner, token) => jobs.DeleteAsync(request.JobId, owner, token));
        return new();
    }

    public override Task<VerifyColoringResponse> VerifyColoring(
        VerifyColoringRequest request, ServerCallContext context) =>
        HandleAsync(context, async (owner, token) =>
        {
            using var place = admission.AdmitCall(owner);
            var graph = await intake.ReadAsync(request.Graph, request.Constraints, owner, token);
            return await HeavyWork.RunAsync(
                () => ProblemMapping.Verify(graph, [.. request.Colors], request.Constraints, token));
        });

    public override Task<ListWorkersResponse> ListWorkers(ListWorkersRequest request, ServerCallContext context) =>
        HandleAsync(context, (_, _) => Task.FromResult(new ListWorkersResponse { Workers = { pool.ListWorkers() } }));

    private static Func<Event, Task> InChunks(Func<Event, Task> send) => async whole =>
    {
        foreach (var piece in EventChunker.Split(whole))
        {
            await send(piece);
        }
    };

    private async Task HandleAsync(ServerCallContext context, Func<string, CancellationToken, Task> handle) =>
        await HandleAsync(context, async (owner, token) =>
        {
            await handle(owner, token);
            return true;
        });

    /// <summary>
    /// Runs a handler with the caller's owner, and a token that also fires when the gateway shuts down.
    /// </summary>
    private async Task<T> HandleAsync<T>(ServerCallContext context, Func<string, CancellationToken, Task<T>> handle)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken, lifetime.ApplicationStopping);
        try
        {
            stop.Token.ThrowIfCancellationRequested();
            return await handle(Caller.OwnerOf(context), stop.Token);
        }
        catch (JobStoreException error)
        {
            logger.CallFailed(error.Message);
            throw ApiErrors.StoreFailed(error);
        }
        catch (OperationCanceledException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            throw ApiErrors.ShuttingDown();
        }
        catch (Exception error)
            when (error is IOException || (error is not RpcException && stop.IsCancellationRequested))
        {
            // A caller may leave at any moment, which is no fault to log.
            throw new RpcException(new(StatusCode.Cancelled, "The call was canceled."));
        }
    }
}

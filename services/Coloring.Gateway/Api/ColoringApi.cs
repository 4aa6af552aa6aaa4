using Coloring.Gateway.Budget;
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
    GraphDownloads downloads,
    WatcherStreams watchers,
    GraphIntake intake,
    Admission admission,
    ISearchPool pool,
    GatewayOptions options,
    IHostApplicationLifetime lifetime,
    ILogger<ColoringApi> logger) : ColoringService.ColoringServiceBase
{
    public override Task Solve(
        SolveRequest request, IServerStreamWriter<SolveResponse> responseStream, ServerCallContext context) =>
        HandleAsync(context, async (caller, token) =>
        {
            var solveOptions = OptionsValidator.Resolve(request.Options, options.MaxTimeLimit);
            using var place = admission.AdmitCall(caller.Owner);
            var graph = await intake.ReadAsync(request.Graph, request.Constraints, caller, token);
            var assignment = await admission.AssignAsync(graph, solveOptions, request.Constraints, caller, token);
            await solves.RunAsync(assignment, caller.Owner, SendAsync, context.Deadline, context.CancellationToken);

            async Task SendAsync(Event whole)
            {
                foreach (var piece in EventChunker.Split(whole))
                {
                    context.CancellationToken.ThrowIfCancellationRequested();
                    await responseStream.WriteAsync(new() { Event = piece }, CancellationToken.None);
                }
            }
        });

    public override Task<UploadGraphResponse> UploadGraph(
        IAsyncStreamReader<UploadGraphRequest> requestStream, ServerCallContext context) =>
        HandleAsync(context, async (caller, token) =>
        {
            using var place = admission.AdmitCall(caller.Owner);
            return await intake.UploadAsync(requestStream, caller, token);
        });

    public override Task<InspectGraphResponse> InspectGraph(
        IAsyncStreamReader<InspectGraphRequest> requestStream, ServerCallContext context) =>
        HandleAsync(context, async (caller, token) =>
        {
            using var place = admission.AdmitCall(caller.Owner);
            return await intake.InspectAsync(new InspectedPieces(requestStream), caller, token);
        });

    public override Task DownloadGraph(
        DownloadGraphRequest request,
        IServerStreamWriter<DownloadGraphResponse> responseStream,
        ServerCallContext context) =>
        HandleAsync(context, (caller, token) =>
            downloads.SendAsync(request, caller, edges => responseStream.WriteAsync(new() { Edges = edges }), token));

    public override async Task<CreateJobResponse> CreateJob(CreateJobRequest request, ServerCallContext context) =>
        new() { Job = await HandleAsync(context, (caller, token) => jobs.CreateAsync(request, caller, token)) };

    public override async Task<GetJobResponse> GetJob(GetJobRequest request, ServerCallContext context) =>
        new() { Job = await HandleAsync(context, (caller, token) => jobs.GetAsync(request.JobId, caller, token)) };

    public override Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
        HandleAsync(context, (caller, token) => jobs.ListAsync(request, caller.Owner, token));

    public override Task WatchJob(
        WatchJobRequest request, IServerStreamWriter<WatchJobResponse> responseStream, ServerCallContext context) =>
        HandleAsync(context, (caller, token) =>
            jobs.WatchAsync(
                request, caller, next => watchers.SendAsync(next, responseStream, caller.Memory, context), token));

    public override Task<CancelJobResponse> CancelJob(CancelJobRequest request, ServerCallContext context) =>
        HandleAsync(context, async (caller, token) => new CancelJobResponse
        {
            Job = await solves.CancelAsync(caller.Owner, request.JobId, token)
                ?? await jobs.CancelAsync(request.JobId, caller.Owner, token),
        });

    public override async Task<DeleteJobResponse> DeleteJob(DeleteJobRequest request, ServerCallContext context)
    {
        await HandleAsync(context, (caller, token) => jobs.DeleteAsync(request.JobId, caller.Owner, token));
        return new();
    }

    public override Task<VerifyColoringResponse> VerifyColoring(
        VerifyColoringRequest request, ServerCallContext context) =>
        HandleAsync(context, async (caller, token) =>
        {
            using var place = admission.AdmitCall(caller.Owner);
            var graph = await intake.ReadAsync(request.Graph, request.Constraints, caller, token);
            if (request.Constraints is { } constraints)
            {
                var bytes = MemoryNeeds.ToVerify(graph) + MemoryNeeds.OfConstraints(constraints.CalculateSize());
                caller.Memory.Hold(MemoryUse.Transform, bytes);
            }

            return await HeavyWork.RunAsync(
                HeavyWork.UnknownSize,
                caller.Memory.Guard(MemoryUse.Transform, token),
                () => ProblemMapping.Verify(graph, [.. request.Colors], request.Constraints));
        });

    public override Task<ListWorkersResponse> ListWorkers(ListWorkersRequest request, ServerCallContext context) =>
        HandleAsync(context, (_, _) => Task.FromResult(new ListWorkersResponse { Workers = { pool.ListWorkers() } }));

    private async Task HandleAsync(ServerCallContext context, Func<Caller, CancellationToken, Task> handle) =>
        await HandleAsync(context, async (caller, token) =>
        {
            await handle(caller, token);
            return true;
        });

    /// <summary>
    /// Runs a handler with its caller, and a token that also fires when the gateway shuts down.
    /// </summary>
    private async Task<T> HandleAsync<T>(ServerCallContext context, Func<Caller, CancellationToken, Task<T>> handle)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            context.CancellationToken, lifetime.ApplicationStopping);
        try
        {
            stop.Token.ThrowIfCancellationRequested();
            return await handle(Caller.Of(context), stop.Token);
        }
        catch (JobStoreException error)
        {
            logger.CallFailed(error.Message);
            throw ApiErrors.StoreFailed(error);
        }
        catch (OutOfMemoryException)
        {
            // One array was too large for the heap, which the budget's estimates had not foreseen.
            throw ApiErrors.MemoryFull();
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

using Coloring.Gateway.Api;
using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Http;

/// <summary>Hands each transcoded call to the public service.</summary>
internal sealed class JsonApi(ColoringApi api) : JsonService.JsonServiceBase
{
    public override Task Solve(
        SolveRequest request, IServerStreamWriter<SolveResponse> responseStream, ServerCallContext context) =>
        api.Solve(JsonGuard.BodyOf<SolveRequest>(context), responseStream, context);

    public override Task<VerifyColoringResponse> VerifyColoring(
        VerifyColoringRequest request, ServerCallContext context) =>
        api.VerifyColoring(JsonGuard.BodyOf<VerifyColoringRequest>(context), context);

    public override Task<CreateJobResponse> CreateJob(CreateJobRequest request, ServerCallContext context) =>
        api.CreateJob(JsonGuard.BodyOf<CreateJobRequest>(context), context);

    public override Task<ListJobsResponse> ListJobs(ListJobsRequest request, ServerCallContext context) =>
        api.ListJobs(request, context);

    public override Task<GetJobResponse> GetJob(GetJobRequest request, ServerCallContext context) =>
        api.GetJob(request, context);

    public override Task WatchJob(
        WatchJobRequest request, IServerStreamWriter<WatchJobResponse> responseStream, ServerCallContext context) =>
        api.WatchJob(request, responseStream, context);

    public override Task DownloadGraph(
        DownloadGraphRequest request,
        IServerStreamWriter<DownloadGraphResponse> responseStream,
        ServerCallContext context) =>
        api.DownloadGraph(request, responseStream, context);

    public override Task<CancelJobResponse> CancelJob(CancelJobRequest request, ServerCallContext context) =>
        api.CancelJob(request, context);

    public override Task<DeleteJobResponse> DeleteJob(DeleteJobRequest request, ServerCallContext context) =>
        api.DeleteJob(request, context);

    public override Task<ListWorkersResponse> ListWorkers(ListWorkersRequest request, ServerCallContext context) =>
        api.ListWorkers(request, context);
}

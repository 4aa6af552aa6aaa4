using Coloring.Gateway.Budget;
using Coloring.Gateway.Security;
using Coloring.Gateway.Stores;
using Coloring.Graphs;
using Coloring.V1;

namespace Coloring.Gateway.Api;

/// <summary>Gives callers back the graphs of their stored jobs.</summary>
internal sealed class GraphDownloads(IJobStore store, StoredJobCalls jobs, Admission admission)
{
    /// <summary>DownloadGraph: all edges, or a sample that is spread evenly over them.</summary>
    public async Task SendAsync(
        DownloadGraphRequest request, Caller caller, Func<EdgeList, Task> send, CancellationToken token)
    {
        if (request.MaxEdges < 0)
        {
            throw ApiErrors.Invalid("max_edges", "must not be negative.");
        }

        var job = await jobs.FindAsync(request.JobId, caller.Owner, token);
        using var place = admission.AdmitCall(caller.Owner);
        var graph = await LoadAsync(job, caller, token);
        var count = request.MaxEdges == 0 ? graph.EdgeCount : Math.Min(request.MaxEdges, graph.EdgeCount);
        var longestPiece = sizeof(int) * Math.Min(2 * count, EventChunker.NumbersPerMessage);
        caller.Memory.Hold(MemoryUse.Output, MemoryNeeds.OfMessage(longestPiece));
        var sent = 0L;
        do
        {
            token.ThrowIfCancellationRequested();
            var piece = new EdgeList { VertexCount = graph.VertexCount };
            for (; sent < count && piece.Endpoints.Count < EventChunker.NumbersPerMessage; sent++)
            {
                var first = 2 * (int)(sent * graph.EdgeCount / count);
                piece.Endpoints.Add(graph.Endpoints.Span[first]);
                piece.Endpoints.Add(graph.Endpoints.Span[first + 1]);
            }

            await send(piece);
        }
        while (sent < count);
    }

    /// <summary>A job's graph, in the caller's memory.</summary>
    public async Task<InputGraph> LoadAsync(StoredJob job, Caller caller, CancellationToken token)
    {
        caller.Memory.Hold(MemoryUse.Graph, MemoryNeeds.ToKeep(job.Summary.VertexCount, job.Summary.EdgeCount));
        var input = await store.GetInputAsync(job.Id, token) ?? throw ApiErrors.JobNotFound(job.Id);
        return await caller.Memory.ReadGraphAsync(input.Length, () => StoredInput.Parse(input).Graph, token);
    }
}

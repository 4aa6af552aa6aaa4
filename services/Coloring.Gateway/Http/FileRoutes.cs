using System.Globalization;
using Coloring.Gateway.Api;
using Coloring.Gateway.Budget;
using Coloring.Gateway.Jobs;
using Coloring.Gateway.Security;
using Coloring.Gateway.Stores;
using Coloring.Gateway.Uploads;
using Coloring.Graphs;
using Coloring.V1;
using Google.Protobuf;
using Microsoft.AspNetCore.Http.Features;

namespace Coloring.Gateway.Http;

/// <summary>The routes whose bodies are files, which transcoding cannot carry: a graph in, a coloring out.</summary>
internal sealed class FileRoutes(
    GraphIntake intake,
    Admission admission,
    SolveCalls solves,
    StoredJobCalls jobs,
    GraphDownloads downloads,
    IJobStore store,
    GatewayOptions options,
    IHostApplicationLifetime lifetime)
{
    // Clients and proxies refuse an answer whose headers pass some kilobytes.
    private const int MostWarnings = 5;
    private const int LongestHeader = 400;

    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    /// <summary>UploadGraph, with the file as the body and the rest of <c>GraphFile</c> as the query.</summary>
    public Task UploadGraphAsync(HttpContext context) =>
        ReceiveFileAsync(context, async (pieces, caller, token) => await intake.UploadAsync(pieces, caller, token));

    /// <summary>InspectGraph, with the same body and query.</summary>
    public Task InspectGraphAsync(HttpContext context) =>
        ReceiveFileAsync(context, async (pieces, caller, token) => await intake.InspectAsync(pieces, caller, token));

    /// <summary>A job's best coloring so far, under the input's own names.</summary>
    public Task DownloadColoringAsync(HttpContext context) => HandleAsync(context, async (caller, token) =>
    {
        var output = new ColoringFile(context.Request.Query, "format");
        var job = await jobs.FindAsync($"{context.GetRouteValue("jobId")}", caller.Owner, token);
        using var place = admission.AdmitCall(caller.Owner);
        caller.Memory.Hold(MemoryUse.Output, MemoryNeeds.OfResult(job.ColoringLength));
        var whole = await store.ReadWholeAsync(job, token) ?? throw ApiErrors.JobNotFound(job.Id);
        if (whole.Result is { Colors.Count: 0, Valid: false })
        {
            throw ApiErrors.NoColoring(job.Id);
        }

        var graph = await downloads.LoadAsync(job, caller, token);
        await output.SendAsync(context.Response, graph, whole, caller.Memory, token);
    });

    /// <summary>Solve, from a file to its valid coloring. The query also takes options and constraints.</summary>
    public Task ColorAsync(HttpContext context) => HandleAsync(context, async (caller, token) =>
    {
        var file = new GraphFile();
        var requested = new SolveOptions();
        var constraints = new Constraints();
        QueryFields.Read(context.Request.Query, [file, requested, constraints], "output");
        var output = new ColoringFile(context.Request.Query, "output");
        var search = OptionsValidator.Resolve(requested, options.MaxTimeLimit);
        search.OmitIntermediateColors = true;
        file.KeepValues |= ConstraintNames.NeedValues(constraints);

        using var place = admission.AdmitCall(caller.Owner);
        var graph = await intake.ReadAsync(new BodyPieces(context.Request, file), caller, token);
        var assignment = await admission.AssignAsync(graph, search, constraints, caller, token);
        var last = new Event();
        await solves.RunAsync(
            assignment, caller.Owner, next => Task.FromResult(last = next), DateTime.MaxValue, context.RequestAborted);
        if (last.Finished is not { Valid: true } result)
        {
            token.ThrowIfCancellationRequested();
            throw ApiErrors.NoValidColoring(last.Finished?.Impossible == true);
        }

        Describe(context.Response.Headers, graph, result);
        var job = new Job { JobId = last.JobId, DisplayName = file.Name, Kind = constraints.Kind, Result = result };
        await output.SendAsync(context.Response, graph, job, caller.Memory, token);
    });

    /// <summary>A file has no place for what the events would have said.</summary>
    private static void Describe(IHeaderDictionary headers, InputGraph graph, Finished result)
    {
        headers["Coloring-Colors"] = $"{result.ColorCount}";
        headers["Coloring-Lower-Bound"] = $"{result.LowerBound}";
        if (result.Cost is { Distances.Count: > 0 } cost)
        {
            headers["Coloring-Spread"] = cost.Spread.ToString(CultureInfo.InvariantCulture);
        }

        headers["Coloring-Reading"] = ForHeader(ReadingMapping.ReadingOf(graph)?.Summary ?? "");
        headers["Coloring-Warning"] = graph.Warnings.Take(MostWarnings).Select(ForHeader).ToArray();
    }

    /// <summary>Users' text is percent-encoded wherever it is not printable ASCII.</summary>
    private static string ForHeader(string text) => string.Concat(text.EnumerateRunes().Take(LongestHeader).Select(
        letter => letter.Value is >= ' ' and <= '~' and not '%' ? $"{letter}" : Uri.EscapeDataString($"{letter}")));

    private Task ReceiveFileAsync(
        HttpContext context, Func<BodyPieces, Caller, CancellationToken, Task<IMessage>> read) =>
        HandleAsync(context, async (caller, token) =>
        {
            var file = new GraphFile();
            QueryFields.Read(context.Request.Query, [file]);
            var pieces = new BodyPieces(context.Request, file);
            using var place = admission.AdmitCall(caller.Owner);
            var reply = await read(pieces, caller, token);
            context.Response.ContentType = "application/json";
            await context.Response.WriteAsync(Formatter.Format(reply), token);
        });

    private async Task HandleAsync(HttpContext context, Func<Caller, CancellationToken, Task> handle)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(
            context.RequestAborted, lifetime.ApplicationStopping);
        try
        {
            await handle(context.Features.GetRequiredFeature<Caller>(), stop.Token);
        }
        catch (JobStoreException error)
        {
            throw ApiErrors.StoreFailed(error);
        }
        catch (OutOfMemoryException)
        {
            throw ApiErrors.MemoryFull();
        }
        catch (OperationCanceledException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            throw ApiErrors.ShuttingDown();
        }
    }
}

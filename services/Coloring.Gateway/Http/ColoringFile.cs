using Coloring.Gateway.Budget;
using Coloring.Graphs;
using Coloring.Graphs.Input;
using Coloring.V1;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Coloring.Gateway.Http;

/// <summary>Sends a coloring as a file, in the format that a query names.</summary>
internal sealed class ColoringFile
{
    /// <summary>A longer file goes to disk.</summary>
    private const int MostBufferedBytes = 32 << 20;

    /// <summary>The longest rows are GraphML's.</summary>
    private const int BytesPerRow = 100;

    private readonly string _parameter;
    private readonly ColoringFileFormat _format;
    private readonly string _extension;

    /// <exception cref="Grpc.Core.RpcException">The query names no format that exists.</exception>
    public ColoringFile(IQueryCollection query, string parameter)
    {
        var name = $"{query[parameter]}" is [_, ..] given ? given.ToLowerInvariant() : "csv";
        _parameter = parameter;
        _format = ColoringWriter.FormatNamed(name)
            ?? throw ApiErrors.Invalid(parameter, $"must be one of {FormatList}.");
        _extension = _format is ColoringFileFormat.ExcelCsv or ColoringFileFormat.Classes ? "csv" : name;
    }

    public static string FormatList => string.Join(", ", ColoringWriter.FormatNames);

    /// <param name="response">Where it goes.</param>
    /// <param name="graph">The graph, for its names.</param>
    /// <param name="job">The job's name, kind and result.</param>
    /// <param name="memory">The call's memory.</param>
    /// <param name="token">Abandons the answer.</param>
    public async Task SendAsync(
        HttpResponse response, InputGraph graph, Job job, Reservation memory, CancellationToken token)
    {
        var rows = (long)job.Result.Colors.Count + (ColoringWriter.NeedsEdges(_format) ? graph.EdgeCount : 0);
        memory.Hold(MemoryUse.Output, Math.Min(BytesPerRow * rows, MostBufferedBytes));

        // The writers block, which Kestrel's streams forbid.
        await using var file = new FileBufferingWriteStream(MostBufferedBytes);
        var length = await HeavyWork.RunAsync(
            BytesPerRow * rows,
            memory.Guard(MemoryUse.Output, token),
            () => Write(new GuardedStream(file), graph, job));
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName(FileName(job));
        response.ContentType = "application/octet-stream";
        response.ContentLength = length;
        response.Headers.ContentDisposition = disposition.ToString();
        response.Headers["Coloring-Valid"] = job.Result.Valid ? "true" : "false";
        await file.DrainBufferAsync(response.Body, token);
    }

    private long Write(GuardedStream file, InputGraph graph, Job job)
    {
        int[] colors = [.. job.Result.Colors];
        try
        {
            if (job.Kind == ColoringKind.Edge)
            {
                ColoringWriter.WriteEdges(file, _format, graph.Names, graph.Endpoints.Span, colors);
            }
            else
            {
                ColoringWriter.Write(file, _format, graph, colors);
            }

            return file.Length;
        }
        catch (GraphInputException error)
        {
            // A coloring that the format cannot hold.
            throw ApiErrors.BadInput(error, _parameter);
        }
    }

    /// <summary>A file outlives the page that it came from, so its name says if it holds conflicts.</summary>
    private string FileName(Job job)
    {
        var name = Path.GetFileNameWithoutExtension(job.DisplayName).Take(80);
        var stem = string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) ? letter : '-')).Trim('-');
        var content = job.Result.Valid ? "coloring" : "with-conflicts";
        return $"{(stem.Length > 0 ? stem : job.JobId)}-{content}.{_extension}";
    }
}

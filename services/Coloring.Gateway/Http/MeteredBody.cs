using System.IO.Pipelines;
using Coloring.Gateway.Budget;
using Coloring.Gateway.Security;
using Microsoft.AspNetCore.Http.Features;

namespace Coloring.Gateway.Http;

/// <summary>
/// Holds memory for a gRPC request as it arrives. The library collects a whole message before any handler runs, and
/// leaves it in this pipe meanwhile, so the longest buffer is the largest message.
/// </summary>
internal sealed class MeteredBody(PipeReader body, Reservation memory) : PipeReader, IRequestBodyPipeFeature
{
    public PipeReader Reader => this;

    /// <summary>Middleware. It belongs after gRPC-Web's, which decodes the body.</summary>
    public static Task InstallAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Features.Get<Caller>() is { } caller
            && context.Request.ContentType?.StartsWith("application/grpc", StringComparison.OrdinalIgnoreCase) == true
            && !context.Request.Path.StartsWithSegments("/v1"))
        {
            context.Features.Set<IRequestBodyPipeFeature>(new MeteredBody(context.Request.BodyReader, caller.Memory));
        }

        return next(context);
    }

    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default) =>
        Metered(await body.ReadAsync(cancellationToken));

    public override bool TryRead(out ReadResult result)
    {
        var hasRead = body.TryRead(out result);
        result = hasRead ? Metered(result) : result;
        return hasRead;
    }

    public override void AdvanceTo(SequencePosition consumed) => body.AdvanceTo(consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined) =>
        body.AdvanceTo(consumed, examined);

    public override void CancelPendingRead() => body.CancelPendingRead();

    public override void Complete(Exception? exception = null) => body.Complete(exception);

    private ReadResult Metered(ReadResult result)
    {
        try
        {
            memory.HoldAtLeast(MemoryUse.Request, MemoryNeeds.OfMessage(result.Buffer.Length));
            return result;
        }
        catch
        {
            body.AdvanceTo(result.Buffer.End);
            throw;
        }
    }
}

using System.Buffers;
using Coloring.V1;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Http.Features;

namespace Coloring.Gateway.Http;

/// <summary>A request's body as the pieces of an upload, so that the file is parsed as it arrives.</summary>
internal sealed class BodyPieces : IAsyncStreamReader<UploadGraphRequest>
{
    private readonly HttpRequest _request;
    private bool _started;

    /// <param name="request">Its body is the file.</param>
    /// <param name="file">How to read it.</param>
    public BodyPieces(HttpRequest request, GraphFile file)
    {
        if (request.ContentType?.StartsWith("multipart/", StringComparison.OrdinalIgnoreCase) == true)
        {
            throw ApiErrors.Invalid("content", "must be the file, not a form. With curl, use --data-binary @FILE.");
        }

        // The graph's own limit on bytes applies instead.
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = null;
        _request = request;
        Current = new() { File = file };
    }

    public UploadGraphRequest Current { get; }

    /// <summary>
    /// All of a body that has arrived, or nothing at its end. If a caller left while part of the last block was unread,
    /// Kestrel would log a fault.
    /// </summary>
    public static async Task<byte[]> ReadAsync(HttpRequest request, CancellationToken token)
    {
        while (true)
        {
            var result = await request.BodyReader.ReadAsync(token);
            var block = result.Buffer.ToArray();
            request.BodyReader.AdvanceTo(result.Buffer.End);
            if (block.Length > 0 || result.IsCompleted)
            {
                return block;
            }
        }
    }

    public async Task<bool> MoveNext(CancellationToken cancellationToken)
    {
        var block = await ReadAsync(_request, cancellationToken);
        Current.File.Content = UnsafeByteOperations.UnsafeWrap(block);

        // An empty file is still one piece, and is judged as a file.
        var isFirst = !_started;
        _started = true;
        return block.Length > 0 || isFirst;
    }
}

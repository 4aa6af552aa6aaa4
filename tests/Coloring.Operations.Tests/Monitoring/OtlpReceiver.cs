using System.Collections.Concurrent;
using System.Text;
using Coloring.ServiceDefaults;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Coloring.Operations.Tests.Monitoring;

internal sealed record Span(
    string Service, string Name, string TraceId, string Id, string ParentId, ILookup<string, string> Tags);

/// <summary>
/// Collects spans over OTLP/gRPC. It reads the few fields that it needs by number, and so needs no stubs.
/// </summary>
internal sealed class OtlpReceiver : IAsyncDisposable
{
    private const int GrpcPrefixBytes = 5;

    private readonly WebApplication _app =
        ServerHost.CreateBuilder(new(ServerRole.Worker) { Port = 0, HttpPort = 0 }).Build();

    public ConcurrentQueue<Span> Spans { get; } = new();

    public async Task<Uri> StartAsync()
    {
        _app.MapPost("/opentelemetry.proto.collector.trace.v1.TraceService/Export", ReceiveAsync);
        return (await _app.StartListeningAsync()).Grpc;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    /// <summary>A message's strings, bytes and messages, by field number.</summary>
    private static ILookup<int, byte[]> Fields(byte[] message)
    {
        var fields = new List<(int Number, byte[] Value)>();
        using var input = new CodedInputStream(message);
        while (input.ReadTag() is var tag and not 0)
        {
            if (WireFormat.GetTagWireType(tag) == WireFormat.WireType.LengthDelimited)
            {
                fields.Add((WireFormat.GetTagFieldNumber(tag), input.ReadBytes().ToByteArray()));
            }
            else
            {
                input.SkipLastField();
            }
        }

        return fields.ToLookup(field => field.Number, field => field.Value);
    }

    private static string Text(IEnumerable<byte[]> field) => Encoding.UTF8.GetString(field.FirstOrDefault([]));

    private static string Hex(IEnumerable<byte[]> field) => Convert.ToHexStringLower(field.FirstOrDefault([]));

    private static ILookup<string, string> Attributes(IEnumerable<byte[]> pairs) =>
        pairs.Select(Fields).ToLookup(pair => Text(pair[1]), pair => Text(Fields(pair[2].Single())[1]));

    private async Task ReceiveAsync(HttpContext context)
    {
        using var body = new MemoryStream();
        await context.Request.Body.CopyToAsync(body);
        foreach (var resource in Fields(body.ToArray()[GrpcPrefixBytes..])[1].Select(Fields))
        {
            var service = Attributes(Fields(resource[1].Single())[1])["service.name"].Single();
            foreach (var span in resource[2].SelectMany(scope => Fields(scope)[2]).Select(Fields))
            {
                Spans.Enqueue(
                    new(service, Text(span[5]), Hex(span[1]), Hex(span[2]), Hex(span[4]), Attributes(span[9])));
            }
        }

        context.Response.ContentType = "application/grpc";
        context.Response.AppendTrailer("grpc-status", "0");
        await context.Response.Body.WriteAsync(new byte[GrpcPrefixBytes]);
    }
}

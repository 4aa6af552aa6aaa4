using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Coloring.Gateway.Api;

/// <summary>
/// Refuses a request with a field that this gateway does not know. Protobuf would pass over it, and the gateway would
/// then call a coloring valid that breaks a newer client's constraint.
/// </summary>
internal sealed class UnknownFieldGuard : Interceptor
{
    // Generated messages keep what they did not understand, but offer no way to ask for it.
    private static readonly ConcurrentDictionary<Type, (FieldInfo Unknown, FieldDescriptor[] Messages)> Layouts = new();

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        continuation(Checked(request), context);

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        continuation(Checked(request), responseStream, context);

    public override Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation) =>
        continuation(new CheckedPieces<TRequest>(requestStream), context);

    private static T Checked<T>(T request) => Find((IMessage)request!) is var (path, number)
        ? throw ApiErrors.Invalid(
            path.Length > 0 ? path : "request",
            $"has a field number {number}, which this gateway does not know. Upgrade the gateway, or leave it out.")
        : request;

    private static (string Path, int Number)? Find(IMessage message)
    {
        var (unknown, messages) = Layouts.GetOrAdd(message.GetType(), LayoutOf, message.Descriptor);
        if (unknown.GetValue(message) is UnknownFieldSet fields && fields.CalculateSize() > 0)
        {
            return ("", FirstNumber(fields));
        }

        foreach (var field in messages)
        {
            var value = field.Accessor.GetValue(message);
            foreach (var inner in value as IEnumerable ?? new[] { value })
            {
                if (inner is IMessage part && Find(part) is var (path, number))
                {
                    return ($"{field.Name}.{path}".TrimEnd('.'), number);
                }
            }
        }

        return null;
    }

    private static (FieldInfo, FieldDescriptor[]) LayoutOf(Type type, MessageDescriptor descriptor) => (
        type.GetField("_unknownFields", BindingFlags.Instance | BindingFlags.NonPublic)!,
        [.. descriptor.Fields.InDeclarationOrder().Where(field => field.FieldType == FieldType.Message)]);

    private static int FirstNumber(UnknownFieldSet fields)
    {
        var bytes = new byte[fields.CalculateSize()];
        using var output = new CodedOutputStream(bytes);
        fields.WriteTo(output);
        using var input = new CodedInputStream(bytes);
        return WireFormat.GetTagFieldNumber(input.ReadTag());
    }

    private sealed class CheckedPieces<T>(IAsyncStreamReader<T> pieces) : IAsyncStreamReader<T>
    {
        public T Current => pieces.Current;

        public async Task<bool> MoveNext(CancellationToken cancellationToken)
        {
            var hasPiece = await pieces.MoveNext(cancellationToken);
            if (hasPiece)
            {
                Checked(pieces.Current);
            }

            return hasPiece;
        }
    }
}

using Grpc.Core;
using Grpc.Core.Interceptors;

namespace Coloring.Client;

/// <summary>Tells of each answer to a unary call, also of those that a caller makes on the stub itself.</summary>
internal sealed class AnswerListener(Action onAnswer) : Interceptor
{
    public override TResponse BlockingUnaryCall<TRequest, TResponse>(
        TRequest request,
        ClientInterceptorContext<TRequest, TResponse> context,
        BlockingUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        var response = continuation(request, context);
        onAnswer();
        return response;
    }

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        TRequest request,
        ClientInterceptorContext<TRequest, TResponse> context,
        AsyncUnaryCallContinuation<TRequest, TResponse> continuation)
    {
        var call = continuation(request, context);
        return new(
            ListenAsync(call.ResponseAsync), call.ResponseHeadersAsync, call.GetStatus, call.GetTrailers, call.Dispose);
    }

    private async Task<TResponse> ListenAsync<TResponse>(Task<TResponse> answer)
    {
        var response = await answer.ConfigureAwait(false);
        onAnswer();
        return response;
    }
}

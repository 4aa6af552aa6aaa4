using Grpc.Core;

namespace Coloring.Gateway.Security;

/// <summary>Who is calling, as <see cref="Gatekeeper"/> found.</summary>
internal sealed record Caller(string Owner)
{
    public static string OwnerOf(ServerCallContext context) =>
        context.GetHttpContext().Features.Get<Caller>()?.Owner
        ?? throw new InvalidOperationException("The call did not pass the gatekeeper.");
}

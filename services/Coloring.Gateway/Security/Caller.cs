using Coloring.Gateway.Budget;
using Grpc.Core;

namespace Coloring.Gateway.Security;

/// <summary>Who is calling, as <see cref="Gatekeeper"/> found, and the memory that the call holds.</summary>
internal sealed record Caller(string Owner, Reservation Memory)
{
    public static Caller Of(ServerCallContext context) =>
        context.GetHttpContext().Features.Get<Caller>()
        ?? throw new InvalidOperationException("The call did not pass the gatekeeper.");
}

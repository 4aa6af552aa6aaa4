using Coloring.V1;
using Grpc.Core;

namespace Coloring.Gateway.Jobs;

/// <summary>Why a job ends; with <see cref="StopReason.Failed"/>, also a status for the caller.</summary>
internal sealed record Ending(StopReason Reason, Status? Failure = null);

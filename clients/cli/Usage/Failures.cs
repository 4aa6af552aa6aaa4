using System.Text.RegularExpressions;
using Coloring.Client;
using Coloring.Graphs;
using Grpc.Core;

namespace Coloring.Cli.Usage;

/// <summary>Turns whatever went wrong into one line and an exit code.</summary>
internal static partial class Failures
{
    public static ExitCode CodeOf(Exception error) => error switch
    {
        UsageException or GraphInputException => ExitCode.BadInput,
        RpcException
        {
            StatusCode: StatusCode.InvalidArgument or StatusCode.OutOfRange or StatusCode.NotFound
                or StatusCode.AlreadyExists or StatusCode.FailedPrecondition or StatusCode.Unauthenticated
                or StatusCode.PermissionDenied,
        } => ExitCode.BadInput,
        _ => ExitCode.ServiceFailed,
    };

    public static string Describe(Exception error) => error switch
    {
        RpcException { StatusCode: StatusCode.Unauthenticated } refusal =>
            $"{refusal.Status.Detail} The command takes the key from --api-key or COLORING_API_KEY.",
        RpcException { Status.Detail: var detail } when detail.StartsWith("options.", StringComparison.Ordinal) =>
            OptionField().Replace(detail, field => $"--{field.Groups["name"].Value.Replace('_', '-')}"),
        ColoringException or UsageException or GraphInputException or IOException => error.Message,
        RpcException embedded => embedded.Status.Detail,
        OutOfMemoryException => "This machine has too little memory for the graph.",
        _ => $"Unexpected {error.GetType().Name}: {error.Message} Set COLORING_DEBUG=1 to see where.",
    };

    // The gateway names a request's fields, which are the flags' names in another spelling.
    [GeneratedRegex(@"options\.(genetic\.)?((?<name>initial)_coloring|(?<name>[a-z_]+))")]
    private static partial Regex OptionField();
}

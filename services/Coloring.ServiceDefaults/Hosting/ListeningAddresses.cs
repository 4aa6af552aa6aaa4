using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace Coloring.ServiceDefaults;

/// <summary>Where a server really listens, and the one line on standard output that says so.</summary>
public sealed partial record ListeningAddresses(Uri Grpc, Uri Http)
{
    public string ToLine(ServerRole role) => $"coloring {role.Name} listening: grpc={Origin(Grpc)} http={Origin(Http)}";

    public static bool TryParse(string? line, [NotNullWhen(true)] out ListeningAddresses? addresses)
    {
        var match = LinePattern().Match(line ?? "");
        addresses = Uri.TryCreate(match.Groups["grpc"].Value, UriKind.Absolute, out var grpc)
            && Uri.TryCreate(match.Groups["http"].Value, UriKind.Absolute, out var http)
            ? new(grpc, http)
            : null;
        return addresses is not null;
    }

    private static string Origin(Uri address) => $"{address.Scheme}://{address.Host}:{address.Port}";

    [GeneratedRegex(@"^coloring \w+ listening: grpc=(?<grpc>\S+) http=(?<http>\S+)")]
    private static partial Regex LinePattern();
}

namespace Coloring.WorkerProtocol.V1;

/// <summary>The credential that a gateway shows a worker.</summary>
internal static class WorkerToken
{
    public const string Header = "authorization";

    public const string Rule = "a token may hold only ASCII letters, digits and punctuation.";

    /// <summary>Whether it can travel in a header unchanged.</summary>
    public static bool IsWellFormed(string token) => !token.AsSpan().ContainsAnyExceptInRange('!', '~');

    public static string HeaderValue(string token) => $"Bearer {token}";
}

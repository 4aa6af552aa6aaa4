using Coloring.ServiceDefaults;

namespace Coloring.Gateway.Security;

/// <summary>Who may call the gateway.</summary>
internal sealed record AccessOptions
{
    private static readonly Setting<IReadOnlyList<string>> KeysSetting = Setting.List(
        "api-keys", "KEYS", "The keys that callers must present, each KEY or 'NAME KEY'. Unset: none is asked for.");

    private static readonly Setting<string?> KeysFileSetting = Setting.ExistingFile(
        "api-keys-file", "A file of more keys, one a line. Unlike a flag, it does not show in the process list.");

    private static readonly Setting<bool> AnonymousSetting = Setting.Switch(
        "allow-anonymous", "Listen beyond loopback without API keys.");

    private static readonly Setting<IReadOnlyList<string>> HostsSetting = Setting.List(
        "allowed-host", "NAME", "A host name to answer plain HTTP under without keys, beside localhost and addresses.");

    private static readonly Setting<IReadOnlyList<string>> OriginsSetting = Setting.List(
        "allowed-origin", "URL", "Another origin whose web pages may call the gateway.", ParseOrigin);

    public static IReadOnlyList<Setting> Table { get; } =
        [KeysSetting, KeysFileSetting, AnonymousSetting, HostsSetting, OriginsSetting];

    public ApiKeys Keys { get; init; } = new([]);

    public IReadOnlyList<string> AllowedHosts { get; init; } = [];

    public IReadOnlyList<string> AllowedOrigins { get; init; } = [];

    public static AccessOptions From(SettingValues values, ServerSettings server)
    {
        var keysGiven = values.IsGiven(KeysSetting) || values.IsGiven(KeysFileSetting);
        if (!keysGiven && !server.IsLoopback && !values.Get(AnonymousSetting))
        {
            values.Refuse(
                $"Listening on {server.Host} lets other machines in. Set {KeysSetting.Variable} or "
                + $"{KeysFileSetting.Flag}, or pass {AnonymousSetting.Flag} if everyone who can reach it is trusted.");
        }

        return new()
        {
            Keys = keysGiven ? ReadKeys(values) : new([]),
            AllowedHosts = values.Get(HostsSetting),
            AllowedOrigins = values.Get(OriginsSetting),
        };
    }

    private static ApiKeys ReadKeys(SettingValues values)
    {
        try
        {
            var lines = values.Get(KeysFileSetting) is { } path ? File.ReadAllLines(path) : [];
            var entries = lines.Select(line => line.Trim()).Where(line => line is not ([] or ['#', ..]));
            var keys = new ApiKeys([.. values.Get(KeysSetting), .. entries]);

            // An empty secret must not open the door that it was meant to lock.
            return keys.AreRequired ? keys : throw new FormatException("they hold no key");
        }
        catch (Exception error) when (error is FormatException or IOException or UnauthorizedAccessException)
        {
            values.Refuse($"{KeysSetting.Flag} and {KeysFileSetting.Flag}: {error.Message.TrimEnd('.')}.");
            return new([]);
        }
    }

    private static string ParseOrigin(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" }
            ? url.GetLeftPart(UriPartial.Authority)
            : throw SettingText.Expected("an origin such as https://example.com", text);
}

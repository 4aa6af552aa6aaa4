using System.Globalization;
using System.Text.RegularExpressions;

namespace Coloring.ServiceDefaults;

/// <summary>Reads values as people type them. Each parser throws <see cref="FormatException"/>.</summary>
public static partial class SettingText
{
    private static readonly TimeSpan LongestDuration = TimeSpan.FromDays(36_500);

    public static long ParseNumber(string text, long min, long max)
    {
        if (long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var value)
            && value >= min && value <= max)
        {
            return value;
        }

        throw Expected($"a whole number from {min} to {max}", text);
    }

    public static long ParseSize(string text)
    {
        var match = SizePattern().Match(text);
        if (match.Success)
        {
            var power = match.Groups["prefix"].Success
                ? "KMGT".IndexOf(char.ToUpperInvariant(match.Groups["prefix"].Value[0]), StringComparison.Ordinal) + 1
                : 0;
            var bytes = Amount(match.Groups["amount"]) * Math.Pow(match.Groups["binary"].Success ? 1024 : 1000, power);
            if (bytes is >= 1 and < long.MaxValue)
            {
                return (long)bytes;
            }
        }

        throw Expected("a size such as 512MiB or 2GB", text);
    }

    public static TimeSpan ParseDuration(string text)
    {
        var match = DurationPattern().Match(text);
        var seconds = match.Groups["amount"].Captures
            .Zip(match.Groups["unit"].Captures, (amount, unit) => Amount(amount) * SecondsIn(unit.Value))
            .Sum();
        return seconds >= 0.001 && seconds <= LongestDuration.TotalSeconds
            ? TimeSpan.FromSeconds(seconds)
            : throw Expected("a time above zero with its unit, such as 500ms, 30s, 1h30m or 7d", text);
    }

    public static bool ParseSwitch(string text) => text.ToLowerInvariant() switch
    {
        "true" or "1" or "yes" or "on" => true,
        "false" or "0" or "no" or "off" => false,
        _ => throw Expected("true or false", text),
    };

    public static T ParseChoice<T>(string text)
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>();
        return names.Contains(text, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<T>(text, ignoreCase: true)
            : throw Expected("one of " + string.Join(", ", names).ToLowerInvariant(), text);
    }

    public static string ParseExistingFile(string text) =>
        File.Exists(text) ? Path.GetFullPath(text) : throw new FormatException($"there is no file \"{text}\"");

    public static string[] SplitList(string text) =>
        text.Split([',', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    public static FormatException Expected(string what, string text) => new($"expected {what}, not \"{text}\"");

    private static double Amount(Capture capture) => double.Parse(capture.ValueSpan, CultureInfo.InvariantCulture);

    private static double SecondsIn(string unit) => unit switch
    {
        "ms" => 0.001,
        "s" => 1,
        "m" => 60,
        "h" => 3_600,
        _ => 86_400,
    };

    [GeneratedRegex(@"^(?<amount>[0-9]+(\.[0-9]+)?) ?((?<prefix>[KMGTkmgt])(?<binary>[Ii])?)?[Bb]?$")]
    private static partial Regex SizePattern();

    [GeneratedRegex(@"^((?<amount>[0-9]+(\.[0-9]+)?) ?(?<unit>ms|s|m|h|d) ?)+$")]
    private static partial Regex DurationPattern();
}

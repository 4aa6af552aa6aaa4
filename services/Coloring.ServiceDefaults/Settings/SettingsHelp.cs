using System.Text;

namespace Coloring.ServiceDefaults;

/// <summary>The text that <c>--help</c> prints for a table of settings.</summary>
public static class SettingsHelp
{
    public static bool IsAskedFor(IEnumerable<string> args) =>
        args.Any(argument => argument is "--help" or "-h" or "-?");

    public static string Format(IEnumerable<Setting> table)
    {
        var help = new StringBuilder();
        foreach (var setting in table)
        {
            var usage = $"{setting.Flag} {setting.ValueName}".TrimEnd() + (setting.IsList ? "..." : "");
            var @default =
                setting.IsSwitch || setting.DefaultText.Length == 0 ? "" : $" Default: {setting.DefaultText}.";
            help.Append("  ").Append(usage.PadRight(36)).Append(' ').AppendLine(setting.Variable);
            help.Append("      ").Append(setting.Description).AppendLine(@default);
        }

        return help.ToString();
    }
}

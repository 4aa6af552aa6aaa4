namespace Coloring.ServiceDefaults;

/// <summary>
/// A table's settings as this process was given them: a flag beats a variable, which beats the default. Mistakes are
/// collected, not thrown, and a mistaken setting reads as its default, so that one start reports them all.
/// </summary>
public sealed class SettingValues
{
    private readonly Dictionary<string, object?> _given = [];
    private readonly List<string> _errors = [];

    private SettingValues()
    {
    }

    /// <param name="table">Every setting that the program has.</param>
    /// <param name="args">Flags only: <c>--name value</c>, <c>--name=value</c> or a bare switch.</param>
    /// <param name="environment">Looks up a variable. Null: this process's environment.</param>
    public static SettingValues Read(
        IReadOnlyList<Setting> table, IReadOnlyList<string> args, Func<string, string?>? environment = null)
    {
        environment ??= Environment.GetEnvironmentVariable;
        var values = new SettingValues();
        var flags = values.ReadFlags(table, args);
        foreach (var setting in table)
        {
            if (flags.TryGetValue(setting, out var text))
            {
                values.Parse(setting, setting.Flag, text);
            }
            else if (environment(setting.Variable) is { } variable && !string.IsNullOrWhiteSpace(variable))
            {
                values.Parse(setting, setting.Variable, variable);
            }
        }

        return values;
    }

    public T Get<T>(Setting<T> setting) =>
        _given.TryGetValue(setting.Name, out var value) ? (T)value! : setting.Default;

    /// <summary>Whether a flag or a variable gave the setting a value.</summary>
    public bool IsGiven(Setting setting) => _given.ContainsKey(setting.Name);

    /// <summary>
    /// Records a mistake that no single parser can see, such as two settings that exclude each other.
    /// </summary>
    public void Refuse(string message) => _errors.Add(message);

    /// <exception cref="StartupException">Lists every mistake, one a line.</exception>
    public void ThrowIfInvalid()
    {
        if (_errors.Count > 0)
        {
            throw new StartupException(string.Join(Environment.NewLine, _errors), StartupException.BadUsage);
        }
    }

    private Dictionary<Setting, string> ReadFlags(IReadOnlyList<Setting> table, IReadOnlyList<string> args)
    {
        var flags = new Dictionary<Setting, string>();
        for (var i = 0; i < args.Count; i++)
        {
            // Errors give a stray value's position and not its text, which may be a secret.
            if (!IsFlag(args[i]))
            {
                Refuse($"Argument {i + 1} is not a flag, and follows none that takes a value.");
                continue;
            }

            var parts = args[i].Split('=', 2);
            var setting = table.FirstOrDefault(candidate => candidate.Flag == parts[0]);
            var takesNext =
                parts.Length == 1 && setting?.IsSwitch != true && i + 1 < args.Count && !IsFlag(args[i + 1]);
            var text = takesNext ? args[++i] : parts.ElementAtOrDefault(1);
            if (setting is null)
            {
                Refuse($"{parts[0]}: there is no such flag. --help lists them.");
            }
            else if (text is null && !setting.IsSwitch)
            {
                Refuse($"{setting.Flag}: needs a value ({setting.ValueName}).");
            }
            else if (setting.IsList && flags.TryGetValue(setting, out var earlier))
            {
                flags[setting] = $"{earlier},{text}";
            }
            else
            {
                flags[setting] = text ?? "true";
            }
        }

        return flags;
    }

    private static bool IsFlag(string argument) => argument.StartsWith("--", StringComparison.Ordinal);

    private void Parse(Setting setting, string source, string text)
    {
        try
        {
            _given[setting.Name] = setting.ParseBoxed(text.Trim());
        }
        catch (FormatException error)
        {
            Refuse($"{source}: {error.Message.TrimEnd('.')}.");
        }
    }
}

namespace Coloring.Testing;

/// <summary>The surroundings of a process that a test starts.</summary>
public sealed record ProcessOptions
{
    /// <summary>Variables to set, or with null to remove. The user's own COLORING_* are never passed on.</summary>
    public Dictionary<string, string?> Environment { get; init; } = [];

    public string? WorkingDirectory { get; init; }

    /// <summary>All of standard input.</summary>
    public byte[] Input { get; init; } = [];

    /// <summary>Leaves standard input open after <see cref="Input"/>.</summary>
    public bool KeepInputOpen { get; init; }

    /// <summary>How long each wait on the process lasts before the test fails.</summary>
    public TimeSpan Timeout { get; init; } = Eventually.Patience;
}

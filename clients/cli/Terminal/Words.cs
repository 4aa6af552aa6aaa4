namespace Coloring.Cli.Terminal;

/// <summary>Amounts as people read them.</summary>
internal static class Words
{
    public static string Count(long count, string one, string? many = null) =>
        $"{count:N0} {(count == 1 ? one : many ?? one + "s")}";

    public static string GraphSize(int vertices, long edges) =>
        $"{Count(vertices, "vertex", "vertices")}, {Count(edges, "edge")}";

    public static string ClassSizes(int smallest, int largest) => $"Class sizes: {smallest:N0} to {largest:N0}.";

    /// <summary>A large count to three figures or so, such as 12.3M.</summary>
    public static string Rounded(long count) => count switch
    {
        < 10_000 => $"{count:N0}",
        < 1_000_000 => $"{count / 1e3:0}k",
        < 1_000_000_000 => $"{count / 1e6:0.0}M",
        _ => $"{count / 1e9:0.0}G",
    };

    public static string Megabytes(long bytes) => $"{bytes / 1e6:N1} MB";

    public static string Time(TimeSpan time) => time.TotalSeconds switch
    {
        < 1 => $"{time.TotalSeconds:0.000} s",
        < 60 => $"{time.TotalSeconds:0.0} s",
        < 3600 => $"{time.Minutes}m {time.Seconds:00}s",
        _ => $"{(long)time.TotalHours}h {time.Minutes:00}m",
    };

    /// <summary>The first few of a list, and how many more there are.</summary>
    public static string Some(IEnumerable<string> items, long total, int most = 10)
    {
        var shown = items.Take(most).ToList();
        return string.Join(", ", shown) + (total > shown.Count ? $" and {total - shown.Count:N0} more" : "");
    }

    /// <summary>A bar that is filled to a share between 0 and 1.</summary>
    public static string Bar(double share)
    {
        const int width = 10;
        var filled = (int)Math.Round(Math.Clamp(share, 0, 1) * width);
        return new string('█', filled) + new string('░', width - filled);
    }
}

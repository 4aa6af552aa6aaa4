namespace Coloring.Benchmarks.Colors;

/// <summary>The runs of one program toward one target, a seed each.</summary>
internal sealed record Trials(Measurement[] Runs, int? Target)
{
    /// <summary>Seconds of search to the target. A miss counts as endless.</summary>
    public double Median =>
        Runs.Select(run => run.FirstAtMost(Target)?.Seconds ?? double.PositiveInfinity).Order().ElementAt(Middle);

    public string MedianText => double.IsFinite(Median) ? Seconds(Median) : $"over {Runs[0].LimitSeconds:0}";

    /// <summary>The method that most often gave a run's last coloring.</summary>
    public string FoundBy => Runs.CountBy(run => run.Steps[^1].Method).MaxBy(method => method.Value).Key;

    public int FewestColors => Runs.Min(run => run.Steps[^1].Colors);

    public int MedianColors => Runs.Select(run => run.Steps[^1].Colors).Order().ElementAt(Middle);

    private int Middle => Runs.Length / 2;

    public static string Seconds(double seconds) => seconds < 10 ? $"{seconds:0.00}" : $"{seconds:0}";

    /// <summary>Whether at least four in five runs reached the target in time.</summary>
    public bool Mostly(double? seconds = null) => 5 * Successes(seconds) >= 4 * Runs.Length;

    public string Rate(double? seconds = null) =>
        Mostly(seconds) ? $"{Successes(seconds)}/{Runs.Length}" : $"**{Successes(seconds)}/{Runs.Length}**";

    private int Successes(double? seconds) =>
        Runs.Count(run => run.FirstAtMost(Target)?.Seconds <= (seconds ?? run.LimitSeconds));
}

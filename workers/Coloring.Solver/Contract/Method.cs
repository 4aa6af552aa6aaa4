namespace Coloring.Solver.Contract;

/// <summary>A technique as the portfolio sees it: when it suits, what it costs, and how to start it.</summary>
/// <param name="Name">The name that its colorings are reported under.</param>
/// <param name="Create">Makes a strategy.</param>
internal sealed record Method(string Name, Func<Stage, IStrategy> Create)
{
    /// <summary>The usual <see cref="Allowance"/>, which lets even the least likely method show itself.</summary>
    public const double LeastShare = 0.005;

    /// <summary>How likely it is to be a stage's best method, before there is evidence, in any unit.</summary>
    public Func<Stage, double> Prior { get; init; } = _ => 0;

    /// <summary>
    /// The share of work that it gets whatever the contest says, by the stage's seconds of work so far.
    /// </summary>
    public Func<Stage, double, double> Allowance { get; init; } = (_, _) => LeastShare;

    /// <summary>The memory that one strategy takes.</summary>
    public required Func<Stage, long> Bytes { get; init; }

    /// <summary>Whether the portfolio tries it on a stage.</summary>
    public Func<Stage, bool> Suits { get; init; } = _ => true;

    /// <summary>The work that comes before its first step, which keeps it out of stages that end sooner.</summary>
    public Func<Stage, long> StartWork { get; init; } = stage => stage.Graph.EdgeCount;

    public bool RunsOnOneThread { get; init; }

    /// <summary>Whether a stage can rely on it alone to find a coloring.</summary>
    public bool FindsColorings { get; init; } = true;
}

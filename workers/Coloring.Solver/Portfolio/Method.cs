namespace Coloring.Solver.Portfolio;

/// <summary>A row of <see cref="Methods"/>.</summary>
/// <param name="Name">The name that its colorings are reported under.</param>
/// <param name="Share">Its share of the work, before there is evidence.</param>
/// <param name="Bytes">The memory that one strategy takes.</param>
/// <param name="Create">Makes a strategy.</param>
internal sealed record Method(string Name, double Share, Func<Stage, long> Bytes, Func<Stage, IStrategy> Create)
{
    /// <summary>Whether the portfolio tries it on a stage.</summary>
    public Func<Stage, bool> Suits { get; init; } = _ => true;

    /// <summary>The work that comes before its first step, which keeps it out of stages that end sooner.</summary>
    public Func<Stage, long> StartWork { get; init; } = stage => stage.Graph.EdgeCount;

    public bool RunsOnOneThread { get; init; }

    /// <summary>Whether its slices report a distance to compare with the others'.</summary>
    public bool IsRanked { get; init; } = true;

    public bool FindsColorings { get; init; } = true;
}

namespace Coloring.Solver.Costs.Annealing;

/// <summary>
/// The term of the score that an annealing run lowers. The terms before it are rules, which have prices.
/// </summary>
internal enum Objective
{
    Conflicts,
    Moves,
    Spread,
}

/// <summary>
/// A problem's weights and penalties as small whole numbers, so that what a vertex costs fits 32 bits. Very large
/// ones are rounded, which can only mislead the search: a result is always scored afresh.
/// </summary>
internal sealed class EnergyUnits
{
    /// <summary>The most that a vertex's edges cost together, and the most that their prices add to that.</summary>
    public const int VertexLimit = 1 << 26;

    // Prices follow the temperature in whole numbers, so the unit of cost must not be too coarse for them.
    private const int LeastTopPenalty = 16;
    private const int MostTopPenalty = 1024;

    public EnergyUnits(CostProblem problem)
    {
        var graph = problem.Graph;
        var top = Math.Max(1, problem.Model.Spread.DefaultIfEmpty().Max());
        PenaltyScale = top > MostTopPenalty
            ? (double)MostTopPenalty / top
            : Math.Ceiling((double)LeastTopPenalty / top);
        Penalties = Array.ConvertAll(problem.Model.Spread, penalty => (int)Math.Round(penalty * PenaltyScale));
        TopPenalty = (int)Math.Round(top * PenaltyScale);

        var heaviest = 1.0;
        for (var vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            var total = 0.0;
            for (var arc = graph.FirstArc(vertex); arc < graph.FirstArc(vertex + 1); arc++)
            {
                total += problem.ConflictAt(arc, 0);
            }

            heaviest = Math.Max(heaviest, total);
        }

        WeightScale = Math.Min(1, VertexLimit / (heaviest * 5 * TopPenalty));
        Weights = new int[2 * graph.EdgeCount];
        for (var arc = 0; arc < Weights.Length; arc++)
        {
            Weights[arc] = (int)(problem.WeightAt(arc) * WeightScale);
        }

        var sample = Weights.Where((_, arc) => arc % (1 + (Weights.Length / 1024)) == 0).Order().ToArray();
        LightWeight = Math.Max(1, sample.ElementAtOrDefault(sample.Length / 4));
        MaxPrice = VertexLimit / Math.Max(1, graph.MaxDegree) / problem.MaxSeparation;
    }

    public double WeightScale { get; }

    public double PenaltyScale { get; }

    /// <summary>By place among all the neighbor lists.</summary>
    public int[] Weights { get; }

    /// <summary>About a quarter of the edges are no heavier.</summary>
    public int LightWeight { get; }

    public int[] Penalties { get; }

    public int TopPenalty { get; }

    /// <summary>The most that an edge's conflict may cost on top of its weight.</summary>
    public int MaxPrice { get; }

    public int Penalty(int distance) => (uint)(distance - 1) < Penalties.Length ? Penalties[distance - 1] : 0;
}

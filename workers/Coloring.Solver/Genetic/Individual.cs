namespace Coloring.Solver.Genetic;

/// <summary>A coloring that is never changed in place, and its conflicts or uncolored vertices.</summary>
internal sealed record Individual(int[] Colors, int Cost);

namespace Coloring.Solver;

/// <summary>How to search, and when to stop.</summary>
public sealed record SearchOptions
{
    /// <summary>The method.</summary>
    public Algorithm Algorithm { get; init; } = Algorithm.Auto;

    /// <summary>How long to search. A first coloring is made even when this is zero.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>Stop after this long without a better coloring.</summary>
    public TimeSpan? StallLimit { get; init; }

    /// <summary>Stop once a coloring has this many colors or fewer.</summary>
    public int? TargetColors { get; init; }

    /// <summary>Hold the number of colors fixed, and return the coloring with the fewest conflicts found.</summary>
    public int? Colors { get; init; }

    /// <summary>Stop after this many iterations. With one thread, every run then gives the same coloring.</summary>
    public long? MaxIterations { get; init; }

    /// <summary>Seeds every random choice.</summary>
    public long Seed { get; init; }

    /// <summary>How many threads search.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A coloring to start from, one color a vertex. One with conflicts is repaired.</summary>
    public int[]? InitialColoring { get; init; }

    /// <summary>The bytes that the search may allocate. Null: what the runtime says is available.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>
    /// Even out the class sizes of the final coloring, counting this many vertices from vertex 0.
    /// Null: leave the sizes as they fall.
    /// </summary>
    public int? BalancedVertices { get; init; }

    /// <summary>Parameters of <see cref="Algorithm.DbgGa"/>.</summary>
    public GeneticOptions Genetic { get; init; } = new();
}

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

    /// <summary>Another search to breed one population with. It serves only one thread.</summary>
    internal Mate? Mate { get; init; }

    /// <summary>Lets tests and benchmarks choose the kernels.</summary>
    internal int VectorWidth { get; init; } = Simd.Kernels.NativeWidth;

    /// <summary>Lets tests and benchmarks choose the portfolio's methods, by name.</summary>
    internal Predicate<string> MethodFilter { get; init; } = static _ => true;

    internal static void ValidateColoring(int[] colors, AdjacencyGraph graph, string name)
    {
        Require(colors.Length == graph.VertexCount, name, "must have one color for each vertex");
        Require(!colors.AsSpan().ContainsAnyInRange(int.MinValue, -1), name, "must have no negative color");
    }

    internal void Validate(AdjacencyGraph graph)
    {
        Require(Enum.IsDefined(Algorithm), nameof(Algorithm), "is unknown");
        Require(TimeLimit >= TimeSpan.Zero, nameof(TimeLimit), "must not be negative");
        Require(!(StallLimit < TimeSpan.Zero), nameof(StallLimit), "must not be negative");
        Require(TargetColors is not < 0, nameof(TargetColors), "must not be negative");
        Require(Colors is not < 1, nameof(Colors), "must be at least 1");
        Require(MaxIterations is not < 0, nameof(MaxIterations), "must not be negative");
        Require(Threads >= 1, nameof(Threads), "must be at least 1");
        Require((uint)(BalancedVertices ?? 0) <= graph.VertexCount, nameof(BalancedVertices), "is out of range");
        Require(Genetic.PopulationSize >= 2, nameof(Genetic.PopulationSize), "must be at least 2");
        Require(Genetic.Generations >= 0, nameof(Genetic.Generations), "must not be negative");
        Require(Genetic.CrossoverProbability is >= 0 and <= 1, nameof(Genetic.CrossoverProbability), "must be 0 to 1");
        Require(Genetic.MutationProbability is >= 0 and <= 1, nameof(Genetic.MutationProbability), "must be 0 to 1");
        if (InitialColoring is not null)
        {
            ValidateColoring(InitialColoring, graph, nameof(InitialColoring));
        }
    }

    internal static void Require(bool holds, string name, string rule)
    {
        if (!holds)
        {
            throw new ArgumentException($"{name} {rule}.", name);
        }
    }
}

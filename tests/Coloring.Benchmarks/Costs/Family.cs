namespace Coloring.Benchmarks.Costs;

/// <summary>A kind of instance, named for the flag that it measures. Each has a table of its own.</summary>
internal enum Family
{
    /// <summary>Toronto's exam timetables.</summary>
    Spread,

    /// <summary>The GEOM graphs.</summary>
    Separations,

    /// <summary>Gset, with too few colors.</summary>
    Weights,

    /// <summary>Bin packing with conflicts.</summary>
    Capacity,

    /// <summary>DIMACS graphs, in equal classes.</summary>
    Equitable,

    /// <summary>A generated graph that gets new edges after it was colored.</summary>
    StayNear,
}

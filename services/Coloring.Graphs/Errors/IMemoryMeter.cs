namespace Coloring.Graphs;

/// <summary>Follows the memory of work under a <see cref="WorkGuard"/>.</summary>
internal interface IMemoryMeter
{
    /// <summary>Called at every check, with the size of the graph to come or zeros. It throws to refuse.</summary>
    void Measure(long vertices, long edges);
}
